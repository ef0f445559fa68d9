"""A path that meets no floor, cap or date, by Chebyshev collocation in the logarithm of time.

Such a path is smooth, so a few dozen nodes give it to five digits, with no second mesh. Building is free all along,
so u = α + (K' + δK)/λ, and the value's equation (8) leaves capacity as the only unknown:

    (ρ − d/dt)(d/dt + δ) K / λ + ρα = R(K, Y)
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from scipy.linalg.lapack import dgesv

from renewcap.solvers.budget import check_time
from renewcap.solvers.guess import approach_rate
from renewcap.solvers.mesh import Mesh
from renewcap.solvers.problem import Array, Problem, Real, Starts

NODES = 32
_IDENTITY, _POINTS = np.eye(NODES), chebyshev.chebpts2(NODES)
# These take values at the points to the coefficients of their series, and to its derivative at the points.
_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_POINTS, NODES - 1))
_DERIVATIVE = chebyshev.chebvander(_POINTS, NODES - 2) @ chebyshev.chebder(_COEFFICIENTS)
# The size of the last few coefficients stands for that of all those left out.
_LAST_COEFFICIENTS = _COEFFICIENTS[-4:].T.copy()
_MAX_ITERATIONS, _STEP_TOLERANCE = 6, 1e-3
# Nodes are about evenly spaced over this many of the mesh's first steps, and geometrically after that.
_EVEN_STEPS = 12


class SmoothPath(NamedTuple):
    """`time` holds the mesh's years, and then two Gauss points in each of its steps, which have `weights`.

    `states` holds capacity, reserve and value at those times, and `errors` an estimate for each of the three.
    """

    time: Array
    weights: Array
    states: Array
    building: Array
    errors: Array
    iterations: int


class _Basis(NamedTuple):
    """`derivative` is d/dt at the `nodes`, and `sampling` takes a row of values there to those at `sample_times`."""

    nodes: Array
    derivative: Array
    sample_times: Array
    sampling: Array
    weights: Array


@lru_cache(maxsize=64)
def _basis(mesh: Mesh) -> _Basis:
    unit = _EVEN_STEPS * mesh.step[0]
    half_span = 0.5 * math.log1p(mesh.nodes[-1] / unit)
    nodes = unit * np.expm1(half_span * (_POINTS + 1))
    gauss_points = mesh.middle[:, None] + mesh.step[:, None] * np.array([-1, 1]) / math.sqrt(12)
    times = np.append(mesh.nodes[mesh.year_nodes], gauss_points)
    sampling = _COEFFICIENTS.T @ chebyshev.chebvander(np.log1p(times / unit) / half_span - 1, NODES - 1).T
    sampling[:, 0] = _IDENTITY[0]  # so that the start is given back to the last digit
    derivative = _DERIVATIVE / (half_span * (nodes + unit))[:, None]
    return _Basis(nodes, derivative, times, sampling, 0.5 * mesh.step.repeat(2))


def smooth_path(problem: Problem, starts: Starts, mesh: Mesh) -> SmoothPath | None:
    """For a constant cost and a linear drift. None if the path meets a bound, or Newton's method does not settle."""
    rate, gap = approach_rate(problem, starts, 0.0), starts.final_capacity - starts.capacity
    least, most = problem.building_bounds
    first_building = problem.decay * starts.capacity + rate * gap
    if not (least < first_building < most and starts.final_capacity > 0 and starts.final_reserve > 0):
        return None
    basis, cost = _basis(mesh), problem.entry_cost(0.0, starts.capacity)[0]
    with np.errstate(all="ignore"):
        settled = _newton(problem, starts, basis, cost, starts.capacity - gap * np.expm1(-rate * basis.nodes))
    if settled is None:
        return None
    at_nodes, iterations = settled
    states = at_nodes @ basis.sampling
    if problem.reserve_rate is None:
        states[1] = starts.reserve
    building = problem.responsiveness * (states[2] - cost)
    if not (least < building.min() and building.max() < most and states[:2, 1:].min() > 0):
        return None
    errors = np.abs(at_nodes @ _LAST_COEFFICIENTS).sum(axis=1)
    return SmoothPath(basis.sample_times, basis.weights, states, building, errors, iterations)


def _newton(problem: Problem, starts: Starts, basis: _Basis, cost: Real, capacity: Array) -> tuple[Array, int] | None:
    """Capacity, reserve and value at the nodes, and the iterations that they took."""
    margin = (basis.derivative + problem.decay * _IDENTITY) / problem.responsiveness  # takes K to u − α
    operator = problem.discount * margin
    operator[:-1] -= basis.derivative[:-1] @ margin  # at the far end, u' = 0
    reserve_alone, following = _reserve_response(problem, starts, basis)
    reserve = reserve_alone if following is None else reserve_alone + following @ capacity
    small = _STEP_TOLERANCE * min(starts.capacity + starts.reserve, starts.final_capacity + starts.final_reserve)
    for iteration in range(1, _MAX_ITERATIONS + 1):
        check_time()
        payoff = problem.payoffs(0.0, capacity, reserve)[0]
        residual = operator @ capacity + problem.discount * cost - payoff.value
        jacobian = operator - payoff.by_capacity * _IDENTITY
        if following is not None:
            jacobian -= payoff.by_reserve[:, None] * following
        step = _solved(jacobian[1:, 1:], residual[1:])
        capacity[1:] -= step
        if following is not None:
            reserve = reserve_alone + following @ capacity
        if np.abs(step).max() < small:
            states = np.empty((3, NODES))
            states[0], states[1], states[2] = capacity, reserve, cost + margin @ capacity
            return states, iteration
    return None


def _reserve_response(problem: Problem, starts: Starts, basis: _Basis) -> tuple[Array | float, Array | None]:
    """Y = the first + the second @ K, which solves the linear drift (35). The second is None for a fixed reserve."""
    if problem.reserve_rate is None:
        return starts.reserve, None
    drift = problem.drift(0.0, 0.0)
    equations = basis.derivative - drift.by_reserve * _IDENTITY
    equations[0] = _IDENTITY[0]
    inverse = _solved(equations, _IDENTITY)
    following = drift.by_capacity * inverse
    following[:, 0] = 0
    return starts.reserve * inverse[:, 0] + drift.value * inverse[:, 1:].sum(axis=1), following


def _solved(matrix: Array, right: Array) -> Array:
    """As `np.linalg.solve`, whose checks take as long as a system this small. A singular one gives NaN."""
    solution, singular = dgesv(matrix, right)[2:]
    return solution * np.nan if singular else solution
