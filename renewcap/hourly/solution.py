"""`solve` for the hourly market: a scenario's path, rounds, bill and effects, in the units that people read."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from renewcap.errors import SolverError
from renewcap.hourly.economy import HOURS_PER_YEAR, KW_PER_MW, MW_PER_GW, MWH_PER_TWH, Economy, level_scale, rounds_held
from renewcap.hourly.effects import effects
from renewcap.hourly.notices import notices
from renewcap.hourly.outcome import Outcome, fresh_outcome, outcome
from renewcap.hourly.results import ClearedDays, FleetPath, HourlyBill, HourlyDiagnostics, HourlyPath, HourlySolution
from renewcap.hourly.storage import HOURS
from renewcap.language import _
from renewcap.plain import Array, read_only
from renewcap.scenario import TECHNOLOGIES, HourlyScenario
from renewcap.scenario.base import must_be
from renewcap.solvers.budget import OutOfTime

# A target counts as met within this share of it, so that a tender rounded for print still meets it.
NEAR = 1e-3


def solve(scenario: HourlyScenario) -> HourlySolution:
    """The equilibrium in which investors foresee the hourly prices that their own building brings about.

    Raises `SolverError` rather than return a number that did not converge.
    """
    bare = outcome(scenario.unsupported())
    return solution_of(scenario, outcome(scenario), bare)


def without_support(scenario: HourlyScenario) -> HourlySolution:
    """What effects are measured against. `solve` has already cached it."""
    return solve(scenario.unsupported())


def solve_near(base: HourlyScenario, scenarios: Sequence[HourlyScenario]) -> list[HourlySolution | SolverError]:
    """Solve variants of `base`, each from its answer. One that fails gives its error in place of a solution.

    The cache is left aside, so the same arguments give the same bits in any process.
    """

    def attempt(scenario: HourlyScenario, near: Outcome | SolverError | None) -> Outcome | SolverError:
        try:
            return fresh_outcome(scenario, near if isinstance(near, Outcome) else None)
        except OutOfTime:
            raise
        except SolverError as error:
            return error

    start, bare_start = attempt(base, None), attempt(base.unsupported(), None)
    bare = cache(lambda scenario: attempt(scenario, bare_start))
    solved: list[HourlySolution | SolverError] = []
    for scenario in scenarios:
        without = bare(scenario.unsupported())
        found = attempt(scenario, start) if rounds_held(scenario) else without
        if isinstance(found, Outcome) and isinstance(without, Outcome):
            solved.append(solution_of(scenario, found, without))
        else:
            solved.append(next(error for error in (found, without) if isinstance(error, SolverError)))
    return solved


def solution_of(scenario: HourlyScenario, found: Outcome, bare: Outcome) -> HourlySolution:
    years = scenario.horizon + 1
    path = np.array([found.price, found.consumer_price, found.share, found.demand / MWH_PER_TWH])[:, :years]
    bill = np.array([found.bill.sum(axis=0), *found.bill])[:, :years]
    solution = HourlySolution(
        scenario=scenario,
        path=HourlyPath(read_only(np.arange(years)), *read_only(path)),
        wind=_fleet_path(scenario, found, 0),
        solar=_fleet_path(scenario, found, 1),
        bill=HourlyBill(*read_only(bill)),
        effects=effects(scenario, found, bare, years),
        support_cost=float(found.round_cost.sum()),
        warnings=(),
        diagnostics=HourlyDiagnostics(len(found.demand), len(scenario.days.weight), found.iterations, found.error),
    )
    return replace(solution, warnings=notices(solution, found, bare))


def _fleet_path(scenario: HourlyScenario, found: Outcome, i: int) -> FleetPath:
    plants, years = scenario.plants[TECHNOLOGIES[i]], scenario.horizon + 1
    capture_price = _ratio(found.earned[i], found.kept[i])
    series = {
        "capacity": found.capacity[i] / MW_PER_GW,
        "built": found.built[i] / MW_PER_GW,
        "supported": found.supported[i] / MW_PER_GW,
        "level": np.where(found.supported[i] > 0, found.level[i] / level_scale(plants), np.nan),
        "capture_price": capture_price,
        "capture_rate": _ratio(capture_price, found.price),
        "curtailment": 1 - found.kept[i],
        "merchant_value": found.merchant_value[i] / KW_PER_MW,
    }
    round_cost = np.zeros(max(years, scenario.scheme.closes_after))
    round_cost[: len(found.demand)] = found.round_cost[i, : len(round_cost)]
    reached = float(series["capacity"][scenario.planner.year])
    return FleetPath(
        **{name: read_only(values[:years]) for name, values in series.items()},
        round_cost=read_only(round_cost),
        capacity_in_target_year=reached,
        meets_target=reached >= (1 - NEAR) * plants.target,
    )


def _ratio(part: Array, whole: Array) -> Array:
    return np.divide(part, whole, out=np.zeros_like(part), where=whole > 1e-9)


def cleared_days(scenario: HourlyScenario, year: int) -> ClearedDays:
    """The typical days of one year, counted from the start, as the solved scenario clears them."""
    last = max(scenario.horizon, scenario.planner.year)
    if isinstance(year, bool) or year not in range(last + 1):
        raise must_be("year", year, _("a whole number from {low} to {high}").format(low=0, high=last))
    economy, year = Economy.of(scenario), int(year)
    market, this = economy.market, slice(year, year + 1)
    shares = outcome(scenario).shares[:, this]
    cleared = market.clear(shares, economy.closed[this], economy.storage[this], economy.storage_hours)
    mean_load = economy.demand[year] / HOURS_PER_YEAR / MW_PER_GW
    wind, solar = mean_load * shares[:, :, None] * market.shapes
    series = {
        "load": mean_load * market.load,
        "wind": wind,
        "solar": solar,
        "storage": -mean_load * cleared.charging[:, 0],
        "surplus": (wind + solar) * cleared.curtailed[:, 0],
        "price": economy.price_level[year] * cleared.price[:, 0],
    }
    return ClearedDays(
        year=year,
        weight=read_only(market.weight * HOURS_PER_YEAR / HOURS),
        month=scenario.days.month,
        **{name: read_only(values.T.astype(float)) for name, values in series.items()},
    )
