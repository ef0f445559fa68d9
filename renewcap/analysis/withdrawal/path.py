"""The path while support lasts.

It needs U₀ only near the states that it passes through. So U₀ is solved for at some of them, replaced by its tangent
planes there, and the path is solved again, with more states each round, until it stops moving.
"""

from dataclasses import replace

import numpy as np

from renewcap.analysis.paths import (
    TOLERANCE,
    Case,
    Yearly,
    compare_yearly,
    read_yearly,
    yearly_gauge,
    yearly_mesh,
    yearly_of,
)
from renewcap.analysis.withdrawal.steady_state import accuracy_for, fallback_values, rough_resting_capacity
from renewcap.model.economy import KW_PER_MW, Economy
from renewcap.model.long_run import resting_reserve
from renewcap.model.withdrawal import AtRisk, Fallback
from renewcap.solvers.path import Readings, not_converged, solve_paths
from renewcap.solvers.problem import Array, Real, Sloped, Starts
from renewcap.solvers.trajectory import Trajectory

_SAMPLES = (8, 14, 24, 36, 48, 64, 80, 96, 112, 128, 160, 192)


def path_at_risk(case: Case, tolerance: float = TOLERANCE) -> tuple[Yearly, Trajectory]:
    """The yearly results, and the finest trajectory behind them."""
    economy, start = case.economy, case.start
    final = rough_resting_capacity(economy, start)
    starts = Starts(start.capacity, start.reserve, final, resting_reserve(economy, final, start.reserve))
    mesh = yearly_mesh(economy, starts, case.years)
    trajectories: list[Trajectory] = []

    def read(path: Trajectory) -> Readings:
        trajectories[:] = [path]
        return read_yearly(path)

    # The first planes lie along a plain exponential approach to the long run.
    left = np.exp(-mesh.nodes * 2 * economy.discount)
    capacity = final + (start.capacity - final) * left
    reserve = starts.final_reserve + (start.reserve - starts.final_reserve) * left
    time, before, iterations = mesh.nodes, None, 0
    for samples in _SAMPLES:
        # U₀ sharpens along with the sampling, so that the rounds' agreement vouches for both.
        accuracy = accuracy_for(economy) * min(1.0, (_SAMPLES[1] / samples) ** 2)
        if before is not None:
            # Where plants stand idle for decades they are worth next to nothing, and that too is shown to four digits.
            accuracy = min(accuracy, tolerance * max(np.abs(before[0][3]).max(), KW_PER_MW))
        problem = AtRisk.around(economy, _tangent_planes(economy, time, capacity, reserve, samples, accuracy))
        measured = solve_paths(problem, starts, mesh, replace(yearly_gauge(tolerance), read=read)).checked()
        iterations += measured.iterations
        path = trajectories[0]
        if before is not None and compare_yearly(before, measured.readings) <= tolerance:
            return yearly_of(measured._replace(iterations=iterations), mesh), path
        time, capacity, reserve, before = path.time, path.capacity, path.reserve + 0 * path.time, measured.readings
    raise not_converged()


def _tangent_planes(
    economy: Economy, time: Array, capacity: Array, reserve: Array, samples: int, accuracy: float
) -> Fallback:
    total = capacity + reserve + economy.price_offset
    moved = np.hypot(np.diff(capacity), np.diff(reserve)) / (total[1:] + total[:-1])
    # Distance along the path. The small second term keeps it rising where the path stands still.
    arc = np.concatenate([[0.0], np.cumsum(np.sqrt(moved) + 1e-9)])
    length = np.concatenate([[0.0], np.cumsum(moved + 1e-14)])
    nodes = np.unique(np.searchsorted(arc, np.linspace(0, arc[-1], samples)).clip(max=len(arc) - 1))
    value, by_capacity, by_reserve = fallback_values(economy, capacity[nodes], reserve[nodes], accuracy)
    intercept = value - by_capacity * capacity[nodes] - by_reserve * reserve[nodes]
    place = np.interp(length, length[nodes], np.arange(len(nodes)))
    planes = [np.interp(place, np.arange(len(nodes)), part) for part in (intercept, by_capacity, by_reserve)]
    # Between two states their planes miss U₀ by a parabola that their slopes give away.
    bend = np.diff(by_capacity) * np.diff(capacity[nodes]) + np.diff(by_reserve) * np.diff(reserve[nodes])
    segment = np.minimum(place.astype(int), len(nodes) - 2)
    planes[0] += 0.5 * (place - segment) * (segment + 1 - place) * bend[segment]

    def fallback(at: Real, k: Real, y: Real) -> Sloped:
        level, k_slope, y_slope = (np.interp(at, time, part) for part in planes)
        return Sloped(level + k_slope * k + y_slope * y, k_slope, y_slope)

    return fallback
