"""Paths with error control: solve, halve every step, compare, and go on until the answer stops moving."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from renewcap.errors import SolverError
from renewcap.language import _
from renewcap.solvers.adapt import adapted, misplaced_capacity
from renewcap.solvers.anchors import at_sellouts, at_swing, is_abrupt, with_nodes_at
from renewcap.solvers.guess import first_guess
from renewcap.solvers.mesh import Mesh
from renewcap.solvers.newton import Attempt, converge
from renewcap.solvers.problem import Array, Flags, Members, PerMember, Problem, Starts
from renewcap.solvers.scheme import Scheme
from renewcap.solvers.trajectory import Trajectory

Readings = Sequence[Array]

# These bound the time and the memory of one call.
_MAX_STEPS, MAX_BATCH_STEPS = 50_000, 12_000
_MAX_ITERATIONS = 10_000
_SHORT_MESH, _LONG_MESH = 600, 4000
_MOST_ANCHORINGS, _LITTLE_STRETCH = 5, 0.35


class Measured(NamedTuple):
    """What was read off each member's path, extrapolated to a step of zero. `error` is infinite where it failed."""

    readings: Readings
    error: PerMember
    steps: PerMember | int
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


@dataclass(frozen=True)
class Gauge:
    """What to read off a path, and how accurately.

    `read` gives arrays whose shapes do not depend on the mesh. `compare` takes the readings on a mesh and on the next
    finer one, and gives each member's relative change, which must come within `tolerance`. `sensitivity` gives about
    how much one MW misplaced at each inner node would add to that change.
    """

    read: Callable[[Trajectory], Readings]
    compare: Callable[[Readings, Readings], PerMember]
    sensitivity: Callable[[Trajectory], PerMember]
    tolerance: float


def solve_paths(problem: Problem, starts: Starts, mesh: Mesh, gauge: Gauge) -> Measured:
    """Solve on `mesh`, and refine until every member's readings meet the gauge."""
    scheme = Scheme(problem, starts, mesh)
    return solve_from(scheme, first_guess(scheme), gauge)


def solve_from(scheme: Scheme, state: Array, gauge: Gauge) -> Measured:
    attempt = converge(scheme, state)
    return _refined(_Coarse.of(attempt, gauge), gauge, attempt.iterations, [])


def solve_swing(scheme: Scheme, near: Trajectory, capacity: float, gauge: Gauge) -> Measured | None:
    """A single path like `near`, on meshes that move with its swing through `capacity`, if they meet the gauge."""
    for _anchoring in range(_MOST_ANCHORINGS):
        if not (anchored := at_swing(scheme, near, capacity)):
            break
        attempt = converge(*anchored)
        near, node = attempt.path, attempt.path.mesh.anchor
        # A date that has moved far has stretched its mesh out of shape.
        if abs(np.log(near.time[node] / anchored[0].time[node])) < _LITTLE_STRETCH:
            return _following([attempt], scheme.mesh, gauge, 0, [])
    return None


class _Coarse(NamedTuple):
    scheme: Scheme
    state: Array
    readings: Readings
    converged: PerMember
    # The error of the round before, if this mesh was adapted to it.
    error_before: float = np.inf
    # How far the readings moved on the way to this mesh, if it is the one before halved.
    change: PerMember = np.array(0.0)
    # And what those two meshes' readings extrapolate to.
    extrapolated: Readings = ()

    @classmethod
    def of(cls, attempt: Attempt, gauge: Gauge, error_before: float = np.inf) -> "_Coarse":
        path = attempt.path
        return cls(path.scheme, path.state, gauge.read(path), attempt.converged, error_before)

    def select(self, rows: Members) -> "_Coarse":
        readings = [reading[..., rows] for reading in self.readings]
        scheme, state = self.scheme.select(rows), self.state[..., rows]
        change = np.broadcast_to(self.change, self.converged.shape)[rows]
        return _Coarse(scheme, state, readings, self.converged[rows], change=change)


def _refined(coarse: _Coarse, gauge: Gauge, iterations: int, neighbours: list[Trajectory]) -> Measured:
    """`neighbours` holds the last anchored path of the same batch, if there has been one."""
    alone = not coarse.scheme.members
    if alone and not coarse.scheme.floored and not coarse.scheme.mesh.anchor:
        path = Trajectory(coarse.scheme, coarse.state, coarse.scheme.evaluate(coarse.state))
        attempts = (converge(*anchored) for anchored in at_sellouts(path, neighbours))
        if followed := _following(attempts, path.mesh, gauge, iterations, neighbours):
            return followed
    path, converged, more = attempt = converge(*coarse.scheme.refined(coarse.state), patient=alone)
    fine = _Coarse.of(attempt, gauge)
    change, steps = gauge.compare(coarse.readings, fine.readings), len(path.step)
    readings = [after + (after - before) / 3 for before, after in zip(coarse.readings, fine.readings, strict=True)]
    fine = fine._replace(change=change * coarse.converged, extrapolated=readings)
    long = alone and steps > _LONG_MESH
    if long and coarse.extrapolated and 3 * change < coarse.change < 5 * change:
        # A small difference of huge flows needs more digits than a mesh gives, and plainly extrapolation holds.
        error = change = 2 * gauge.compare(coarse.extrapolated, readings)
    else:
        # Halving cuts a second-order change by four. One that falls much faster is a coincidence.
        error = change = np.maximum(change, coarse.change / 8)
    doubts = misplaced_capacity(path)
    if doubts is not None:
        # A fleet that has been sold off can stand a rounding error below zero.
        doubts = np.abs(doubts * gauge.sensitivity(path))
        error = np.maximum(change, doubts.max(axis=0))
    met = coarse.converged & converged & (error <= gauge.tolerance)
    if not alone and not path.scheme.floored:
        # Such members go on alone, to be followed.
        abrupt = met & is_abrupt(path)
        met, fine = met & ~abrupt, fine._replace(converged=converged & ~abrupt)
    if met.all():
        return Measured(readings, error, steps, iterations + more)
    measured = Measured(readings, np.where(met, error, np.inf), steps, iterations + more)
    # Failure on one mesh is no verdict, as it may be too coarse for the path. Failure on two in a row is.
    going = ~met & (coarse.converged | converged) & (2 * steps <= _MAX_STEPS)
    if not alone:
        return _with_refined_members(measured, coarse, fine, going, gauge, neighbours)
    if not going or measured.iterations >= _MAX_ITERATIONS:
        return measured
    # Halving every step once more is cheapest if that will do, and surest if adapting has stopped helping.
    nearly = error == change < 4 * gauge.tolerance and steps < _SHORT_MESH
    third_mesh = long and error == change and not coarse.extrapolated
    if nearly or third_mesh or not converged or not error < 0.7 * coarse.error_before:
        return _refined(fine, gauge, measured.iterations, neighbours)
    scheme, state = adapted(path, float(change) / gauge.tolerance, None if doubts is None else doubts / gauge.tolerance)
    if 2 * len(scheme.step) > _MAX_STEPS:
        return measured
    attempt = converge(scheme, state)
    return _refined(
        _Coarse.of(attempt, gauge, float(error)), gauge, measured.iterations + attempt.iterations, neighbours
    )


def _following(
    attempts: Iterable[Attempt], fixed: Mesh, gauge: Gauge, iterations: int, neighbours: list[Trajectory]
) -> Measured | None:
    """The result on the first anchored mesh that meets the gauge, read at the year nodes of the `fixed` one."""
    times = fixed.nodes[fixed.year_nodes]
    following = replace(gauge, read=lambda moved: gauge.read(with_nodes_at(moved, times)))
    for attempt in attempts:
        if attempt.converged:
            neighbours[:] = [attempt.path]
            measured = _refined(_Coarse.of(attempt, following), following, iterations + attempt.iterations, [])
            if np.isfinite(measured.error):
                return measured
    return None


def _with_refined_members(
    measured: Measured, coarse: _Coarse, fine: _Coarse, going: Flags, gauge: Gauge, neighbours: list[Trajectory]
) -> Measured:
    """Members go on together while their mesh is short and Newton keeps up, and then each on a mesh of its own."""
    readings, error, steps, iterations = measured
    unsettled = np.flatnonzero(going & fine.converged)
    parts: Sequence[Members] = unsettled.tolist()
    if steps < _SHORT_MESH and len(unsettled) > 1:
        parts = np.array_split(unsettled, -(-2 * steps * len(unsettled) // MAX_BATCH_STEPS))
    stuck = [(coarse, row) for row in np.flatnonzero(going & ~fine.converged).tolist()]
    steps = np.full(len(error), steps)
    for start, rows in [(fine, rows) for rows in parts] + stuck:
        finer = _refined(start.select(rows), gauge, 0, neighbours)
        for reading, better in zip(readings, finer.readings, strict=True):
            reading[..., rows] = better
        error[rows], steps[rows], iterations = (
            finer.error,
            finer.steps,
            max(iterations, measured.iterations + finer.iterations),
        )
    return Measured(readings, error, steps, iterations)
