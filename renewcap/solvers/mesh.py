"""Time meshes: short steps at the start and round each date, growing geometrically away from them."""

import math
from functools import lru_cache

import numpy as np

from renewcap.solvers.problem import Array, Problem, Real, Starts


def fastest_rate(problem: Problem, starts: Starts, time: float) -> float:
    """How quickly the state can move at first, per year: the mesh must resolve it."""
    slope = problem.payoffs(time, starts.capacity, starts.reserve)[0].by_capacity
    squared = problem.responsiveness * np.abs(slope) + problem.discount**2
    if problem.reserve_rate is not None:
        squared = squared + problem.reserve_rate**2
    return math.sqrt(squared.max())


def graded(
    start: float, end: float, dates: tuple[float, ...], first_step: float, growth: float, whole_years: int = 0
) -> Array:
    """Nodes from `start` to at least `end`, among them each date and each whole year up to `whole_years`.

    A date has two nodes, a rounding error apart, so that a payoff that jumps is seen from both sides.
    """
    # Rounding lets neighbouring scenarios share a mesh.
    first_step = 2.0 ** (math.floor(2 * math.log2(first_step)) / 2)
    end = 2.0 ** math.ceil(math.log2(end))
    return _graded(start, end, tuple(date for date in dates if start < date < end), first_step, growth, whole_years)


@lru_cache(maxsize=256)
def _graded(
    start: float, end: float, dates: tuple[float, ...], first_step: float, growth: float, whole_years: int
) -> Array:
    fixed = sorted({*dates, *range(1, whole_years + 1), end})
    nodes, time = [start], start
    for stop in fixed:
        while time < stop:
            step = first_step + growth * (time - start)
            for date in dates:
                step = min(step, first_step + growth * max(time - date, (date - time) / (1 + growth)))
            pieces = math.ceil((stop - time) / step - 0.25)
            # Far from zero a tiny step could round to nothing.
            time = stop if pieces <= 1 else max(time + (stop - time) / pieces, math.nextafter(time, stop))
            if time == stop and stop in dates:
                nodes.append(math.nextafter(stop, start))
            nodes.append(time)
    mesh = np.array(nodes, dtype=float)
    mesh.flags.writeable = False
    return mesh


def bisected(nodes: Array) -> Array:
    """The values with the mean of each neighbouring pair between them, along the last axis."""
    finer = np.empty((*nodes.shape[:-1], 2 * nodes.shape[-1] - 1))
    finer[..., ::2] = nodes
    finer[..., 1::2] = 0.5 * (nodes[..., 1:] + nodes[..., :-1])
    return finer


def near_share(z: Real) -> Real:
    """Of the integral of e^(−zs) times a straight line on 0 ≤ s ≤ 1, the weight of the line's value at s = 0."""
    z = np.maximum(z, 1e-5)
    return -1 / np.expm1(-z) - 1 / z
