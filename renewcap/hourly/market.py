"""A year's market, cleared hour by hour on typical days. Loads are in units of mean load, and prices in €/MWh."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from renewcap.hourly.storage import HOURS, Cycle, daily_cycle
from renewcap.plain import Array, read_only
from renewcap.scenario import Hours

# Seven digits are ample for hourly prices, and half the bytes take half the time.
SINGLE: Any = np.float32
# Years are cleared in batches of about this many days, so that memory does not grow with days times years.
_DAYS_AT_ONCE = 3600
# The rows of `Market.means`: ⟨gᵢP⟩ and ⟨gᵢκ⟩ for wind and solar, then ⟨P⟩ and ⟨ℓP⟩.
EARNED, KEPT, PRICE, CONSUMER_PRICE = slice(0, 2), slice(2, 4), 4, 5
_OF_PRICE = [0, 1, PRICE, CONSUMER_PRICE]
_TINY = 1e-20


class Cleared(NamedTuple):
    """Each array has the axes hour, year, day. `price` and its `slope` against z are those of a price level of 1."""

    pressure: Array
    residual: Array
    charging: Array
    price: Array
    slope: Array
    curtailed: Array
    cycle: Cycle | None


@dataclass(frozen=True, eq=False)
class Market:
    """`weight` sums to 1 over the days. `load` (ℓ) and both `shapes` (gᵢ) have the axes hour, day, and a mean of 1.

    The price curve's first knot is z₀, where the price reaches 0. Piece k starts at knot k − 1, and piece 0 is flat.
    """

    weight: Array
    load: Array
    shapes: Array
    influence: Array
    knots: Array
    intercepts: Array
    slopes: Array

    def price(self, residual: Array) -> tuple[Array, Array]:
        """P = max(curve(z), 0) for a price level F of 1, and dP/dz."""
        piece = np.zeros(residual.shape, np.uint8)
        for knot in self.knots.tolist():
            piece += (residual > knot).view(np.uint8)
        index = piece.astype(np.intp)
        slope = self.slopes.take(index, mode="wrap")
        return self.intercepts.take(index, mode="wrap") + slope * residual, slope

    def clear(self, shares: Array, closed: Array, storage: Array, duration: float) -> Cleared:
        """Each year's hours, given sᵢ (a row for each technology), m and b.

        q = Σ θᵢ sᵢ gᵢ;  z = ℓ − q + m, flattened by storage;  1 − κ = clip((z₀ − z) / q, 0, 1), or 0 where q = 0.
        """
        pressure = (self.influence[:, None] * shares).T.astype(SINGLE) @ self.shapes.transpose(1, 0, 2)
        residual = self.load[:, None] - pressure + closed.astype(SINGLE)[:, None]
        charging, cycle = np.zeros_like(residual), None
        if duration and storage.any():
            by_day = residual.reshape(HOURS, -1)
            cycle = daily_cycle(by_day, np.repeat(storage.astype(SINGLE), len(self.weight)), duration)
            charging = cycle.charging(by_day).reshape(residual.shape)
            residual += charging
        surplus = (float(self.knots[0]) - residual).clip(0, np.inf)
        curtailed = np.minimum(surplus, pressure) / (pressure + _TINY)
        return Cleared(pressure, residual, charging, *self.price(residual), curtailed, cycle)

    def means(self, shares: Array, closed: Array, storage: Array, duration: float, *, slopes: bool = False) -> Array:
        """⟨gᵢP⟩, ⟨gᵢκ⟩, ⟨P⟩ and ⟨ℓP⟩ at a price level of 1, with the axes layer, mean, year.

        The first layer holds the means. With `slopes`, two more hold their slopes against wind's share and solar's.
        """
        means = np.empty((3 if slopes else 1, 6, len(closed)))
        size = math.ceil(len(closed) / math.ceil(len(closed) * len(self.weight) / _DAYS_AT_ONCE))
        for first in range(0, len(closed), size):
            years = slice(first, first + size)
            cleared = self.clear(shares[:, years], closed[years], storage[years], duration)
            layers = [(cleared.price, cleared.curtailed), *(self._slopes(cleared) if slopes else ())]
            for layer, (price, curtailed) in zip(means, layers, strict=True):
                layer[_OF_PRICE, years] = (price @ self._weights).sum(axis=0).T
                layer[KEPT, years] = -(curtailed @ self._weights).sum(axis=0).T[:2]
        means[0, KEPT] += 1
        return means

    def _slopes(self, cleared: Cleared) -> Iterable[tuple[Array, Array]]:
        """∂P/∂sᵢ and ∂(1 − κ)/∂sᵢ in each hour, for wind's share and then solar's."""
        shape = (2, *cleared.residual.shape)
        pushed = np.broadcast_to(self._pushes, shape).copy()
        lowered = pushed
        if cleared.cycle:
            charging = cleared.charging.reshape(HOURS, -1)
            lowered = cleared.cycle.shared_out(charging, pushed.reshape(2, HOURS, -1)).reshape(shape)
        curtailed = cleared.curtailed
        partly = ((curtailed > 0) & (curtailed < 1)) / (cleared.pressure + _TINY)
        return zip(-cleared.slope * lowered, partly * (lowered - curtailed * pushed), strict=True)

    @cached_property
    def _pushes(self) -> Array:
        return (self.influence[:, None, None] * self.shapes).astype(SINGLE)[:, :, None]

    @cached_property
    def _weights(self) -> Array:
        """Each hour's weight times gᵢ, 1 and ℓ, with the axes hour, day, series."""
        series = np.array([*self.shapes, np.ones_like(self.load), self.load])
        return np.ascontiguousarray((series * self.weight / HOURS).transpose(1, 2, 0), dtype=SINGLE)


@lru_cache(maxsize=16)
def market_of(hours: Hours) -> Market:
    weight = np.array(hours.weight) / sum(hours.weight)
    profiles = np.array([hours.load, hours.wind, hours.solar]).transpose(0, 2, 1)
    profiles = np.ascontiguousarray(profiles / (profiles.mean(axis=1) @ weight)[:, None, None], dtype=SINGLE)
    influence = np.array([hours.influence.wind, hours.influence.solar])
    curve = pieces(np.array(hours.curve.load), np.array(hours.curve.price))
    return Market(*map(read_only, (weight, profiles[0], profiles[1:], influence, *curve)))


def pieces(load: Array, price: Array) -> tuple[Array, Array, Array]:
    """The knots, intercepts and slopes of a rising broken line, continued straight at both ends and floored at 0."""
    slopes = np.diff(price) / np.diff(load)
    intercepts = price[:-1] - slopes * load[:-1]
    first = int(np.clip(np.searchsorted(price, 0, side="right") - 1, 0, len(slopes) - 1))
    knots = np.array([-intercepts[first] / slopes[first], *load[first + 1 : -1]])
    return knots, np.array([0, *intercepts[first:]], SINGLE), np.array([0, *slopes[first:]], SINGLE)
