"""An equilibrium's series for all years, in the model's units, and the cache of recent ones."""

import threading
from collections import OrderedDict
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from renewcap.errors import SolverError
from renewcap.hourly.economy import Economy, rounds_held
from renewcap.hourly.equilibrium import TOLERANCE, Equilibrium, Start, find_equilibrium
from renewcap.hourly.linear import Tangent
from renewcap.hourly.market import CONSUMER_PRICE, EARNED, KEPT, PRICE
from renewcap.hourly.rounds import Awards, awards, payments
from renewcap.language import _
from renewcap.plain import Array
from renewcap.scenario import HourlyScenario
from renewcap.solvers.budget import OutOfTime, check_time, time_limit

# Processor seconds after which one scenario is given up.
PATIENCE = 20
_CACHED = 128
_NEIGHBOURS = 24
# Enough for a scenario to start from its own twin without support.
_MOST_DIFFERENCES = 13
# Fields that are read off an equilibrium, and do not change it.
_AFTERWARDS = {"emission_factor", "household_use", "target", "protected"}
_SUPPORT = {"tender", "later_tender", "level", "closes_after", "later_from", "contract_years", "erosion", "public_rate"}


@dataclass(frozen=True, eq=False)
class Outcome:
    """Arrays have a column for each year solved, and a row for each technology where they differ.

    `earned` is R / h in €/MWh, and `kept` is E / h. `round_cost` is discounted to year 0.
    """

    demand: Array
    price: Array
    consumer_price: Array
    shares: Array
    earned: Array
    kept: Array
    capacity: Array
    built: Array
    supported: Array
    level: Array
    merchant_value: Array
    bill: Array
    round_cost: Array
    market: Tangent
    iterations: int
    error: float

    @property
    def share(self) -> Array:
        """Σ sᵢ ⟨gᵢκ⟩: what wind and solar deliver, over demand."""
        return (self.shares * self.kept).sum(axis=0)

    def awards(self, index: int, rounds: int) -> Awards:
        return Awards(self.supported[index, :rounds], self.level[index, :rounds])

    @classmethod
    def of(cls, found: Equilibrium, scenario: HourlyScenario) -> Self:
        economy, built = found.economy, found.built
        # The last correction can carry a mean of 0 or 1 a hair past it.
        means = np.maximum(found.market.means, 0)
        means[KEPT] = np.minimum(means[KEPT], 1)
        discount = (1 + scenario.finance.public_rate) ** -np.arange(float(built.shape[1]))
        capacity, supported, level, bill, round_cost = np.zeros((5, *built.shape))
        for i, fleet in enumerate(economy.fleets):
            capacity[i] = fleet.old_plants + fleet.new_plants(built[i])
            if rounds := len(fleet.volume):
                earnings = economy.earnings(means, i)
                awarded = awards(fleet, found.building[i], *earnings)
                if not np.isfinite(awarded.level).all():
                    raise SolverError(_("New plants would deliver nothing, so no level fills the tender. Lower it."))
                paid = payments(fleet, awarded, *earnings)
                supported[i, :rounds], level[i, :rounds] = awarded
                bill[i], round_cost[i, :rounds] = paid.sum(axis=0), paid @ discount
        return cls(
            demand=economy.demand,
            price=economy.price_level * means[PRICE],
            consumer_price=economy.price_level * means[CONSUMER_PRICE],
            shares=economy.shares(built),
            earned=economy.price_level * means[EARNED],
            kept=means[KEPT],
            capacity=capacity,
            built=built,
            supported=supported,
            level=level,
            merchant_value=np.array([building.merchant_value for building in found.building]),
            bill=bill,
            round_cost=round_cost,
            market=found.market,
            iterations=found.iterations,
            error=found.error,
        )


def fresh_outcome(scenario: HourlyScenario, near: Outcome | None = None, tolerance: float = TOLERANCE) -> Outcome:
    """Solved anew, from `near` if given. The same arguments give the same bits, whatever was solved before."""
    try:
        with time_limit(PATIENCE):
            found = find_equilibrium(
                Economy.of(scenario), None if near is None else Start(near.built, near.market), tolerance
            )
    except OutOfTime:
        check_time()  # the caller's own limit, if that is what ran out
        raise SolverError(_("This scenario takes too long to solve. Try fewer years shown, or fewer days.")) from None
    return Outcome.of(found, scenario)


_recent: OrderedDict[tuple[Any, ...], Outcome] = OrderedDict()
_lock = threading.Lock()


def outcome(scenario: HourlyScenario) -> Outcome:
    """Cached. A scenario that is like a recent one, as under a slider, starts from its answer."""
    key = _key(scenario)
    with _lock:
        if key in _recent:
            _recent.move_to_end(key)
            return _recent[key]
        latest = list(_recent.items())[-_NEIGHBOURS:]
    differences = [(sum(map(_differs, key, other)), found) for other, found in reversed(latest) if other[0] == key[0]]
    count, near = min(differences, key=lambda pair: pair[0], default=(0, None))
    found = fresh_outcome(scenario, near if count <= _MOST_DIFFERENCES else None)
    with _lock:
        _recent[key] = found
        if len(_recent) > _CACHED:
            _recent.popitem(last=False)
    return found


def forget() -> None:
    """Empty the cache, so that the next solve is cold."""
    with _lock:
        _recent.clear()


def _differs(one: Any, other: Any) -> bool:
    return one is not other and one != other


def _key(scenario: HourlyScenario) -> tuple[Any, ...]:
    """The inputs that matter, so that the scenario without support is solved once however the support moves."""
    groups = (scenario.system, scenario.outlook, scenario.finance, scenario.scheme, scenario.wind, scenario.solar)
    key: list[Any] = [scenario.hours, max(scenario.horizon, scenario.planner.year)]
    for group in groups:
        idle = getattr(group, "support", "") == "none" or not rounds_held(scenario)
        key += [
            None if idle and name in _SUPPORT else value
            for name, value in vars(group).items()
            if name not in _AFTERWARDS
        ]
    return tuple(key)
