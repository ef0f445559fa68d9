"""The Risk tab's routes. The browser tests run whole studies through them."""

import base64
import io

import numpy as np
import openpyxl
import pytest

from renewcap import preset, simulate
from renewcap.web import create_app

PAPER = preset("paper")


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client(use_cookies=False)


def ask(client, view, scenario=PAPER, **options):
    return client.post(f"/views/{view}", json={"scenario": scenario.flat(), "options": options})


def packed(rows):
    return base64.b64encode(np.asarray(rows, dtype="<f8").tobytes()).decode()


def test_any_block_can_be_asked_for_on_its_own(client):
    data = ask(client, "risk-block", study="fan", start=128, risk_seed=9).json["data"]
    assert (data["done"], data["size"]) == (192, 1024)
    costs = np.frombuffer(base64.b64decode(data["rows"]), "<f8")[2::3]
    assert np.array_equal(costs, simulate(PAPER, draws=192, seed=9).support_cost[128:])


@pytest.mark.parametrize(
    ("view", "options"),
    [
        ("risk-block", {"study": "fan", "start": 1}),
        ("risk-block", {"study": "fan", "start": 1024}),
        ("risk-block", {"study": "fan", "risk_draws": "65536"}),
        ("risk-block", {"study": "assurance", "level": -1}),
        ("risk-block", {"study": "map", "map_x": "name"}),
        ("risk-block", {"risk_ranges": {"horizon": [1, 2]}}),
        ("risk-block", {"risk_result": "profit"}),
        ("risk-level", {"rows": packed([[-1, 1]] * 1024)}),
        ("risk-study", {"rows": "é"}),
        ("risk-study", {"rows": packed([1, 2, 3])}),
        ("risk-study", {"rows": packed([[1e300, 0]] * 17)}),
        ("risk-study", {"rows": packed([[-np.inf, 0]] * 17)}),
        ("risk-study", {"study": "fan"}),
        ("risk-study", {"study": "fan", "rows": packed([[1, 1, np.nan]] * 64), "more": packed(np.ones((5, 152)))}),
        ("risk-study", {"study": "fan", "rows": packed([[1, 1, 1]] * 64), "more": packed(np.full((5, 152), np.nan))}),
    ],
)
def test_a_request_that_fits_no_study_is_refused(client, view, options):
    response = ask(client, view, **options)
    assert response.status_code in (400, 422)
    assert response.json["error"]["message"]


def test_the_largest_studies_fit_in_an_export_and_stale_ones_are_left_out(client):
    scenario, many = PAPER.replace({"horizon": 500}), {"risk_draws": "4096"}
    figures = packed(np.full((4096, 3), 70.0))
    records = {
        "fan": {"study": "fan", "rows": figures, "more": packed(np.ones((5, 1502))), **many},
        "assurance": {"study": "assurance", "rows": packed([[50, np.inf]] * 4096), "more": figures, **many},
        "map": {"study": "map", "rows": packed(np.ones((961, 2)))},
    }
    options = {"risk_records": {kind: {"scenario": scenario.flat(), "options": each} for kind, each in records.items()}}

    def sheets(changes):
        response = client.post("/files/workbook", json={"scenario": scenario.flat() | changes, "options": options})
        return openpyxl.load_workbook(io.BytesIO(response.data), read_only=True).sheetnames[4:-1]

    assert sheets({"name": "Renamed"}) == ["Two inputs together", "How likely", "Support for a chosen chance"]
    assert sheets({"subsidy.premium": 50}) == ["Support for a chosen chance", "Risk"]


def test_ranges_follow_the_scenario_unless_edited(client):
    edits = {"technology.production_cost": [20, 30], "investors.responsiveness": None}
    reply = ask(client, "risk-ranges", PAPER.replace({"technology.installation_cost": 1000}), risk_ranges=edits).json
    ranges = reply["data"]["ranges"]
    assert (ranges["technology.installation_cost"], ranges["technology.production_cost"]) == ([700, 1300], [20, 30])
    assert reply["data"]["offers"]["investors.responsiveness"] == [0.125, 2]
    assert "“Production cost” lies outside its range" in reply["slots"]["notes"]
