"""The path while support lasts.

It needs U₀ only near the states that it passes through. So U₀ is solved for at some of them, replaced by its tangent
planes there, and the path is solved again, with more states each round, until it stops moving.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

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
from renewcap.analysis.withdrawal.planes import Planes
from renewcap.analysis.withdrawal.steady_state import accuracy_for, rough_resting_capacities
from renewcap.analysis.withdrawal.table import denser_below, tabulated
from renewcap.model.economy import KW_PER_MW, MW_PER_GW
from renewcap.model.long_run import resting_reserve
from renewcap.model.withdrawal import AtRisk, Fallback
from renewcap.solvers.path import Measured, Readings, not_converged, solve_paths
from renewcap.solvers.problem import Array, Starts
from renewcap.solvers.trajectory import Trajectory

_SAMPLES = (8, 14, 24, 36, 48, 64, 80, 96, 112, 128, 160, 192)
# After a turn of some rounds, an attempt whose path still moves by `_ASTRAY` tolerances gives way to the others.
_TURN, _ASTRAY, _CLOSE = 4, 50, 5
# A table's path is rough, but close enough to skip the first few samplings.
_TABLE, _ROUGH, _SKIPPED = (41, 9), 1e-2, 2


class _Round(NamedTuple):
    """`change` from the round before is in tolerances, and infinite for the first."""

    change: float
    yearly: Yearly
    path: Trajectory


def path_at_risk(case: Case, tolerance: float = TOLERANCE) -> tuple[Yearly, Trajectory]:
    """The yearly results, and the finest trajectory behind them.

    Where U₀ rises with capacity, rounds can swing, or head for the wrong resting state and put off their arrival again
    and again. Then other starts are tried: each other resting state, and the path under a table of U₀.
    """
    finals = rough_resting_capacities(case.economy, case.start)
    attempts = deque(_rounds(case, final, tolerance) for final in finals)
    attempts.append(_rounds(case, finals[0], tolerance, max(*finals, case.start.capacity)))
    while attempts:
        rounds = attempts.popleft()
        for count, (change, yearly, path) in enumerate(rounds, 1):
            if change <= 1:
                return yearly, path
            if count >= _TURN and change > _ASTRAY:
                attempts.append(rounds)
                break
    raise not_converged()


def _rounds(case: Case, final: float, tolerance: float, table_reach: float | None = None) -> Iterator[_Round]:
    """Of a path that heads for `final` MW. With `table_reach`, they start from a table of U₀ up to that capacity."""
    economy, start = case.economy, case.start
    starts = Starts(start.capacity, start.reserve, final, resting_reserve(economy, final, start.reserve))
    mesh = yearly_mesh(economy, starts, case.years)
    trajectories: list[Trajectory] = []

    def read(path: Trajectory) -> Readings:
        trajectories[:] = [path]
        return read_yearly(path)

    def solved(fallback: Fallback, tolerance: float) -> tuple[Measured, Array]:
        gauge = replace(yearly_gauge(tolerance), read=read)
        measured, path = solve_paths(AtRisk.around(economy, fallback), starts, mesh, gauge), trajectories[0]
        return measured, np.array(np.broadcast_arrays(path.time, path.capacity, path.reserve))

    # The first planes lie along a plain exponential approach to the long run.
    left = np.exp(-mesh.nodes * 2 * economy.discount)
    states = np.array([mesh.nodes, *(end + (first - end) * left for first, end in zip(start, starts[2:], strict=True))])
    if table_reach is not None:
        most = 1.1 * max(start.reserve, resting_reserve(economy, 0.0, start.reserve), MW_PER_GW)
        reserves = denser_below(0.0, most, _TABLE[1]).tolist() if economy.reserve_moves else [start.reserve]
        table = tabulated(economy.unsupported(), 1.3 * table_reach + MW_PER_GW, _TABLE[0], tuple(reserves))
        measured, states = solved(table, _ROUGH)
        if not np.isfinite(measured.error):
            return
    before, planes, iterations, change = None, None, 0, np.inf
    for samples in _SAMPLES[0 if table_reach is None else _SKIPPED :]:
        # U₀ sharpens along with the sampling, so that the rounds' agreement vouches for both.
        accuracy = accuracy_for(economy) * min(1.0, (_SAMPLES[1] / samples) ** 2)
        if before is not None:
            # Where plants stand idle for decades they are worth next to nothing, and that too is shown to four digits.
            accuracy = min(accuracy, tolerance * max(np.abs(before[0][3]).max(), KW_PER_MW))
        planes = Planes.along(economy, states, samples, accuracy, planes)
        # A boom's date is found first, on planes that move with it. They cannot vouch for the path.
        shifting = table_reach is not None and change > _CLOSE and states[1, -1] > 2 * states[1].min() + MW_PER_GW
        measured, states = solved(planes.by_capacity if shifting else planes.fallback, tolerance)
        if not np.isfinite(measured.error):
            return
        iterations += measured.iterations
        change = np.inf if before is None else float(compare_yearly(before, measured.readings)) / tolerance
        yield _Round(
            max(change, _CLOSE) if shifting else change,
            yearly_of(measured._replace(iterations=iterations), mesh),
            trajectories[0],
        )
        before = measured.readings
