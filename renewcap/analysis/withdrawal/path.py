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
from renewcap.analysis.withdrawal.outline import rough_fallback, swing_capacity
from renewcap.analysis.withdrawal.planes import Planes, Sampling, lingering
from renewcap.analysis.withdrawal.steady_state import accuracy_for, rough_resting_capacities
from renewcap.model.economy import KW_PER_MW
from renewcap.model.long_run import resting_reserve
from renewcap.model.withdrawal import AtRisk, Fallback
from renewcap.solvers.anchors import at_swing
from renewcap.solvers.guess import first_guess
from renewcap.solvers.path import Measured, Readings, not_converged, solve_from, solve_swing
from renewcap.solvers.problem import Starts
from renewcap.solvers.scheme import Scheme
from renewcap.solvers.trajectory import Trajectory

_MOST_ROUNDS = 12
# After a turn of some rounds or iterations, an attempt whose path still moves by `_ASTRAY` tolerances gives way.
_TURN, _TURN_ITERATIONS, _ASTRAY = 4, 2500, 200
# The first path is rough. That under a table is close enough to skip the first rounds.
_ROUGH, _SKIPPED = 1e-2, 2


class _Round(NamedTuple):
    """`change` from the round before is in tolerances, and infinite for the first."""

    change: float
    settled: bool
    yearly: Yearly
    path: Trajectory


def path_at_risk(case: Case, tolerance: float = TOLERANCE) -> tuple[Yearly, Trajectory]:
    """The yearly results, and the finest trajectory behind them.

    Where U₀ rises with capacity, rounds can head for the wrong resting state, or be stopped by a lull that they have
    not seen. Then other starts are tried: each other resting state, and then each again from a table of U₀.
    """
    finals = rough_resting_capacities(case.economy, case.start)
    reaches = (None, max(*finals, case.start.capacity)) if case.economy.reserve_moves else (None,)
    attempts = deque(_rounds(case, final, tolerance, reach) for reach in reaches for final in finals)
    while attempts:
        rounds = attempts.popleft()
        for count, (change, settled, yearly, path) in enumerate(rounds, 1):
            if settled:
                return yearly, path
            if (count >= _TURN or yearly.iterations > _TURN_ITERATIONS) and change > _ASTRAY:
                attempts.append(rounds)
                break
    raise not_converged()


def _rounds(case: Case, final: float, tolerance: float, table_reach: float | None) -> Iterator[_Round]:
    """Of a path that heads for `final` MW. With `table_reach`, they start from a table of U₀ up to that capacity."""
    economy, start = case.economy, case.start
    starts = Starts(start.capacity, start.reserve, final, resting_reserve(economy, final, start.reserve))
    mesh, rough = yearly_mesh(economy, starts, case.years), rough_fallback(economy, start, table_reach)
    scheme = Scheme(AtRisk.around(economy, rough), starts, mesh)
    path = Trajectory(scheme, guess := first_guess(scheme), scheme.evaluate(guess))

    def read(finer: Trajectory) -> Readings:
        nonlocal path
        path = finer
        return read_yearly(finer)

    def solved(fallback: Fallback, tolerance: float) -> Measured | None:
        scheme, near = Scheme(AtRisk.around(economy, fallback), starts, mesh), path
        gauge, swing = replace(yearly_gauge(tolerance), read=read), swing_capacity(economy, start, near.capacity[-1])
        if swing and at_swing(scheme, near, swing):
            followed = solve_swing(scheme, near, swing, gauge)
            # A fixed mesh takes long to fail on a swing, so it is the last resort.
            if followed or table_reach is None:
                return followed
        measured = solve_from(scheme, near.carried_to(mesh), gauge)
        return measured if np.isfinite(measured.error) else None

    if not solved(rough, _ROUGH):
        return
    before, iterations, change = None, 0, np.inf
    for number in range(0 if table_reach is None else _SKIPPED, _MOST_ROUNDS):
        sampling = Sampling.of_round(number, accuracy_for(economy))
        if before is not None:
            # Where plants stand idle for decades they are worth next to nothing, and that too is shown to four digits.
            digits = tolerance * max(np.abs(before[0][3]).max(), KW_PER_MW)
            sampling = sampling._replace(accuracy=min(sampling.accuracy, digits))
        if not (measured := solved(Planes.along(economy, path, sampling).fallback, tolerance / np.clip(number, 1, 6))):
            return
        iterations, last_change = iterations + measured.iterations, change
        change = np.inf if before is None else float(compare_yearly(before, measured.readings)) / tolerance
        # The end of a lull hangs on the last digits of U₀, and two rounds can agree on it by chance.
        settled = change <= 1 and (last_change <= 8 or not lingering(path).any())
        yield _Round(change, settled, yearly_of(measured._replace(iterations=iterations), mesh), path)
        before = measured.readings
