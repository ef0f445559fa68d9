"""Lossless storage that cycles at most once a day. It lifts a day's troughs to a floor and cuts its peaks to a roof."""

import math
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from renewcap.plain import Array, read_only

HOURS = 24


class Cycle(NamedTuple):
    """Each day's floor and roof, and its storage power b, in units of mean load.

    The residual loads (z) that they apply to have a row for each hour and a column for each day.
    """

    floor: Array
    roof: Array
    power: Array

    def charging(self, residual: Array) -> Array:
        """What storage adds to each hour's load: clip(floor − z, 0, b) − clip(z − roof, 0, b)."""
        levelled = np.minimum(np.maximum(residual, self.floor), self.roof)
        return np.minimum(np.maximum(levelled - residual, -self.power), self.power)

    def shared_out(self, charging: Array, changes: Array) -> Array:
        """Small `changes` in z, after storage: the hours held at the floor share theirs, as do those at the roof."""
        partly = (charging != 0) & (np.abs(charging) < self.power)
        at_floor = partly & ((charging > 0) | (self.floor == self.roof))
        shared = changes * ~partly
        for held in (at_floor.astype(charging.dtype), (partly ^ at_floor).astype(charging.dtype)):
            mean = np.einsum("hd,ihd->id", held, changes) / np.maximum(held.sum(axis=0), 1)
            shared += held * mean[:, None]
        return shared


def daily_cycle(residual: Array, power: Array, duration: float) -> Cycle:
    """The floor ≤ roof at which the two daily totals are equal, and as large as they can be up to b · `duration`.

    With Sₖ the sum of a day's k lowest hours, the floor is the largest over j < H of the least over k ≥ H of
    (b (H − j) + Sₖ − Sⱼ) / (k − j): j hours charge at full power, and the next k − j share the rest.
    The roof mirrors it.
    """
    ranked = residual.T.copy()
    ranked.sort(axis=1)
    # Half the day to fill and half to empty is the most that one cycle can use.
    duration = min(duration, HOURS / 2)
    full, terms = math.ceil(duration), np.concatenate([ranked, power[:, None]], axis=1)
    candidates = _floors_and_roofs(duration, terms.dtype.str) @ terms.T
    floor, minus_roof = candidates.reshape(-1, 2, full, len(power)).min(axis=0).max(axis=1)
    roof, crossed = -minus_roof, np.flatnonzero(floor > -minus_roof)
    if crossed.size:
        candidates = _levels(terms.dtype.str) @ terms[crossed].T
        floor[crossed] = roof[crossed] = candidates.reshape(-1, HOURS // 2, len(crossed)).min(axis=0).max(axis=0)
    return Cycle(floor, roof, power)


def _floors(duration: float, most: int) -> Array:
    """For each k up to `most` and each j, the candidate's coefficients on the 24 ranked hours and on b."""
    full = math.ceil(duration)
    k, j = np.mgrid[full : most + 1, :full][..., None]
    rank = np.arange(HOURS)
    return np.concatenate([(j <= rank) & (rank < k), duration - j], axis=-1) / (k - j)


@lru_cache(maxsize=32)
def _floors_and_roofs(duration: float, dtype: str) -> Array:
    """A k that left fewer than H hours to discharge in would cross the roof, so it need not be tried."""
    floors = _floors(duration, HOURS - math.ceil(duration))
    minus_roofs = np.concatenate([-floors[..., HOURS - 1 :: -1], floors[..., HOURS:]], axis=-1)
    return read_only(np.stack([floors, minus_roofs], axis=1).reshape(-1, HOURS + 1).astype(dtype))


@cache
def _levels(dtype: str) -> Array:
    """For a day that is levelled before the store is full: Σ clip(level − z, −b, b) = 0.

    That makes level + b the floor of a store with twice the power and 12 hours.
    """
    levels = _floors(HOURS / 2, HOURS).reshape(-1, HOURS + 1)
    levels[:, HOURS] = 2 * levels[:, HOURS] - 1
    return read_only(levels.astype(dtype))
