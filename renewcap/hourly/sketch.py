"""Cheap approximations that lead the search to the equilibrium. None of them is in its answer."""

from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from renewcap.hourly.economy import Economy
from renewcap.plain import Array, Indices, read_only

# Slopes are differences over this much more output, as a share of demand.
_NUDGE = 1e-3


class Sketch(NamedTuple):
    """The market's `means` at some `shares`, and their `slopes` against wind's share and against solar's."""

    shares: Array
    means: Array
    slopes: Array

    def moved_to(self, shares: Array) -> Self:
        change = shares - self.shares
        return self._replace(shares=shares, means=self.means + self.slopes[0] * change[0] + self.slopes[1] * change[1])


def sketch(economy: Economy, built: Array, every: int, *, exact: bool) -> Sketch:
    """Slopes come from a sample of the years. So do the means, by interpolation, unless they are to be `exact`."""
    shares = economy.shares(built)
    sample, between = _sample(len(economy.demand), every)
    cleared = np.arange(len(economy.demand)) if exact else sample
    points = [shares[:, cleared], shares[:, sample] + [[_NUDGE], [0]], shares[:, sample] + [[0], [_NUDGE]]]
    means = economy.means(np.hstack(points), np.concatenate([cleared, sample, sample]))
    means, nudged = means[:, : len(cleared)], means[:, len(cleared) :].reshape(6, 2, -1).swapaxes(0, 1)
    slopes = (nudged - (means[:, sample] if exact else means)) / _NUDGE @ between
    if exact:
        return Sketch(shares, means, slopes)
    return Sketch(shares[:, sample] @ between, means @ between, slopes).moved_to(shares)


@lru_cache(maxsize=8)
def _sample(years: int, every: int) -> tuple[Indices, Array]:
    """Years that lie closer together early on, when most changes; and the matrix that interpolates between them."""
    sample = np.arange(years)
    if every > 1:
        sample = np.unique(1 + np.round((years - 2) * np.linspace(0, 1, years // every + 2) ** 1.5).astype(int))
    between = np.array([np.interp(np.arange(years), sample, row) for row in np.eye(len(sample))])
    return read_only(sample), read_only(between)


def first_guess(economy: Economy) -> Array:
    """The tenders, or else what keeps the fleet at a middling share of demand."""
    built = np.empty((2, len(economy.demand)))
    for orders, fleet, share in zip(built, economy.fleets, (0.35, 0.15), strict=True):
        orders[:] = min(share * economy.demand[-1] / fleet.hours / fleet.life, fleet.build_limit)
        tendered = np.flatnonzero(np.isfinite(fleet.volume))
        orders[tendered] = np.maximum(fleet.volume[tendered], orders[tendered])
    return built
