"""U at many states under a risk of withdrawal, from a table of U₀ that is refined until U stops moving."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from renewcap.analysis.grid_values import grid_values
from renewcap.analysis.paths import Case
from renewcap.analysis.withdrawal.path import path_at_risk
from renewcap.analysis.withdrawal.steady_state import rough_resting_capacity
from renewcap.model.economy import Economy
from renewcap.model.long_run import State, resting_reserve
from renewcap.model.withdrawal import AtRisk, Fallback
from renewcap.solvers.path import Readings
from renewcap.solvers.problem import Array, Real, Sloped, Starts
from renewcap.solvers.trajectory import Trajectory
from renewcap.solvers.values import unit_values

# Points in capacity and, if it moves, in reserve.
_TABLES = ((21, 5), (41, 9), (81, 17), (161, 33))
# A state solved on its own costs about as much as this many points of a table.
_POINTS_PER_STATE, _FEW = 120, 3


class _Box(NamedTuple):
    """The states that paths reach, MW."""

    most_capacity: float
    least_reserve: float
    most_reserve: float


def values_at_risk(economy: Economy, capacities: Array, reserves: Array, tolerance: float, floor: float) -> Array:
    """As `grid_values`."""
    capacity, reserve = (grid.ravel() for grid in np.meshgrid(capacities, reserves, indexing="ij"))
    final = rough_resting_capacity(economy, State(float(capacity.max()), float(reserve.min())))
    starts = Starts[Any](capacity, reserve, final, resting_reserve(economy, final, reserve))
    values, unsettled = np.full(len(capacity), np.inf), np.arange(len(capacity))
    ends = np.append(reserve, starts.final_reserve)
    box = _Box(max(final, capacity.max(), 1e3), ends.min(), ends.max())
    for size in _TABLES:
        if len(unsettled) <= max(_FEW, economy.reserve_moves * math.prod(size) / _POINTS_PER_STATE):
            break
        better, box = _from_table(economy, starts, box, size, tolerance, floor)
        unsettled = np.flatnonzero(np.abs(better - values) > max(tolerance * np.ptp(better), floor))
        values = better
    for row in unsettled:
        yearly, _path = path_at_risk(Case(economy, State(float(capacity[row]), float(reserve[row])), 1), 5e-5)
        values[row] = yearly.series[3, 0]
    return values.reshape(len(capacities), len(reserves))


def _from_table(
    economy: Economy, starts: Starts, box: _Box, size: tuple[int, int], tolerance: float, floor: float
) -> tuple[Array, _Box]:
    """The values, and the box that their paths reach. The table grows until no path leaves it."""

    def read(path: Trajectory) -> Readings:
        reserve = path.reserve + 0 * path.capacity
        return [path.unit_value(0), path.capacity.max(axis=0), reserve.min(axis=0), reserve.max(axis=0)]

    while True:
        # Edges are rounded outward, so that neighbouring scenarios share a table.
        edge = 2.0 ** (math.ceil(2 * math.log2(1.05 * box.most_capacity)) / 2)
        step = 2.0 ** math.floor(math.log2(box.most_reserve + 1e3)) / 8
        low, high = step * math.floor(0.98 * box.least_reserve / step), step * math.ceil(box.most_reserve / step + 0.2)
        reserves = _denser_below(low, high, size[1]) if economy.reserve_moves else np.unique(starts.reserve)
        table = _table(economy.unsupported(), edge, size[0], tuple(reserves.tolist()))
        values, *reached = unit_values(AtRisk.around(economy, table), starts, 0.0, tolerance, floor, read)
        least_reserve = min(box.least_reserve, max(reached[1].min(), 0.0))
        box = _Box(max(box.most_capacity, reached[0].max()), least_reserve, max(box.most_reserve, reached[2].max()))
        if box.most_capacity <= edge and low <= box.least_reserve and box.most_reserve <= high:
            return values, box


def _denser_below(low: float, high: float, points: int) -> Array:
    """U₀ bends most on a nearly empty market."""
    offset = 0.05 * high
    return low + np.geomspace(low + offset, high + offset, points) - (low + offset)


@lru_cache(maxsize=24)
def _table(bare: Economy, edge: float, points: int, reserve_levels: tuple[float, ...]) -> Fallback:
    """U₀ between the nodes is bilinear, which unlike a spline cannot overshoot at a kink."""
    offset = max(0.5 * reserve_levels[0], 0.1 * reserve_levels[-1], 1e-3 * edge)
    ks = np.geomspace(offset, edge + offset, points) - offset
    ys = np.array(reserve_levels if len(reserve_levels) > 1 else [reserve_levels[0], reserve_levels[0] + 1])
    table = grid_values(bare, ks, ys, 0.0, 1e-4, 1000.0)

    def fallback(_time: Real, capacity: Real, reserve: Real) -> Sloped:
        i, j = np.searchsorted(ks[1:-1], capacity), np.searchsorted(ys[1:-1], reserve)
        width, height = ks[i + 1] - ks[i], ys[j + 1] - ys[j]
        across, up = np.minimum((capacity - ks[i]) / width, 1), np.clip((reserve - ys[j]) / height, 0, 1)
        corner = table[i, j]
        right, above = table[i + 1, j] - corner, table[i, j + 1] - corner
        twist = table[i + 1, j + 1] - corner - right - above
        rise = above + twist * across
        return Sloped(corner + right * across + rise * up, (right + twist * up) / width * (across < 1), rise / height)

    return fallback
