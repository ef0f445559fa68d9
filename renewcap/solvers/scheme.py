"""The equations of a whole path on one mesh, and their Jacobian.

Capacity and reserve live on the nodes and values at the middle of each step. Staggering them gives a second-order
scheme that does not ring however large λ is, and whose Jacobian is tridiagonal when the reserve is fixed. Decay and
discounting are integrated exactly, so a fleet that only wears out, or stands still, has no error at all.

A state is an array [unknown, node, member]. Its unknowns are the values, then the reserve if it moves, then capacity.
A value's entry n + 1 is that of the step from node n to node n + 1; its entry 0 is unused. The equations run in the
order reserve, capacity, values, which makes the band narrowest.

On a single path the time goes to NumPy's overhead for each call, so this file spends as few calls as it can.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from renewcap.solvers.banded import Band, Place
from renewcap.solvers.mesh import Mesh, halved, near_share
from renewcap.solvers.problem import ONE, ZERO, Array, Problem, Real, Rows, Sloped, Starts, every, largest

# MW a year of building that weigh as much as 1 €/MW of margin when a bound is tested. It leaves the solution as it
# is, but keeps Newton's method from flipping between the floor and the cap when λ is large.
_MARGIN_WEIGHT = 0.02


class Evaluation(NamedTuple):
    """A state's residuals, [equation, step, member], and what the Jacobian there is made from."""

    residual: Array
    payoffs: Sequence[Sloped]
    free: Real
    on_zero: Real | None
    cost_slope: Real | None
    drift: Sloped | None
    reserve_weight: Real


class Habit(NamedTuple):
    """Investors who move only `eagerness` of the way from the building behind `capacity` to what they would choose.

    It makes a hard problem easy, and changes nothing once `capacity` is the solution.
    """

    capacity: Array
    eagerness: float


@cache
def _places(values: int, moving: bool) -> tuple[Place, ...]:
    """In the order in which `Scheme.linearise` fills them."""
    capacity, reserve, row = values + moving, values, int(moving)
    places = [(row, capacity, 0), (row, capacity, -1)]
    for index in range(values):
        places += [(row, index, 0), (row + 1 + index, capacity, 0), *[(row + 1 + index, reserve, 0)] * moving]
    places += [(0, reserve, -1), (0, capacity, 0), (0, capacity, -1), (0, reserve, 0)] * moving
    return (*places, *((row + 1 + index, index, shift) for index in range(values) for shift in (0, 1)))


class Scheme:
    def __init__(self, problem: Problem, starts: Starts, mesh: Mesh, habit: Habit | None = None) -> None:
        self.problem, self.starts, self.mesh = problem, starts, mesh
        self.moving, self.values = problem.reserve_rate is not None, 1 if problem.handover is None else 2
        self.members: tuple[int, ...] = getattr(starts.capacity, "shape", ())
        times = mesh.nodes, mesh.step, mesh.middle, mesh.span
        self.time, self.step, self.middle, span = (time[:, None] for time in times) if self.members else times

        change = np.expm1(-problem.decay * self.step)
        self.kept = change + ONE
        # What stands at the end of a step, of one MW a year built through it, is change / -decay.
        least, most = problem.building_bounds
        self.floored = least == 0
        self.most = change * (most / -problem.decay) if largest(most) < math.inf else None
        response, self.allowance = problem.responsiveness, None
        if habit is not None:
            response = response * habit.eagerness
            rate = (habit.capacity[1:] - self.kept * habit.capacity[:-1]) * problem.decay / np.maximum(-change, 1e-9)
            self.allowance = rate * (1 - habit.eagerness) / response
        inertia = response / (_MARGIN_WEIGHT + response)
        self.inertia, self.push = np.asarray(inertia), change * (_MARGIN_WEIGHT * inertia / problem.decay)
        change = np.expm1(-problem.discount * span)
        self.spent, self.carried = change / problem.discount, change[:-1] + ONE
        if problem.reserve_rate is not None:
            self.late = self.step * near_share(problem.reserve_rate * self.step)
            self.early = self.step - self.late
        self.steady_weight: Array | None = None
        self.weight_in_band: Array | None = None
        if problem.handover is not None:
            self.first_drives = self.time[:-1] < problem.handover

        self.shape = (self.values + self.moving + 1, len(mesh.step), *self.members)
        self.band = Band(self.shape, _places(self.values, self.moving))
        for index in range(-2 * self.values, 0, 2):
            self.band.slopes[index].fill(1.0)
            np.negative(self.carried, out=self.band.slopes[index + 1])

    def select(self, rows: Rows) -> "Scheme":
        return Scheme(self.problem.select(rows), self.starts.select(rows), self.mesh)

    def refined(self, state: Array) -> tuple["Scheme", Array]:
        """The scheme with every step halved, and this state carried over to it."""
        finer = state.repeat(2, axis=1)[:, 1:]
        finer[self.values :, 1::2] = 0.5 * (state[self.values :, 1:] + state[self.values :, :-1])
        return Scheme(self.problem, self.starts, halved(self.mesh)), finer

    def reserve(self, state: Array) -> Real:
        return state[-2] if self.moving else self.starts.reserve

    def evaluate(self, state: Array) -> Evaluation:
        problem, capacity, reserve, residual = self.problem, state[-1], self.reserve(state), np.empty(self.shape)
        row = int(self.moving)
        payoffs = problem.payoffs(self.time, capacity, reserve) if self.floored else self._payoffs_past_zero(state)
        for index, payoff in enumerate(payoffs):
            value, excess = state[index], residual[row + 1 + index]
            np.add(value[1:], self.spent * payoff.value[1:], out=excess)
            before_last = excess[:-1]
            before_last -= self.carried * value[2:]

        driver = state[0, 1:] if self.values == 1 else np.where(self.first_drives, state[0, 1:], state[1, 1:])
        cost, cost_slope = problem.entry_cost(self.middle, capacity)
        if cost_slope is not None:
            cost = 0.5 * (cost[1:] + cost[:-1])
        if self.allowance is not None:
            cost = cost - self.allowance
        survivors = self.kept * capacity[:-1]
        added = capacity[1:] - survivors
        wanted = self.inertia * added + self.push * (cost - driver)
        allowed = np.maximum(wanted, ZERO if self.floored else -survivors)
        if self.most is not None:
            np.minimum(allowed, self.most, out=allowed)
        np.subtract(added, allowed, out=residual[row])
        on_zero = None if self.floored else allowed > wanted

        drift = weight = None
        if self.moving:
            drift = problem.drift(capacity, reserve)
            weight, after = self._reserve_weight(drift), reserve[1:]
            excess = self.early * drift.value[:-1] + self.late * drift.value[1:] + reserve[:-1] - after
            above_zero = np.multiply(excess, weight, out=residual[0]) <= after
            if not every(above_zero):
                np.minimum(residual[0], after, out=residual[0])
                weight = weight * above_zero
        return Evaluation(residual, payoffs, allowed == wanted, on_zero, cost_slope, drift, weight)

    def _reserve_weight(self, drift: Sloped) -> Array:
        """Divided by its own slope, the equation reads "next = max(0, what the step gives)", even for long steps."""
        if self.steady_weight is not None:
            return self.steady_weight
        weight = -1.0 / (ONE + self.late * abs(self._ends(drift.by_reserve)[1]))
        if not (self._varies(drift.by_capacity) or self._varies(drift.by_reserve)):
            self.steady_weight = weight
        return weight

    def _payoffs_past_zero(self, state: Array) -> list[Sloped]:
        """Under dismantling an iterate finds its floor by falling below zero. There, payoffs go on straight."""
        below = np.minimum(state[-1], 0.0)
        payoffs = self.problem.payoffs(self.time, state[-1] - below, self.reserve(state))
        return [payoff._replace(value=payoff.value + payoff.by_capacity * below) for payoff in payoffs]

    def linearise(self, at: Evaluation) -> Band:
        slopes = iter(self.band.slopes)
        free = at.free.astype(float)
        push, on_after = self.push * free, np.subtract(ONE, self.inertia * free, out=next(slopes))
        on_before = np.multiply(self.kept[1:], -on_after[1:], out=next(slopes))
        if at.on_zero is not None:
            on_before[at.on_zero[1:]] = 0
        if at.cost_slope is not None:
            on_after -= 0.5 * push * at.cost_slope[1:]
            on_before -= 0.5 * push[1:] * at.cost_slope[1:-1]
        for index, payoff in enumerate(at.payoffs):
            next(slopes)[:] = push if self.values == 1 else push * (self.first_drives != index)
            np.multiply(self.spent, payoff.by_capacity[1:], out=next(slopes))
            if self.moving:
                np.multiply(self.spent, payoff.by_reserve[1:], out=next(slopes))
        # A linear drift keeps its rows from one iterate to the next, until the reserve meets zero.
        if at.drift is not None and at.reserve_weight is not self.weight_in_band:
            self.weight_in_band = at.reserve_weight
            weight, (by_capacity, by_reserve) = at.reserve_weight, map(self._ends, at.drift[1:])
            next(slopes)[:] = (weight * (ONE + self.early * by_reserve[0]))[1:]
            np.multiply(weight, self.late * by_capacity[1], out=next(slopes))
            next(slopes)[:] = (weight * (self.early * by_capacity[0]))[1:]
            np.add(ONE, weight * (self.late * (by_reserve[1] + abs(by_reserve[1]))), out=next(slopes))
        return self.band

    def _ends(self, slope: Real) -> tuple[Real, Real]:
        """A slope at the start and at the end of each step, whether or not it varies along the path."""
        return (slope[:-1], slope[1:]) if self._varies(slope) else (slope, slope)

    def _varies(self, slope: Real) -> bool:
        return getattr(slope, "ndim", 0) > len(self.members)
