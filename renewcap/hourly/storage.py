"""Lossless storage that cycles at most once a day. It lifts a day's troughs to a floor and cuts its peaks to a roof."""

import math
from functools import lru_cache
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
    """The floor ≤ roof at which the two daily totals are equal, and as large as they can be up to b · `duration`."""
    ranked = np.sort(residual.T.copy(), axis=1).T
    # Half the day to fill and half to empty is the most that one cycle can use.
    duration = min(duration, HOURS / 2)
    floor = _filled_to(ranked, power, duration)
    roof = -_filled_to(-ranked[::-1], power, duration)
    crossed = np.flatnonzero(floor > roof)
    if crossed.size:
        # The day is levelled before the store is full. Σ clip(level − z, −b, b) = 0 is a floor for twice the power.
        spare = power[crossed]
        floor[crossed] = roof[crossed] = _filled_to(ranked[:, crossed], 2 * spare, HOURS / 2) - spare
    return Cycle(floor, roof, power)


def _filled_to(ranked: Array, power: Array, duration: float) -> Array:
    """The least floor at which Σ clip(floor − z, 0, b) = b·H, for each day's hours in rising order.

    With Sₖ the sum of the k lowest hours, it is the largest over j < H of the least over k ≥ H of
    (b (H − j) + Sₖ − Sⱼ) / (k − j): j hours charge at full power, and the next k − j share the rest.
    """
    candidates = _candidates(duration, ranked.dtype.str) @ np.concatenate([ranked, power[None]])
    return candidates.reshape(math.ceil(duration), -1, len(power)).min(axis=1).max(axis=0)


@lru_cache(maxsize=32)
def _candidates(duration: float, dtype: str) -> Array:
    """One row for each (j, k): its coefficients on the 24 ranked hours, and on b."""
    full = math.ceil(duration)
    j, k = (index.reshape(-1, 1) for index in np.mgrid[:full, full : HOURS + 1])
    rank = np.arange(HOURS)
    return read_only((np.hstack([(j <= rank) & (rank < k), duration - j]) / (k - j)).astype(dtype))
