"""The economy at some building X, made linear: the market's means and investors' wishes, with their slopes."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

import numpy as np

from renewcap.hourly.economy import Economy
from renewcap.hourly.fleet import Building
from renewcap.hourly.market import SINGLE
from renewcap.hourly.newton import Wishes
from renewcap.plain import Array, Indices, read_only

# One year in this many is cleared for a sketch.
_SAMPLE_EVERY = 5
# Slopes are taken anew once a share has moved this far from where they were taken.
_SLOPES_HOLD = 0.02


class Tangent(NamedTuple):
    """The market's `means` at some `shares`, with their `slopes` against each share, as they were at `sloped_at`."""

    shares: Array
    means: Array
    slopes: Array
    sloped_at: Array

    def moved_to(self, shares: Array) -> "Tangent":
        wind, solar = shares - self.shares
        return Tangent(shares, self.means + self.slopes[0] * wind + self.slopes[1] * solar, self.slopes, self.sloped_at)

    def over(self, years: int) -> "Tangent":
        return Tangent(*(over(years, array) for array in self))


def over(years: int, array: Array) -> Array:
    """Cut to so many years, or with the last one repeated."""
    return array if array.shape[-1] == years else array[..., np.minimum(np.arange(years), array.shape[-1] - 1)]


@dataclass(frozen=True, eq=False)
class Point:
    """`built` has a row for each technology, and `market` is what it brings about."""

    economy: Economy
    built: Array
    market: Tangent

    @classmethod
    def cleared(cls, economy: Economy, built: Array, near: Tangent | None = None) -> Self:
        """With every year's market cleared. The slopes of a point close by spare half of the work."""
        shares = economy.shares(built)
        if near is not None and np.abs(shares - near.sloped_at).max() < _SLOPES_HOLD:
            return cls(economy, built, near._replace(shares=shares, means=economy.means(shares, slopes=False)[0]))
        layers = economy.means(shares)
        return cls(economy, built, Tangent(shares, layers[0], layers[1:], shares))

    def next_to(self, built: Array, slack: Array, *, old_slopes: bool) -> Self:
        """A point further on. A year whose shares are within `slack` of where its slopes were taken follows them."""
        market = self.market.moved_to(self.economy.shares(built))
        years = np.flatnonzero(np.abs(market.shares - market.sloped_at).max(axis=0) > slack)
        if old_slopes and 2 * len(years) > len(slack):
            return self.cleared(self.economy, built, self.market)
        if years.size:
            shares, layers = market.shares[:, years], self.economy.means(market.shares[:, years], years)
            market = market._replace(slopes=market.slopes.copy(), sloped_at=market.sloped_at.copy())
            market.means[:, years], market.slopes[..., years], market.sloped_at[:, years] = (
                layers[0],
                layers[1:],
                shares,
            )
        return type(self)(self.economy, built, market)

    @classmethod
    def sketched(cls, economy: Economy, built: Array) -> Self:
        """With a sample of the years cleared, and the others interpolated. It only leads the search."""
        sample, between = _sample(len(economy.demand))
        shares = economy.shares(built)
        layers, sampled = economy.means(shares[:, sample], sample) @ between, shares[:, sample] @ between
        return cls(economy, built, Tangent(sampled, layers[0], layers[1:], sampled).moved_to(shares))

    @classmethod
    def along(cls, economy: Economy, built: Array, near: Tangent) -> Self:
        """Along another point's slopes, with no market cleared."""
        return cls(economy, built, near.moved_to(economy.shares(built)))

    @cached_property
    def building(self) -> tuple[Building, ...]:
        """What investors would build in this market."""
        economy = self.economy
        return tuple(fleet.building(*economy.earnings(self.market.means, i)) for i, fleet in enumerate(economy.fleets))

    @cached_property
    def wishes(self) -> Wishes:
        merchant, supported = np.full((2, *self.built.shape), np.inf)
        for i, (fleet, (value, _built, _admitted, gain)) in enumerate(
            zip(self.economy.fleets, self.building, strict=True)
        ):
            merchant[i] = fleet.responsiveness * (value - fleet.cost)
            supported[i, : len(gain)] = merchant[i, : len(gain)] + fleet.responsiveness * gain
        return Wishes(merchant.ravel(), supported.ravel())

    def wish_slopes(self) -> Wishes:
        """∂w/∂X and ∂w⁺/∂X: an order adds output in the years that it runs, which moves R and E, which move M and G."""
        economy, years = self.economy, self.built.shape[1]
        merchant = np.empty((2, years, 2, years), SINGLE)
        gains = []
        for i, fleet in enumerate(economy.fleets):
            for j, other in enumerate(economy.fleets):
                moves = economy.earnings(
                    self.market.slopes[j] * (fleet.responsiveness * other.hours / economy.demand), i
                )
                merchant[i, :, j] = (fleet.market_discount * moves[0]).astype(SINGLE) @ other.running
                if fleet.level is not None:
                    gains.append(
                        (i, j, fleet.gain_slopes(*economy.earnings(self.market.means, i), *moves) @ other.running)
                    )
        supported = merchant.copy() if gains else merchant
        for i, j, slopes in gains:
            supported[i, : len(slopes), j] += slopes
        flat = merchant.reshape(2 * years, -1)
        return Wishes(flat, supported.reshape(2 * years, -1) if gains else flat)


@lru_cache(maxsize=16)
def _sample(years: int) -> tuple[Indices, Array]:
    """Years that lie closer together early on, when most changes; and the matrix that interpolates between them."""
    sample = np.unique(1 + np.round((years - 2) * np.linspace(0, 1, years // _SAMPLE_EVERY + 2) ** 1.3).astype(int))
    position = np.interp(np.arange(years), sample, np.arange(len(sample)))
    return read_only(sample), read_only((1 - np.abs(position - np.arange(len(sample))[:, None])).clip(0))
