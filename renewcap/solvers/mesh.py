"""Time meshes: short steps at the start and round each date, growing geometrically away from them."""

import math
from functools import lru_cache

import numpy as np

from renewcap.solvers.problem import Array, Problem, Real, Rows, Starts, largest

# After the last year that is read, steps grow again from one year: what follows it still shapes its value.
_TAIL_GROWTH = 0.3
# A start on an empty market takes steps of seconds, through which Newton's method would crawl if a date had them too.
_LEAST_AT_DATE = 1e-2  # years


class Mesh:
    """`span` runs from the middle of each step to the middle of the next, and is infinite for the last.

    `year_nodes` are the nodes that are read, usually the whole years. They keep their times when a mesh is refined.
    `anchor`, unless it is 0, is a node at which capacity is `anchor_capacity`, and the mesh moves with it.
    """

    def __init__(self, nodes: Array, year_nodes: Rows, anchor: int = 0, anchor_capacity: float = 0.0) -> None:
        self.nodes, self.year_nodes, self.anchor, self.anchor_capacity = nodes, year_nodes, anchor, anchor_capacity
        self.step = np.diff(nodes)
        self.middle = nodes[:-1] + 0.5 * self.step
        self.span = np.diff(self.middle, append=np.inf)
        for array in (self.nodes, self.year_nodes, self.step, self.middle, self.span):
            array.flags.writeable = False

    @property
    def sellout(self) -> int:
        """The anchor, if it is where the last plant goes."""
        return 0 if self.anchor_capacity else self.anchor


def fastest_rate(problem: Problem, starts: Starts, time: float) -> float:
    """How quickly the state can move at first, per year: the mesh must resolve it."""
    slope = problem.payoffs(time, starts.capacity, starts.reserve)[0].by_capacity
    reserve_rate = 0.0 if problem.reserve_rate is None else problem.reserve_rate
    squared = problem.responsiveness * np.abs(slope) + problem.discount**2 + reserve_rate**2
    if problem.building_bounds[0] < 0:
        # A fleet that would not pay even if it were the last plant is sold off at a pace of its own.
        value = problem.payoffs(time, starts.final_capacity, starts.final_reserve)[0].value / problem.discount
        selling = problem.responsiveness * np.maximum(problem.entry_cost(time, starts.capacity)[0] - value, 0)
        squared = squared + (selling / (starts.capacity + starts.reserve + 1)) ** 2
    return math.sqrt(largest(squared))


def graded(
    start: float, end: float, dates: tuple[float, ...], first_step: float, growth: float, whole_years: int = 0
) -> Mesh:
    """Nodes from `start` to at least `end`, among them each date and each whole year up to `whole_years`.

    A date has two nodes, a rounding error apart, so that a payoff that jumps is seen from both sides.
    """
    # Rounding lets neighbouring scenarios share a mesh.
    first_step = 2.0 ** (math.floor(2 * math.log2(first_step)) / 2)
    end = start + 2.0 ** (math.ceil(2 * math.log2(end - start)) / 2)
    return _graded(start, end, tuple(date for date in dates if start < date < end), first_step, growth, whole_years)


@lru_cache(maxsize=64)
def _graded(
    start: float, end: float, dates: tuple[float, ...], first_step: float, growth: float, whole_years: int
) -> Mesh:
    nodes, time, at_date = [start], start, max(first_step, _LEAST_AT_DATE)
    for stop in sorted({*dates, *range(1, whole_years + 1), end}):
        while time < stop:
            step = first_step + growth * (time - start)
            if time >= whole_years > 0:
                step = min(first_step + growth * whole_years, 1) + _TAIL_GROWTH * (time - whole_years)
            for date in dates:
                step = min(step, at_date + growth * max(time - date, (date - time) / (1 + growth)))
            pieces = math.ceil((stop - time) / step - 0.25)
            # Far from zero a tiny step could round to nothing.
            time = stop if pieces <= 1 else max(time + (stop - time) / pieces, math.nextafter(time, stop))
            if time == stop and stop in dates:
                nodes.append(math.nextafter(stop, start))
            nodes.append(time)
    return Mesh(np.array(nodes, dtype=float), np.searchsorted(nodes, np.arange(whole_years + 1)))


@lru_cache(maxsize=32)
def halved(mesh: Mesh) -> Mesh:
    nodes = np.empty(2 * len(mesh.nodes) - 1)
    # In a step too short to split, the new node joins the earlier end, on the same side of the date.
    nodes[::2], nodes[1::2] = mesh.nodes, np.where(mesh.middle < mesh.nodes[1:], mesh.middle, mesh.nodes[:-1])
    return Mesh(nodes, 2 * mesh.year_nodes, 2 * mesh.anchor, mesh.anchor_capacity)


def near_share(z: Real) -> Real:
    """Of the integral of e^(−zs) times a straight line on 0 ≤ s ≤ 1, the weight of the line's value at s = 0."""
    z = np.minimum(-z, -1e-5)
    return np.reciprocal(z) - np.reciprocal(np.expm1(z))
