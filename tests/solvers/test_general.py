import math

import numpy as np
import pytest

from renewcap import InvalidScenario, preset, solve
from renewcap.general import GeneralModel
from renewcap.solvers.march import implicit_march
from renewcap.solvers.upwind import upwind_newton


def test_the_papers_case_as_functions_gives_the_same_path():
    solution = solve(preset("paper-partial"))
    model = GeneralModel(
        price=lambda k, y: 6.5e6 / (k + y + 0.1),
        production_cost=lambda k: 15,
        installation_cost=lambda k: 1.4e6,
        subsidy=lambda k: solution.scenario.subsidy.premium,
        reserve_drift=lambda k, y: 130e3 - 2 / 3 * k - y,
    )
    path = model.path(30e3, 100e3)
    assert path.capacity / 1e3 == pytest.approx(solution.path.capacity, rel=1e-4)
    assert path.reserve / 1e3 == pytest.approx(solution.path.reserve, rel=1e-4)


CURVED = {
    "price": lambda k, y: 180 * np.exp(-(k + y) / 100e3),
    "production_cost": lambda k: 15 + k / 50e3,
    "installation_cost": lambda k: 1.2e6 + 2 * k,
    "subsidy": lambda k: 60 / (1 + k / 100e3),
}


def test_curved_forms_agree_with_the_implicit_march():
    model, line = GeneralModel(**CURVED), np.linspace(0, 120e3, 1201)
    marched = implicit_march(model, 70e3, model.path(30e3, 70e3).capacity[-1], line)[::200]
    assert model.value(line[::200], [70e3])[:, 0] == pytest.approx(marched, abs=2e-3 * np.ptp(marched))


def test_a_curved_drift_agrees_with_the_upwind_grid():
    model = GeneralModel(**CURVED, reserve_drift=lambda k, y: 2e4 - 0.05 * k - y**2 / 3e5, reserve_speed=0.4)
    capacities, reserves = np.linspace(0, 120e3, 61), np.linspace(40e3, 100e3, 61)
    grid = upwind_newton(model, capacities, reserves)[::20, ::20]
    assert model.value(capacities[::20], reserves[::20]) == pytest.approx(grid, abs=1e-2 * np.ptp(grid))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("price", 50),
        ("price", lambda k: 50),
        ("price", lambda k, y: math.exp(-k)),
        ("price", lambda k, y: np.log(-1 - k)),
        ("subsidy", lambda k: [1, 2, 3]),
        ("production_cost", lambda k: None),
        ("reserve_drift", "linear"),
        ("interest", 0),
        ("decay", -0.1),
        ("hours", "3000"),
        ("responsiveness", math.nan),
        ("can_dismantle", "no"),
    ],
)
def test_a_bad_model_is_refused_by_name(field, value):
    with pytest.raises(InvalidScenario, match=field) as caught:
        GeneralModel(**CURVED | {field: value}).path(30e3, 70e3)
    assert caught.value.field == field


@pytest.mark.parametrize(
    ("method", "field", "value"),
    [
        *(("path", "capacity", value) for value in (-1, None, [1, 2], math.inf)),
        *(("path", "years", value) for value in (-1, 2.5, 10**9)),
        ("path", "tolerance", 0),
        *(("value", "reserve", value) for value in ([], "a", [1, math.nan], [[1], [1, 2]], [-1, 1])),
    ],
)
def test_a_bad_question_is_refused_by_name(method, field, value):
    with pytest.raises(InvalidScenario, match=f"^{field} is"):
        getattr(GeneralModel(**CURVED), method)(**{"capacity": 30e3, "reserve": 70e3} | {field: value})
