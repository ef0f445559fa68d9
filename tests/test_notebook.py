import subprocess
import sys

import numpy as np
import pytest

import renewcap
from renewcap import RenewcapError, to_pandas, to_plotly
from renewcap.history import country_history

PAPER, HOURLY = renewcap.preset("paper"), renewcap.preset("germany-hourly")


def test_a_solution_is_a_row_a_year_and_the_bill_stops_at_the_horizon():
    solution = renewcap.solve(PAPER.replace({"start_year": 2025, "horizon": 10}))
    table = to_pandas(solution)
    assert (table.index.tolist(), table.loc[2025, "capacity"]) == (list(range(2025, 2036)), 30)
    assert table["price"].tolist() == pytest.approx((6500 / (table["capacity"] + 70.0001)).tolist())
    assert table["bill.total"].tolist() == pytest.approx([*solution.bill.total, np.nan], nan_ok=True)
    assert (table.attrs["units"]["capacity"], table.attrs["units"]["bill.grant"]) == ("GW", "EUR")


def test_an_hourly_plan_is_the_table_of_its_solution():
    plan = renewcap.plan(HOURLY, "two_way")
    table = to_pandas(plan)
    assert table["wind.capacity"].tolist() == plan.solution.wind.capacity.tolist()
    assert (table.index[0], table.attrs["units"]["solar.built"]) == (HOURLY.start_year, "GW/year")
    assert set(table.dtypes.astype(str)) == {"float64"}


def test_a_value_function_is_a_row_a_state_and_a_history_a_row_a_year():
    values, history = renewcap.value_function(PAPER, [20, 60], [70, 90]), country_history("france")
    assert to_pandas(values).loc[(20, 90), "value"] == values.value[0, 1]
    assert to_pandas(history)["capacity"].tolist() == pytest.approx(history.capacity.tolist(), nan_ok=True)


def test_a_figure_is_the_dashboards_chart():
    paper, hourly = renewcap.solve(PAPER), renewcap.solve(HOURLY)
    assert list(to_plotly(paper).data[0].y) == paper.path.capacity.tolist()
    assert list(to_plotly(hourly, "price").data[0].y) == pytest.approx(hourly.path.price.tolist(), rel=1e-4)


def test_refusals_say_what_to_do(monkeypatch):
    with pytest.raises(RenewcapError, match="one of: capacity"):
        to_plotly(renewcap.solve(HOURLY), "surface")
    with pytest.raises(RenewcapError, match="not a Scenario"):
        to_pandas(PAPER)
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(RenewcapError, match="pip install pandas"):
        to_pandas(renewcap.solve(PAPER))


def test_importing_the_package_loads_neither_library():
    code = "import sys, renewcap; sys.exit(bool({'pandas', 'plotly', 'dash'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
