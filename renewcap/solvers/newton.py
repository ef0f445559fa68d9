"""Semismooth Newton over whole paths, with a line search for each member of a batch."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from renewcap.solvers.budget import check_time
from renewcap.solvers.problem import Array, Real, every
from renewcap.solvers.scheme import Evaluation, Scheme
from renewcap.solvers.trajectory import Trajectory

# Converged means a residual this small after a step this small, both relative. Only capacity and reserve enter the
# equations non-linearly, so what such a step leaves is of the order of its square.
_RESIDUAL_TOLERANCE, _STEP_TOLERANCE = 2e-7, 2e-3
_MAX_ITERATIONS = 40
_MAX_SHORTENINGS = 6
_MEMORY = 4
# Below these sizes, in MW and €/MW, an error is judged absolutely.
_SMALL_CAPACITY, _SMALL_VALUE = 100.0, 1e5
# Leaving converged members behind pays only when it saves about this many steps an iteration.
_WORTH_DROPPING = 1000


class Attempt(NamedTuple):
    path: Trajectory
    converged: Real
    iterations: int


def converge(scheme: Scheme, state: Array) -> Attempt:
    with np.errstate(all="ignore"):
        attempt = _newton(scheme, state, _MAX_ITERATIONS)
        if every(attempt.converged):
            return attempt
        if not scheme.members:
            return _by_continuation(scheme, attempt.iterations)
        rows = np.flatnonzero(~attempt.converged)
        return _merged(attempt, rows, _by_continuation(scheme.select(rows), 0))


def _by_continuation(scheme: Scheme, iterations: int) -> Attempt:
    """Start with investors who barely respond, where the problem is easy, and raise λ in steps to its value."""
    state = scheme.guess()
    for eagerness in np.geomspace(3.0**-11, 1, 12).tolist():
        path, converged, more = _newton(
            Scheme(scheme.problem, scheme.starts, scheme.mesh, eagerness), state, _MAX_ITERATIONS
        )
        state, iterations = path.state, iterations + more
    return Attempt(path, converged, iterations)


def _merged(whole: Attempt, rows: Real, part: Attempt) -> Attempt:
    scheme, state, converged = whole.path.scheme, whole.path.state.copy(), whole.converged.copy()
    state[..., rows], converged[rows] = part.path.state, part.converged
    return Attempt(Trajectory(scheme, state, scheme.evaluate(state)), converged, whole.iterations + part.iterations)


def _newton(scheme: Scheme, state: Array, most: int) -> Attempt:
    values = scheme.values
    size = np.add.reduce(np.abs(state), axis=1) / state.shape[1]
    capacity_size = size[-1] + size[-2] * scheme.moving + _SMALL_CAPACITY
    weights = np.array([capacity_size**-2] * (1 + scheme.moving) + [(size[0] + _SMALL_VALUE) ** -2] * values)

    def merit_of(evaluation: Evaluation) -> Real:
        residual = evaluation.residual
        if scheme.members:
            return np.einsum("enm,enm,em->m", residual, residual, weights)
        return np.vecdot(residual, residual).dot(weights)

    evaluation = scheme.evaluate(state)
    merits = [merit_of(evaluation)]
    converged: Real = np.zeros(scheme.members, dtype=bool)
    for iteration in range(1, most + 1):
        check_time()
        step = scheme.linearise(evaluation).solve(evaluation.residual)
        # A step may raise the residual while it stays under the recent worst: a change of active bounds often must.
        bar = reduce(np.maximum if scheme.members else max, merits[-_MEMORY:]) + _RESIDUAL_TOLERANCE**2
        for _shortening in range(_MAX_SHORTENINGS + 1):
            trial = state.copy()
            trial[:, 1:] -= step
            np.maximum(trial[values:], 0.0, out=trial[values:])
            evaluation = scheme.evaluate(trial)
            merit = merit_of(evaluation)
            if every(merit < bar):
                break
            step *= np.where(merit < bar, 1.0, 0.4)
        else:
            if not np.isfinite(merit).all():
                return Attempt(Trajectory(scheme, state, scheme.evaluate(state)), converged, iteration)
        state = trial
        merits.append(merit)
        converged = merit < _RESIDUAL_TOLERANCE**2
        if every(~converged):
            continue
        total = state[-1, 1:] + (state[-2, 1:] if scheme.moving else scheme.starts.reserve) + _SMALL_CAPACITY
        converged &= np.maximum.reduce(np.abs(step[values:]) / total, axis=(0, 1)) < _STEP_TOLERANCE
        if every(converged):
            break
        if scheme.members and converged.sum() * len(total) > _WORTH_DROPPING:
            rows = np.flatnonzero(~converged)
            rest = _newton(scheme.select(rows), state[..., rows], most - iteration)
            return _merged(Attempt(Trajectory(scheme, state, evaluation), converged, iteration), rows, rest)
    return Attempt(Trajectory(scheme, state, evaluation), converged, len(merits) - 1)
