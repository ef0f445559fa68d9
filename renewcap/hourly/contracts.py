"""What a contract pays and what it is worth to a plant, in € for each MW.

Arrays have a row for each round v and a column for each age a = 1 … the contract's length.
"""

from dataclasses import dataclass

import numpy as np

from renewcap.plain import Array
from renewcap.scenario.hourly_groups import Support


@dataclass(frozen=True)
class Contract:
    """`sure_rate` is r and `market_rate` is r + π. A level is in €/MWh, or €/MW for a grant."""

    kind: Support
    years: int
    erosion: float
    sure_rate: float
    market_rate: float

    def discount(self, rate: float) -> Array:
        return (1 + rate) ** -np.arange(1.0, self.years + 1)

    def promised(self, level: Array, delivery: Array) -> Array:
        """A = L · E(v + a) / (1 + erosion)^a. A grant promises nothing after it is paid."""
        if self.kind == "grant":
            return np.zeros_like(delivery)
        return level[:, None] * delivery * self.discount(self.erosion)

    def given_up(self, promised: Array, revenue: Array) -> Array:
        """B: all of R under a two-way contract, min(R, A) under a one-way one, and otherwise nothing."""
        if self.kind == "two_way":
            return revenue
        return np.minimum(revenue, promised) if self.kind == "one_way" else np.zeros_like(revenue)

    def payments(self, level: Array, revenue: Array, delivery: Array) -> Array:
        """What the public pays at the ages 0, 1, …: the grant, then A − B."""
        promised = self.promised(level, delivery)
        return np.column_stack([level * (self.kind == "grant"), promised - self.given_up(promised, revenue)])

    def gain(self, level: Array, revenue: Array, delivery: Array) -> Array:
        """G(L) = Σ A / (1 + r)^a − B / (1 + r + π)^a, or L for a grant."""
        if self.kind == "grant":
            return level
        promised = self.promised(level, delivery)
        given_up = self.given_up(promised, revenue)
        return promised @ self.discount(self.sure_rate) - given_up @ self.discount(self.market_rate)

    def gain_slopes(self, level: Array, revenue: Array, delivery: Array) -> tuple[Array, Array]:
        """∂G/∂R(v + a) and ∂G/∂E(v + a)."""
        per_megawatt_hour = self.promised(level, np.ones_like(delivery))
        above_strike = (self.kind == "one_way") & (revenue > per_megawatt_hour * delivery)
        gives_revenue = (self.kind in ("one_way", "two_way")) & ~above_strike
        sure, risky = self.discount(self.sure_rate), self.discount(self.market_rate)
        return -risky * gives_revenue, per_megawatt_hour * (sure - risky * above_strike)

    def clearing_level(self, needed: Array, revenue: Array, delivery: Array) -> Array:
        """The least L ≥ 0 with G(L) ≥ `needed`, which is not negative. It is infinite if nothing is delivered."""
        if self.kind == "grant":
            return needed
        indexed = delivery * self.discount(self.erosion)
        risky = self.discount(self.market_rate)
        slope = indexed @ self.discount(self.sure_rate)
        if self.kind == "premium":
            return _ratio(needed, slope)
        if self.kind == "two_way":
            return _ratio(needed + revenue @ risky, slope)
        # G is convex, with a kink where the strike passes each year's capture price. So L is the least of the roots of
        # its pieces: in piece k the k cheapest years are topped up, and the others give back what was promised.
        order = np.argsort(_ratio(revenue, indexed), axis=1)
        topped_up = _running_sum(np.take_along_axis(revenue * risky, order, axis=1))
        given_back = _running_sum(np.take_along_axis(indexed * risky, order, axis=1)[:, ::-1])[:, ::-1]
        return _ratio(needed[:, None] + topped_up, slope[:, None] - given_back).min(axis=1)


def _running_sum(terms: Array) -> Array:
    return np.column_stack([np.zeros(len(terms)), terms.cumsum(axis=1)])


def _ratio(amount: Array, slope: Array) -> Array:
    """The least x ≥ 0 with slope · x ≥ amount."""
    return np.divide(amount, slope, out=np.where(amount > 0, np.inf, 0.0), where=slope > 0)
