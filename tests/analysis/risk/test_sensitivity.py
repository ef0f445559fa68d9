"""The tornado, the map, and what credibility is worth."""

import json
import math

import numpy as np
import pytest

from renewcap import InvalidScenario, Scenario, credibility, plan, preset, result_map, solve, tornado
from tests.closed_form import premium_for, resting_capacity

PAPER = preset("paper")
COST = "technology.installation_cost"


@pytest.mark.parametrize(
    ("result", "read"),
    [
        ("capacity_in_year", lambda scenario: solve(scenario).path.capacity[2]),
        ("long_run_capacity", lambda scenario: solve(scenario).long_run.capacity),
        ("long_run_price", lambda scenario: solve(scenario).long_run.price),
        ("support_cost", lambda scenario: solve(scenario).support_cost),
        ("support_needed", lambda scenario: plan(scenario, "premium", "target").level),
    ],
)
def test_each_bar_ends_at_the_scenario_solved_on_its_own(result, read):
    scenario = preset("paper-partial").replace({"outlook.price_scale_change": 0.1})
    study = tornado(scenario, result, year=2)
    assert study.base == pytest.approx(read(scenario), rel=1e-3)
    for (name, *ends), *found in study.swings:
        assert found == pytest.approx([read(scenario.replace({name: end})) for end in ends], rel=1e-3)
    widths = [np.ptp([study.base, *swing[1:]]) for swing in study.swings]
    assert widths == sorted(widths, reverse=True)


def test_a_temporary_scheme_needs_the_level_for_its_deadline():
    scenario = PAPER.replace({"subsidy.closes_after": 8})
    study = tornado(scenario, "support_needed", {COST: (1300, 1500)})
    assert study.base == pytest.approx(plan(scenario, "premium", "deadline").level, rel=5e-4)


def test_ends_that_fail_or_are_out_of_reach_are_kept():
    ranges = {COST: (500, 1500), "system.build_limit": (1, 10), "market.price_scale": (6e6, 7e6)}
    study = tornado(PAPER.replace({"subsidy.grant": 600}), "support_needed", ranges)
    found = {swing.range.name: swing for swing in study.swings}
    assert math.isnan(found[COST].at_low)
    assert "more than a plant costs" in study.problems[COST]
    assert study.swings[0] is found["system.build_limit"]
    assert study.swings[0].at_low == math.inf
    assert json.dumps(study.to_dict(), allow_nan=False).count("null") == 2


def test_the_map_is_the_closed_form_and_its_margin_changes_sign_at_the_target():
    study = result_map(PAPER, "subsidy.premium", COST, "long_run_capacity", {COST: (1000, 1800)}, points=5)
    assert (study.x[[0, -1]].tolist(), study.y.tolist()) == ([22, 67], [1000, 1200, 1400, 1600, 1800])
    assert study.value == pytest.approx(
        np.array([[resting_capacity(x, y) for x in study.x] for y in study.y]), rel=1e-6
    )
    assert (study.margin >= 0).tolist() == [[x >= premium_for(60, y) for x in study.x] for y in study.y]


def test_a_map_over_the_target_and_its_year_judges_each_point_by_its_own():
    study = result_map(PAPER, "planner.year", "planner.target", ranges={"planner.year": (1, 3)}, points=5)
    assert study.x.tolist() == [1, 2, 3]
    assert study.margin == pytest.approx(solve(PAPER).path.capacity[1:4] - study.y[:, None], abs=0.02)


def test_a_map_is_blank_exactly_where_a_scenario_is_refused():
    study = result_map(Scenario(), "subsidy.grant", COST, points=6)
    assert np.array_equal(np.isnan(study.value), study.x > study.y[:, None])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((COST, COST), "two different inputs"),
        ((COST, "reserve.kind"), "cannot be given a range"),
        ((COST, "subsidy.grant", "profit"), "must be one of"),
        ((COST, "subsidy.grant", "support_cost", {COST: (5, 5)}), "ends differ"),
    ],
)
def test_a_bad_map_is_refused(arguments, words):
    with pytest.raises(InvalidScenario, match=words):
        result_map(PAPER, *arguments)


def test_risk_raises_the_premium_needed_and_lowers_the_grant():
    study = credibility(PAPER, [0.1, 0.02, 0.05, 1e-9])
    assert study.risk.tolist() == [0, 1e-9, 0.02, 0.05, 0.1]
    assert study.levels["premium"] == pytest.approx([premium_for(60)] * 2 + [48.72, 55.08, 65.68], abs=0.005)
    assert (np.diff(study.levels["grant"][1:]) < 0).all()
    for levels in study.levels.values():
        assert levels[1] == pytest.approx(levels[0], rel=1e-6)
    # At rest on 60 GW the price is 50 €/MWh, so a strike pays what that much less of a premium does.
    assert study.levels["two_way"] == pytest.approx(study.levels["premium"] + 50, abs=1e-3)


def test_credibility_sets_dates_aside_and_offers_a_monopoly_no_contract():
    monopoly = preset("paper-monopoly")
    study = credibility(monopoly.replace({"subsidy.ends_after": 10}), [0.05])
    assert list(study.to_dict()["levels"]) == ["grant", "premium", "price_linked"]
    assert study.levels["premium"][0] == pytest.approx(monopoly.subsidy.premium)
