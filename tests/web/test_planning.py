"""The Plan tab's view: its slices of work, its answer and its notes."""

import html
import re

import orjson
import plotly.graph_objects as go
import pytest

import renewcap
from renewcap.language import using
from renewcap.web import planning
from renewcap.web.views import Ask

PAPER = renewcap.preset("paper")

PHASED_OUT = {"reserve.kind": "linear", "reserve.a": 0, "reserve.b": 0.1, "reserve.gamma": 0}


def ask(scenario, goal, progress=None):
    """Progress goes through JSON, as it does by way of the page."""
    options = {"plan_goal": goal, "plan_progress": orjson.loads(orjson.dumps(progress or {}))}
    return planning.compare(Ask(scenario, planning.PlanOptions.model_validate(options)))


def replies(scenario, goal):
    found = [ask(scenario, goal)]
    while found[-1].data:
        found.append(ask(scenario, goal, found[-1].data))
    return found


def text(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


def test_rows_come_one_by_one_and_add_up_to_the_whole(monkeypatch):
    scenario = PAPER.replace({"market.regime": "monopoly", "planner.target": 0})
    monkeypatch.setattr(planning, "SLICE", 60)
    (whole,) = replies(scenario, "target")
    monkeypatch.setattr(planning, "SLICE", 0)
    sliced = replies(scenario, "target")
    assert [reply.slots["table"].count("plan-pending") for reply in sliced] == [4, 3, 2, 1, 0, 0, 0, 0, 0, 0]
    assert text(sliced[1].slots["answer"]) == "Comparing the options: 2 of 5…"
    assert sliced[-1] == whole


def test_progress_on_another_question_is_dropped(monkeypatch):
    monkeypatch.setattr(planning, "SLICE", 0)
    progress = replies(PAPER, "target")[2].data
    assert len(ask(PAPER, "target", progress).data["rows"]) == 4
    assert len(ask(PAPER, "deadline", progress).data["rows"]) == 1
    assert len(ask(PAPER.replace({"planner.target": 61}), "target", progress).data["rows"]) == 1
    with using("fr"):
        assert len(ask(PAPER, "target", progress).data["rows"]) == 1


def test_a_slow_question_first_takes_down_the_old_answer():
    assert ask(PAPER.replace({"subsidy.withdrawal_risk": 0.05}), "optimum").slots["table"].count("plan-pending") == 5


@pytest.mark.parametrize(
    ("changes", "goal", "words", "noted", "not_noted"),
    [
        ({}, "target", "but that gives only 45 GW in year 10", "cheap_as_slow no_brake target_after_horizon", ""),
        ({}, "deadline", "capacity then goes on to 90 GW", "grant_is_premium contracts_agree", "cheap_as_slow"),
        ({}, "budget", "A budget of 30 bn € goes furthest with either contract", "every_digit", "limit_not_budget"),
        ({}, "optimum", "The best trade-off is either contract", "cheap_as_slow", "pays_back"),
        ({"subsidy.closes_after": 10}, "deadline", "costs least with price-linked support", "closing_rush", ""),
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
    reply = replies(PAPER.replace(changes), goal)[-1]
    codes = set(re.findall(r'data-code="(\w+)"', reply.slots["table-notes"] + reply.slots["path-notes"]))
    assert words in text(reply.slots["answer"])
    assert set(noted.split()) <= codes
    assert not_noted not in codes
    for chart in reply.charts.values():
        go.Figure(chart)


def test_the_frontier_holds_the_scenario_however_far_off():
    scenario = PAPER.replace({"subsidy.premium": 70, "subsidy.grant": 100})
    chart, solution = replies(scenario, "target")[-1].charts["plan-frontier"], renewcap.solve(scenario)
    here = chart["data"][-1]
    assert (here["x"], here["y"]) == ([solution.long_run.capacity], [solution.support_cost / 1e9])
    assert all(here[side][0] < chart["layout"][f"{side}axis"]["range"][1] for side in "xy")


def test_the_answer_in_french():
    with using("fr"):
        said = text(replies(PAPER.replace({"planner.year": 8}), "deadline")[-1].slots["answer"])
    assert "60 GW en année 8 coûte le moins avec une aide à l’investissement ou une prime : 51,9" in said
