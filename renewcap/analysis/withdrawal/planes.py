"""U₀ near a path, as its tangent planes at some of the states that the path passes through."""

from typing import NamedTuple, Self

import numpy as np

from renewcap.analysis.withdrawal.steady_state import fallback_values
from renewcap.model.economy import Economy
from renewcap.solvers.problem import Array, Real, Sloped

# The share of the states that go where the planes before them found U₀ to bend.
_AT_BENDS = 0.6


class Planes(NamedTuple):
    """At each `time`, `planes` holds an intercept and the slopes in capacity and in reserve, and `bent`
    how much of the bending of U₀ lies before it, from 0 to 1."""

    time: Array
    capacity: Array
    planes: Array
    bent: Array
    least: float
    most: float

    @classmethod
    def along(cls, economy: Economy, path: Array, samples: int, accuracy: float, before: Self | None) -> Self:
        """`path` is time, capacity and reserve. U₀ is solved to `accuracy` €/MW at up to `samples` of its states."""
        time, states = path[0], path[1:]
        total = states.sum(axis=0) + economy.price_offset
        moved = np.hypot(*np.diff(states)) / (total[1:] + total[:-1])
        # The small terms keep these distances rising where the path stands still.
        length, spacing = _running_share(moved + 1e-14), _running_share(np.sqrt(moved) + 1e-9)
        if before is not None:
            spacing += _AT_BENDS * (np.interp(time, before.time, before.bent) - spacing)
        nodes = np.unique(spacing.searchsorted(np.linspace(0, spacing[-1], samples)).clip(max=len(time) - 1))
        value, *slopes = fallback_values(economy, states[0, nodes], states[1, nodes], accuracy)
        intercept = value - (slopes * states[:, nodes]).sum(axis=0)
        place = np.interp(length, length[nodes], np.arange(len(nodes)))
        planes = np.array([np.interp(place, np.arange(len(nodes)), part) for part in (intercept, *slopes)])
        # Between two states their planes miss U₀ by a parabola that their slopes give away.
        steps = np.diff(states[:, nodes])
        bend = (np.diff(slopes) * steps).sum(axis=0)
        segment = np.minimum(place.astype(int), len(nodes) - 2)
        planes[0] += 0.5 * (place - segment) * (segment + 1 - place) * bend[segment]
        twist = np.diff(value) - (np.array(slopes)[:, 1:] * steps).sum(axis=0) + 0.5 * bend
        bent = np.interp(place, np.arange(len(nodes)), _running_share(np.sqrt(abs(bend) + 8 * abs(twist)) + 1e-9))
        if before is not None:  # or the states would swing from one bend to another
            bent = 0.5 * (bent + np.interp(time, before.time, before.bent))
        spread = np.ptp(value) + np.abs(value).max()
        return cls(time, states[0], planes, bent, value.min() - spread, value.max() + spread)

    def fallback(self, time: Real, capacity: Real, reserve: Real) -> Sloped:
        """U₀, €/MW. Far from the path it levels off, as a rising plane would pay for endless building."""
        intercept, by_capacity, by_reserve = (np.interp(time, self.time, part) for part in self.planes)
        value = intercept + by_capacity * capacity + by_reserve * reserve
        within = (self.least <= value) & (value <= self.most)
        return Sloped(np.clip(value, self.least, self.most), by_capacity * within, by_reserve * within)

    def by_capacity(self, time: Real, capacity: Real, reserve: Real) -> Sloped:
        """As `fallback`, by the plane where the path rose through that capacity, so a boom may change its date."""
        dip = int(self.capacity.argmin())
        when = np.interp(capacity, np.maximum.accumulate(self.capacity[dip:]), self.time[dip:])
        return self.fallback(np.where(time < self.time[dip], time, when), capacity, reserve)


def _running_share(parts: Array) -> Array:
    return np.append(0.0, np.cumsum(parts)) / parts.sum()
