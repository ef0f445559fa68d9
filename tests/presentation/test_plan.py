"""The comparison of options: its slices of work, its answer and its notes."""

import orjson
import plotly.graph_objects as go
import pytest

import renewcap
from renewcap.language import using
from renewcap.presentation.plan.view import plan_view

PAPER = renewcap.preset("paper")
GERMANY = renewcap.preset("germany").replace({"planner.target": 360, "planner.year": 7})

PHASED_OUT = {"reserve.kind": "linear", "reserve.a": 0, "reserve.b": 0.1, "reserve.gamma": 0}


def slices(scenario, goal):
    """One step at a time. Progress goes through JSON, as it does by way of the page."""
    found = [plan_view(scenario, goal, None, 0)]
    while found[-1].progress:
        found.append(plan_view(scenario, goal, orjson.loads(orjson.dumps(found[-1].progress)), 0))
    return found


def pending(view):
    return sum(not line.cells and not line.reason for line in view.lines)


def text(words):
    return " ".join(words.split())


def test_rows_come_one_by_one_and_add_up_to_the_whole():
    scenario = PAPER.replace({"market.regime": "monopoly", "planner.target": 0})
    sliced = slices(scenario, "target")
    assert [pending(view) for view in sliced] == [4, 3, 2, 1, 0, 0, 0, 0, 0, 0]
    assert (sliced[1].answer, sliced[1].done) == ("Comparing the options: 2 of 5…", 0.2)
    assert sliced[-1] == plan_view(scenario, "target")


def test_progress_on_another_question_is_dropped():
    progress = slices(PAPER, "target")[2].progress
    assert pending(plan_view(PAPER, "target", progress, 0)) == 1
    assert pending(plan_view(PAPER, "deadline", progress, 0)) == 4
    assert pending(plan_view(PAPER.replace({"planner.target": 61}), "target", progress, 0)) == 4
    with using("fr"):
        assert pending(plan_view(PAPER, "target", progress, 0)) == 4


def test_a_slow_question_can_first_take_down_the_old_answer():
    assert pending(plan_view(PAPER.replace({"subsidy.withdrawal_risk": 0.05}), "optimum", None, -1)) == 5


def test_a_deadline_is_priced_for_a_scheme_that_stays_open_and_for_one_that_closes():
    view = plan_view(GERMANY, "deadline", frontiers=False)
    premium = dict(zip(view.headings, view.lines[1].cells, strict=True))
    assert (premium["Cost of support"].value, premium["Cost if it closes in 2030"].value) == ("295 bn €", "116 bn €")
    assert "If it closes in 2030, it costs 11" in view.remark
    (offer,) = view.offers
    closed = plan_view(GERMANY.replace(offer.changes), "deadline", frontiers=False)
    assert (closed.lines[1].cells[1].value, closed.offers) == ("116 bn €", [])


def test_a_scheme_that_cannot_close_is_said_to_pay_for_later_plants():
    view = plan_view(PAPER.replace({"investors.can_dismantle": True}), "deadline", frontiers=False)
    assert "includes plants built later" in view.remark
    assert not view.offers


def test_a_lead_of_one_percent_is_a_near_tie():
    view = plan_view(PAPER.replace({"subsidy.closes_after": 10}), "deadline", frontiers=False)
    costs = {line.key: float(line.cells[1].value.split()[0]) for line in view.lines}
    close = {key for key, cost in costs.items() if cost <= 1.02 * min(costs.values())}
    assert len({costs[key] for key in close}) > 1
    assert {line.key: line.badge for line in view.lines if line.badge} == dict.fromkeys(close, "near tie")
    assert "too close to rank" in view.answer


@pytest.mark.parametrize(
    ("changes", "goal", "words", "noted", "not_noted"),
    [
        ({}, "target", "but that gives only 45 GW in year 10", "cheap_as_slow no_brake target_after_horizon", ""),
        (
            {},
            "deadline",
            "either contract: 50.8 bn € to 51.8 bn €",
            "grant_is_premium contracts_agree",
            "cheap_as_slow",
        ),
        ({"planner.year": 15}, "deadline", "but capacity then goes on to 76.", "", ""),
        ({}, "budget", "A budget of 30 bn € goes furthest with either contract", "every_digit", "limit_not_budget"),
        ({}, "optimum", "The best trade-off is either contract", "cheap_as_slow", "pays_back"),
        ({"subsidy.closes_after": 10}, "deadline", "or price-linked support, 25 bn € to 25.3 bn €", "closing_rush", ""),
        ({"subsidy.closes_after": 10}, "target", "No option on its own holds 60 GW", "", "closing_rush"),
        ({"subsidy.closes_after": 10}, "optimum", "no trade-off to make. Aim for a target year", "", ""),
        # Both spend the budget, but a premium that ends is no longer a grant paid late.
        ({"subsidy.ends_after": 12}, "budget", "GW in year 10", "", "grant_is_premium"),
        ({"system.build_limit": 4, "planner.budget": 2e11}, "budget", "options: 57.7 GW", "limit_not_budget", ""),
        ({"market.price_scale": 9.75e6}, "target", "with a two-way contract", "pays_back", "contracts_agree"),
        # A two-way contract would even earn money here, but that is not what was asked.
        ({"market.price_scale": 2e7}, "target", "No support is needed to hold 60 GW", "met_unaided", ""),
        ({"planner.target": 20}, "deadline", "capacity then falls back to 10.1 GW", "start_above_long_run", ""),
        ({"planner.target": 0}, "target", "No support is needed", "met_unaided", "strike_below_price"),
        # All three costs read 19.6 bn €, so none is singled out.
        (PHASED_OUT, "deadline", "a grant, a premium, or price-linked support, 19.6 bn €", "", ""),
        ({"market.regime": "monopoly"}, "target", "with a grant or a premium", "grant_is_premium", "no_brake"),
    ],
)
def test_the_answer_and_its_notes(changes, goal, words, noted, not_noted):
    view = plan_view(PAPER.replace(changes), goal, frontiers=False)
    codes = {note.code for note in (*view.notes, *view.path_notes)}
    assert words in text(" ".join([view.answer, *(offer.label for offer in view.offers)]))
    assert set(noted.split()) <= codes
    assert not_noted not in codes
    for plate in view.plates.values():
        go.Figure(plate.figure)


def test_the_frontier_holds_the_scenario_however_far_off():
    scenario = PAPER.replace({"subsidy.premium": 70, "subsidy.grant": 100})
    chart, solution = plan_view(scenario, "target").plates["plan-frontier"].figure, renewcap.solve(scenario)
    here = chart["data"][-1]
    assert (here["x"], here["y"]) == ([solution.long_run.capacity], [solution.support_cost / 1e9])
    assert all(here[side][0] < chart["layout"][f"{side}axis"]["range"][1] for side in "xy")


def test_the_answer_in_french():
    with using("fr"):
        said = text(plan_view(PAPER.replace({"planner.year": 8}), "deadline").answer)
    assert "60 GW en année 8 coûte le moins avec une aide à l’investissement ou une prime : 51,9" in said
