"""Semismooth Newton over whole paths, with a line search for each member of the batch."""

import numpy as np
from numpy.typing import NDArray

from renewcap.solvers.banded import solve_banded
from renewcap.solvers.budget import check_time
from renewcap.solvers.problem import Array
from renewcap.solvers.scheme import Scheme

Flags = NDArray[np.bool_]

_STEP_TOLERANCE = 1e-7
_MAX_ITERATIONS = 40
_MAX_HALVINGS = 6
_MEMORY = 4
# Below these sizes, in MW and €/MW, a change is judged absolutely.
_SMALL_CAPACITY, _SMALL_VALUE = 100.0, 1e5
# Dropping converged members pays only when it saves about this many nodes an iteration.
_WORTH_DROPPING = 600


def converge(scheme: Scheme, state: Array) -> tuple[Flags, int]:
    """Solve in place, from `state`. Returns which members converged, and the iterations taken."""
    with np.errstate(all="ignore"):
        done, iterations = _newton(scheme, state)
        if not done.all():
            rows = np.flatnonzero(~done)
            state[:, rows], done[rows], more = _by_continuation(scheme.select(rows))
            iterations += more
    return done, iterations


def _by_continuation(scheme: Scheme) -> tuple[Array, Flags, int]:
    """Start with investors who barely respond, where the problem is easy, and raise λ in steps to its value."""
    state, total = scheme.guess(), 0
    for eagerness in np.geomspace(3.0**-11, 1, 12):
        done, iterations = _newton(Scheme(scheme.problem, scheme.starts, scheme.time, eagerness), state)
        total += iterations
    return state, done, total


def _newton(scheme: Scheme, result: Array) -> tuple[Flags, int]:
    state, values = result.copy(), scheme.values
    rows = np.arange(state.shape[1])
    done = np.zeros(len(rows), dtype=bool)
    weight = _weights(scheme, state)
    residual, entries = scheme.equations(state)
    merits = [_merit(residual, weight)]
    for iteration in range(1, _MAX_ITERATIONS + 1):
        check_time()
        step = solve_banded(entries, residual)
        size = np.abs(state[:, :, 1:])
        size[:values] += _SMALL_VALUE
        size[values:] += _SMALL_CAPACITY
        change = (np.abs(step) / size).max(axis=(0, 2))
        if not np.isfinite(change).all():
            break
        small = change < _STEP_TOLERANCE
        trial = _moved(state, step, values)
        done[rows] = small
        if small.all():
            result[:, rows] = trial
            return done, iteration
        if small.sum() * step.shape[2] > _WORTH_DROPPING:
            result[:, rows[small]] = trial[:, small]
            going = np.flatnonzero(~small)
            scheme, rows, small = scheme.select(going), rows[going], small[going]
            state, trial, step, weight = state[:, going], trial[:, going], step[:, going], weight[:, going]
            merits = [merit[going] for merit in merits]
        # A step may raise the residual as long as it stays under the recent worst: a change of active bounds often must.
        bar = np.max(merits, axis=0)
        for halvings in range(_MAX_HALVINGS + 1):
            residual, entries = scheme.equations(trial)
            merit = _merit(residual, weight)
            accepted = (merit < bar) | small
            if halvings == _MAX_HALVINGS or accepted.all():
                break
            step = step * np.where(accepted, 1.0, 0.4)[:, None]
            trial = _moved(state, step, values)
        state, merits = trial, [*merits[1 - _MEMORY :], merit]
    result[:, rows] = state
    return done, iteration


def _moved(state: Array, step: Array, values: int) -> Array:
    moved = state.copy()
    moved[:, :, 1:] -= step
    np.maximum(moved[values:], 0, out=moved[values:])
    return moved


def _weights(scheme: Scheme, state: Array) -> Array:
    """One over the squared size of each equation's terms, [equation, member]."""
    size = np.abs(state[:, :, 1:]).mean(axis=2)
    weight = np.empty_like(size)
    weight[: -scheme.values] = size[scheme.values :].sum(axis=0) + 10 * _SMALL_CAPACITY
    weight[-scheme.values :] = size[0] + _SMALL_VALUE
    return weight**-2


def _merit(residual: Array, weight: Array) -> Array:
    return np.einsum("emn,emn,em->m", residual, residual, weight)
