"""A year's market, cleared hour by hour on typical days. Loads are in units of mean load, and prices in €/MWh."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from renewcap.hourly.storage import HOURS, charging
from renewcap.plain import Array, read_only
from renewcap.scenario import Hours

# Seven digits are ample for hourly prices, and half the bytes take half the time.
SINGLE: Any = np.float32
# Years are cleared in batches of about this many days, so that the arrays stay in the processor's cache.
_DAYS_AT_ONCE = 1200
# The rows of `Market.means`: ⟨gᵢP⟩ and ⟨gᵢκ⟩ for wind and solar, then ⟨P⟩ and ⟨ℓP⟩.
EARNED, KEPT, PRICE, CONSUMER_PRICE = slice(0, 2), slice(2, 4), 4, 5


class Cleared(NamedTuple):
    """Each array has the axes hour, year, day. `price` is that of a price level of 1."""

    residual: Array
    charging: Array
    price: Array
    kept: Array


@dataclass(frozen=True, eq=False)
class Market:
    """`weight` sums to 1 over the days. `load` (ℓ) and both `shapes` (gᵢ) have the axes hour, day, and a mean of 1.

    The price curve is written as Σ bendₖ · max(z − knotₖ, 0). Its first knot is z₀, where the price reaches 0.
    """

    weight: Array
    load: Array
    shapes: Array
    influence: Array
    knots: Array
    bends: Array

    def price(self, residual: Array) -> Array:
        """P = max(curve(z), 0), for a price level F of 1."""
        price = np.zeros_like(residual)
        for knot, bend in zip(self.knots.tolist(), self.bends.tolist(), strict=True):
            price += bend * np.maximum(residual - knot, 0)
        return price

    def clear(self, shares: Array, closed: Array, storage: Array, duration: float) -> Cleared:
        """Each year's hours, given sᵢ (a row for each technology), m and b.

        q = Σ θᵢ sᵢ gᵢ;  z = ℓ − q + m, flattened by storage;  κ = 1 − clip((z₀ − z) / q, 0, 1), or 1 where q = 0.
        """
        pushes = (self.influence[:, None] * shares).T.astype(SINGLE)
        pressure = pushes @ self.shapes.transpose(1, 0, 2)
        residual = self.load[:, None] - pressure + closed.astype(SINGLE)[:, None]
        stored = np.zeros_like(residual)
        if duration and storage.any():
            power = np.repeat(storage.astype(SINGLE), len(self.weight))
            stored = charging(residual.reshape(HOURS, -1), power, duration).reshape(residual.shape)
            residual += stored
        surplus = np.minimum(np.maximum(float(self.knots[0]) - residual, 0), pressure)
        kept = 1 - surplus / np.maximum(pressure, 1e-30)
        return Cleared(residual, stored, self.price(residual), kept)

    def means(self, shares: Array, closed: Array, storage: Array, duration: float) -> Array:
        """⟨gᵢP⟩, ⟨gᵢκ⟩, ⟨P⟩ and ⟨ℓP⟩ at a price level of 1, with a column for each year."""
        weighted = np.array([*self.shapes, np.ones_like(self.load), self.load]) * (self.weight / HOURS).astype(SINGLE)
        weighted = weighted.transpose(1, 2, 0)
        means = np.empty((6, len(closed)))
        batch = max(_DAYS_AT_ONCE // len(self.weight), 1)
        for first in range(0, len(closed), batch):
            years = slice(first, first + batch)
            cleared = self.clear(shares[:, years], closed[years], storage[years], duration)
            means[[0, 1, PRICE, CONSUMER_PRICE], years] = (cleared.price @ weighted).sum(axis=0, dtype=float).T
            means[KEPT, years] = 1 - ((1 - cleared.kept) @ weighted[..., :2]).sum(axis=0, dtype=float).T
        return means


@lru_cache(maxsize=16)
def market_of(hours: Hours) -> Market:
    weight = np.array(hours.weight) / sum(hours.weight)
    profiles = np.array([hours.load, hours.wind, hours.solar]).transpose(0, 2, 1)
    profiles = np.ascontiguousarray(profiles / (profiles.mean(axis=1) @ weight)[:, None, None], dtype=SINGLE)
    influence = np.array([hours.influence.wind, hours.influence.solar])
    knots, bends = hinges(np.array(hours.curve.load), np.array(hours.curve.price))
    return Market(*map(read_only, (weight, profiles[0], profiles[1:], influence, knots, bends)))


def hinges(load: Array, price: Array) -> tuple[Array, Array]:
    """The knots and changes of slope of a rising broken line, continued straight at both ends and floored at 0."""
    slopes = np.diff(price) / np.diff(load)
    first = int(np.clip(np.searchsorted(price, 0, side="right") - 1, 0, len(slopes) - 1))
    zero = load[first] - price[first] / slopes[first]
    return np.array([zero, *load[first + 1 : -1]]), np.diff(slopes[first:], prepend=0)
