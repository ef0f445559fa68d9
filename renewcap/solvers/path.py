"""Paths with error control: solve, halve every step, compare, and go on until the answer stops moving."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from renewcap.errors import SolverError
from renewcap.language import _
from renewcap.solvers.mesh import Mesh
from renewcap.solvers.newton import converge
from renewcap.solvers.problem import Array, Problem, Real, Starts, every
from renewcap.solvers.scheme import Scheme
from renewcap.solvers.trajectory import Trajectory

Readings = Sequence[Array]

# These bound the time and the memory of one call.
_MAX_STEPS = 50_000
_MAX_BATCH_STEPS = 50_000


class Measured(NamedTuple):
    """What was read off each member's path, extrapolated to a step of zero. `error` is infinite where it failed."""

    readings: Readings
    error: Real
    steps: Real
    iterations: int

    def checked(self) -> "Measured":
        if not every(self.error < np.inf):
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
    mesh: Mesh,
    read: Callable[[Trajectory], Readings],
    compare: Callable[[Readings, Readings], Real],
    tolerance: float,
) -> Measured:
    """Solve on `mesh`, refined until each member's readings agree within `tolerance`.

    `read` gives arrays whose shapes do not depend on the mesh. `compare` takes the readings on a mesh and on the next
    finer one, and gives each member's relative change.
    """

    def refine(scheme: Scheme, state: Array, coarse: Readings, solved: Real, iterations: int) -> Measured:
        path, converged, more = converge(*scheme.refined(state))
        fine, steps = read(path), len(path.step)
        change = compare(coarse, fine)
        met = solved & converged & (change <= tolerance)
        readings = [after + (after - before) / 3 for before, after in zip(coarse, fine, strict=True)]
        if every(met):
            return Measured(readings, change, steps, iterations + more)
        # Failure on one mesh is no verdict, as it may be too coarse for the path. Failure on two in a row is.
        going = ~met & (solved | converged) & (2 * steps <= _MAX_STEPS)
        error = np.where(met, change, np.inf)
        if not scheme.members:
            failed = Measured(readings, error, steps, iterations + more)
            return refine(path.scheme, path.state, fine, converged, iterations + more) if going else failed
        all_steps, unsettled, at_once = np.full(len(met), steps), np.flatnonzero(going), _MAX_BATCH_STEPS // (2 * steps)
        for first in range(0, len(unsettled), max(at_once, 1)):
            rows = unsettled[first : first + max(at_once, 1)]
            part = [reading[..., rows] for reading in fine]
            rest = refine(path.scheme.select(rows), path.state[..., rows], part, converged[rows], 0)
            for reading, better in zip(readings, rest.readings, strict=True):
                reading[..., rows] = better
            error[rows], all_steps[rows], more = rest.error, rest.steps, more + rest.iterations
        return Measured(readings, error, all_steps, iterations + more)

    scheme = Scheme(problem, starts, mesh)
    path, converged, iterations = converge(scheme, scheme.guess())
    return refine(scheme, path.state, read(path), converged, iterations)
