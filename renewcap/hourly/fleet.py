"""One technology: what runs each year, what a new plant is worth, and what is built. In MW, MWh and €."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import toeplitz

from renewcap.hourly.contracts import Contract
from renewcap.hourly.market import SINGLE
from renewcap.plain import Array, Indices, read_only


class Building(NamedTuple):
    """For each year of order: M in €/MW; X in MW; and T and G(level), for the years that hold a round."""

    merchant_value: Array
    built: Array
    admitted: Array
    gain: Array


@dataclass(frozen=True, eq=False)
class Fleet:
    """`cost` (α) has an entry for each year, and `volume` one for each round. An absent limit is infinite."""

    capacity: float
    mean_age: float
    fleet_hours: float
    life: int
    hours: float
    cost: Array
    upkeep: float
    responsiveness: float
    build_limit: float
    contract: Contract
    level: float | None
    volume: Array

    @cached_property
    def old_plants(self) -> Array:
        return self.capacity * still_young(self.life, self.mean_age, self.life, len(self.cost))

    @cached_property
    def running(self) -> Array:
        """1 where a plant ordered in year v (a column) runs in year t (a row): from v + 1 to v + life."""
        return _running(len(self.cost), self.life)

    def new_plants(self, built: Array) -> Array:
        return np.convolve(built, np.arange(self.life + 1.0).clip(0, 1))[: len(built)]

    def output(self, built: Array) -> Array:
        """All that the fleet could produce each year, before curtailment."""
        return self.old_plants * self.fleet_hours + self.new_plants(built) * self.hours

    @cached_property
    def market_discount(self) -> Array:
        return _discounted_life(len(self.cost), self.life, self.contract.market_rate)

    @cached_property
    def lifetime_upkeep(self) -> float:
        return self.upkeep * float(np.sum((1 + self.contract.sure_rate) ** -np.arange(1.0, self.life + 1)))

    @cached_property
    def under_contract(self) -> Indices:
        """The year v + a, for each round and each age under contract."""
        return np.add.outer(np.arange(len(self.volume)), np.arange(1, self.contract.years + 1))

    def merchant_value(self, revenue: Array) -> Array:
        """M(v) = Σ R(v + a) / (1 + r + π)^a − upkeep · Σ 1 / (1 + r)^a, for a = 1 … life."""
        return self.market_discount @ revenue - self.lifetime_upkeep

    def offer(self, value: Array) -> Array:
        """The paper's rule: offer(u) = clip(λ (u − α), 0, build limit), from year 0 on."""
        wanted = self.responsiveness * (value - self.cost[: len(value)])
        return np.minimum(np.maximum(wanted, 0), self.build_limit)

    def building(self, revenue: Array, delivery: Array) -> Building:
        """T = min(offer(M + G(level)), volume) and X = max(offer(M), T). With no level, G is infinite."""
        value, rounds = self.merchant_value(revenue), len(self.volume)
        gain, admitted = np.full(rounds, np.inf), self.volume
        if self.level is not None:
            years = self.under_contract
            gain = self.contract.gain(np.full(rounds, self.level), revenue[years], delivery[years])
            admitted = np.minimum(self.offer(value[:rounds] + gain), self.volume)
        built = self.offer(value)
        built[:rounds] = np.maximum(built[:rounds], admitted)
        return Building(value, built, admitted, gain)

    def gain_slopes(self, revenue: Array, delivery: Array, by_revenue: Array, by_delivery: Array) -> Array:
        """How G(level) of each round (a row) moves with something that moves each year's R and E by these amounts."""
        years, rounds = self.under_contract, np.arange(len(self.volume))[:, None]
        of_revenue, of_delivery = self.contract.gain_slopes(
            np.full(len(years), self.level), revenue[years], delivery[years]
        )
        slopes = np.zeros((len(years), len(revenue)))
        slopes[rounds, years] = of_revenue * by_revenue[years] + of_delivery * by_delivery[years]
        return slopes


def still_young(age: int, mean_age: float, life: int, years: int) -> Array:
    """The part of today's fleet not yet `age` years old in each year: clip((age − t) / min(2 · mean age, life), 0, 1).

    Its ages are spread evenly around their mean.
    """
    return np.clip((age - np.arange(years)) / min(max(2 * mean_age, 1e-9), life), 0, 1)


@lru_cache(maxsize=8)
def _discounted_life(years: int, life: int, rate: float) -> Array:
    """1 / (1 + rate)^(t − v) where a plant of year v runs in year t. The last year stands for all that follow it."""
    factors = np.zeros(years + life)
    factors[1 : life + 1] = (1 + rate) ** -np.arange(1.0, life + 1)
    weights = toeplitz(np.zeros(years), factors[:years])
    weights[:, -1] = factors[::-1].cumsum()[::-1][:years][::-1]
    return read_only(weights)


@lru_cache(maxsize=8)
def _running(years: int, life: int) -> Array:
    return read_only(np.tri(years, k=-1, dtype=SINGLE) - np.tri(years, k=-life - 1, dtype=SINGLE))
