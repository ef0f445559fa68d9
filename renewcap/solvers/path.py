"""Paths with error control: solve, halve every step, compare, and go on until the answer stops moving."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from renewcap.errors import SolverError
from renewcap.language import _
from renewcap.solvers.newton import converge
from renewcap.solvers.problem import Array, Problem, Starts
from renewcap.solvers.scheme import Scheme, Trajectory

Readings = Sequence[Array]

# These bound the time and the memory of one call.
_MAX_STEPS = 40_000
_MAX_BATCH_STEPS = 400_000


@dataclass(frozen=True, eq=False)
class Measured:
    """What was read off each member's path, extrapolated to a step of zero. `error` is infinite where it failed."""

    readings: Readings
    error: Array
    steps: NDArray[np.intp]
    iterations: int

    def checked(self) -> "Measured":
        if not np.isfinite(self.error).all():
            raise not_converged()
        return self


def not_converged() -> SolverError:
    return SolverError(
        _(
            "This scenario could not be solved to the stated accuracy, so no figures are given. "
            "Bring its most extreme inputs closer to their usual ranges."
        )
    )


def solve_paths(
    problem: Problem,
    starts: Starts,
    time: Array,
    read: Callable[[Trajectory], Readings],
    compare: Callable[[Readings, Readings], Array],
    tolerance: float,
) -> Measured:
    """Solve a batch on the mesh `time`, refined until each member's readings agree within `tolerance`.

    `read` gives arrays with one row per member, whose shapes do not depend on the mesh. `compare` takes the readings
    on a mesh and on the next finer one, and gives each member's relative change.
    """
    scheme = Scheme(problem, starts, time)
    state = scheme.guess()
    # Failure on a mesh too coarse for the path is no verdict: the next one starts from wherever it got.
    solved, iterations = converge(scheme, state)
    rows = np.arange(len(solved))
    fine = [np.array(reading) for reading in read(scheme.trajectory(state))]
    coarse = [reading.copy() for reading in fine]
    error, steps = np.full(len(rows), np.inf), np.zeros(len(rows), dtype=np.intp)
    while 2 * len(scheme.step) <= min(_MAX_STEPS, _MAX_BATCH_STEPS // len(rows)):
        scheme, state = scheme.refined(state)
        converged, more = converge(scheme, state)
        iterations += more
        for before, after, reading in zip(coarse, fine, read(scheme.trajectory(state)), strict=True):
            before[rows] = after[rows]
            after[rows] = reading
        change = compare(coarse, fine)[rows]
        met = solved & converged & (change <= tolerance)
        error[rows[met]], steps[rows] = change[met], len(scheme.step)
        if met.all():
            break
        going = np.flatnonzero(~met & (solved | converged))
        if not len(going):
            break
        solved = converged[going]
        if len(going) < len(rows):
            scheme, state, rows = scheme.select(going), state[:, going], rows[going]
    extrapolated = [after + (after - before) / 3 for before, after in zip(coarse, fine, strict=True)]
    return Measured(extrapolated, error, steps, iterations)
