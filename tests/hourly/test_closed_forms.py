import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from renewcap import InvalidScenario, fuel_shock, solve
from renewcap.hourly import cleared_days
from tests.hourly.cases import annuity, flat_market, steady_tender

# Of `steady_tender`, in €/kW: a plant earns 120 a year, and the last of 1 GW asks for 100 above its cost.
MERCHANT_VALUE = 120 * annuity(0.065, 20) - 20 * annuity(0.04, 20)
NEEDED = 1500 + 100 - MERCHANT_VALUE
STRIKE = (NEEDED + 120 * annuity(0.065, 15)) / (2 * annuity(0.04, 15))
PREMIUM = NEEDED / (2 * annuity(0.04, 15))


def test_merchants_keep_a_fleet_at_rest():
    # X = λ (M − α) with M = 2 · 100 (1 − 0.02 · 20 X) · A − upkeep, in GW and €/kW.
    earned = 200 * annuity(0.065, 20)
    built = 0.01 * (earned - 20 * annuity(0.04, 20) - 1000) / (1 + 0.01 * 0.4 * earned)
    solution = solve(flat_market({"wind.capacity": 20 * built, "wind.mean_age": 10}))
    assert solution.wind.built == approx(built, rel=1e-4)
    assert solution.path.price == approx(100 * (1 - 0.4 * built), rel=1e-4)
    assert solution.wind.capture_rate == approx(1)
    assert solution.support_cost == 0


@pytest.mark.parametrize(
    ("support", "level", "per_gigawatt"),
    [
        ("grant", NEEDED, None),
        ("premium", PREMIUM, 2e6 * PREMIUM),
        ("two_way", STRIKE, 2e6 * (STRIKE - 60)),
        ("one_way", STRIKE, 2e6 * (STRIKE - 60)),  # the strike is always above the price
    ],
)
def test_a_steady_tender_clears_at_what_its_last_plant_needs(support, level, per_gigawatt):
    solution = solve(steady_tender({"wind.support": support}))
    under_contract = np.minimum(np.arange(26), 15)
    assert solution.wind.capacity == approx(20)
    assert solution.wind.merchant_value == approx(MERCHANT_VALUE, rel=1e-5)
    assert solution.wind.level == approx(level, rel=1e-5)
    assert solution.bill.total == approx(1e6 * level if support == "grant" else per_gigawatt * under_contract, rel=1e-4)


def test_a_level_that_is_not_indexed_starts_higher():
    eroded = STRIKE * annuity(0.04, 15) / annuity(1.04 * 1.02 - 1, 15)
    assert solve(steady_tender({"scheme.erosion": 0.02})).wind.level == approx(eroded, rel=1e-5)


def test_a_set_strike_builds_the_volume_that_clears_at_it():
    solution = solve(steady_tender({"wind.tender": None, "wind.level": STRIKE}))
    assert solution.wind.built == approx(1, rel=2e-3)


def test_output_past_the_load_is_curtailed_and_earns_nothing():
    scenario = flat_market({"wind.capacity": 62.5})
    solution, days = solve(scenario), cleared_days(scenario, 0)
    assert (solution.path.price[0], solution.path.share[0], solution.wind.curtailment[0]) == approx(
        (0, 1, 0.2), abs=1e-6
    )
    assert days.surplus == approx(days.wind - days.load, rel=1e-5)
    assert {"high_share"} <= {notice.code for notice in solution.warnings}


def test_the_effects_of_a_tender_where_nothing_else_is_built():
    # Without it, today's fleet is 15 GW in year 5, and the price 70. Half of it is still under older contracts.
    scenario = steady_tender({"wind.installation_cost": 3000, "wind.protected": 0.8})
    solution = solve(scenario)
    effects, levy = solution.effects, 5 * 2e6 * (solution.wind.level[0] - 60) / 100e6
    older = 0.8 * 10 * 2e6 * 10 / 100e6
    assert (effects.levy[5], effects.older_contracts[5], effects.price[5]) == approx((levy, older, -10), rel=1e-4)
    assert effects.household[5] == approx(3.5 * (levy + older - 10), rel=1e-4)
    assert effects.emissions_avoided[5] == approx(0.4 * 10, rel=1e-4)


@pytest.mark.parametrize("factor", [2, 0.5])
def test_a_fuel_shock_falls_on_whoever_bears_the_price(factor):
    shock = fuel_shock(steady_tender({"wind.protected": 0.8}), factor, year=5)
    year, price = np.arange(26), 60 * factor
    rise, discount = (price - 60) * (year >= 5), 1.03**-year
    new, contracted, protected = 2e6 * np.array([year.clip(0, 20), year.clip(0, 15), 0.8 * (15 - year).clip(0)])
    top_ups = {
        "grant": 0,
        "premium": 0,
        "one_way": (max(STRIKE - price, 0) - (STRIKE - 60)) * (year >= 5),
        "two_way": -rise,
    }
    for kind, top_up in top_ups.items():
        exposure, bill = shock.instruments[kind], contracted * top_up
        expected = {
            "consumers": -100e6 * rise,
            "public_purse": protected * rise - bill,
            "new_plants": new * rise + bill,
            "older_plants": (40e6 - new - protected) * rise,
            "other_plants": 60e6 * rise,
        }
        assert vars(exposure.gains) == approx({party: gain @ discount for party, gain in expected.items()}, rel=1e-4)
        assert exposure.household == approx(3.5 * (rise + (bill - protected * rise) / 100e6), rel=1e-4)
    assert shock.instruments["premium"].bill_before == approx(contracted * PREMIUM, rel=1e-4)


@pytest.mark.parametrize("wrong", [{"factor": -1}, {"factor": "2"}, {"factor": np.nan}, {"year": 26}, {"year": 1.5}])
def test_a_shock_out_of_range_is_refused(wrong):
    with pytest.raises(InvalidScenario, match=f"{next(iter(wrong))} is .* It must be"):
        fuel_shock(steady_tender(), **wrong)
