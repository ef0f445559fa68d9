"""The path while support lasts.

It needs U₀ only near the states that it passes through. So U₀ is solved for at some of them, replaced by its tangent
planes there, and the path is solved again, with more states each round, until it stops moving.
"""

from collections.abc import Iterator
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
from renewcap.analysis.withdrawal.planes import Planes
from renewcap.analysis.withdrawal.steady_state import accuracy_for, rough_resting_capacities
from renewcap.model.economy import KW_PER_MW
from renewcap.model.long_run import resting_reserve
from renewcap.model.withdrawal import AtRisk
from renewcap.solvers.path import Readings, not_converged, solve_paths
from renewcap.solvers.problem import Starts
from renewcap.solvers.trajectory import Trajectory

_SAMPLES = (8, 14, 24, 36, 48, 64, 80, 96, 112, 128, 160, 192)
# The rounds given to the likeliest resting state before the others get turns too.
_HEAD_START = 4


def path_at_risk(case: Case, tolerance: float = TOLERANCE) -> tuple[Yearly, Trajectory]:
    """The yearly results, and the finest trajectory behind them.

    Rounds that head for the wrong resting state only put off their arrival, again and again.
    """
    attempts = [_rounds(case, final, tolerance) for final in rough_resting_capacities(case.economy, case.start)]
    for turn in range(_HEAD_START + len(_SAMPLES)):
        for rounds in attempts[:1] if turn < _HEAD_START else attempts[::-1]:
            if result := next(rounds, None):
                return result
    raise not_converged()


def _rounds(case: Case, final: float, tolerance: float) -> Iterator[tuple[Yearly, Trajectory] | None]:
    """None for each round but one that agrees with the round before, on a path that heads for `final` MW."""
    economy, start = case.economy, case.start
    starts = Starts(start.capacity, start.reserve, final, resting_reserve(economy, final, start.reserve))
    mesh = yearly_mesh(economy, starts, case.years)
    trajectories: list[Trajectory] = []

    def read(path: Trajectory) -> Readings:
        trajectories[:] = [path]
        return read_yearly(path)

    # The first planes lie along a plain exponential approach to the long run.
    left = np.exp(-mesh.nodes * 2 * economy.discount)
    states = np.array([mesh.nodes, *(end + (first - end) * left for first, end in zip(start, starts[2:], strict=True))])
    before, planes, iterations = None, None, 0
    for samples in _SAMPLES:
        # U₀ sharpens along with the sampling, so that the rounds' agreement vouches for both.
        accuracy = accuracy_for(economy) * min(1.0, (_SAMPLES[1] / samples) ** 2)
        if before is not None:
            # Where plants stand idle for decades they are worth next to nothing, and that too is shown to four digits.
            accuracy = min(accuracy, tolerance * max(np.abs(before[0][3]).max(), KW_PER_MW))
        planes = Planes.along(economy, states, samples, accuracy, planes)
        gauge = replace(yearly_gauge(tolerance), read=read)
        measured = solve_paths(AtRisk.around(economy, planes.fallback), starts, mesh, gauge)
        if not np.isfinite(measured.error):
            return
        iterations += measured.iterations
        path = trajectories[0]
        agreed = before is not None and compare_yearly(before, measured.readings) <= tolerance
        yield (yearly_of(measured._replace(iterations=iterations), mesh), path) if agreed else None
        states, before = np.array(np.broadcast_arrays(path.time, path.capacity, path.reserve)), measured.readings
