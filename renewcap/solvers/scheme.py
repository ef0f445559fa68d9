"""The equations of a whole path on one mesh, and their Jacobian.

Capacity and reserve live on the nodes and values at the middle of each step. Staggering them gives a second-order
scheme that does not ring however large λ is, and whose Jacobian is tridiagonal when the reserve is fixed. Decay and
discounting are integrated exactly, so a fleet that only wears out, or stands still, has no error at all.

A state is an array [unknown, member, node]. Its unknowns are the values, then the reserve if it moves, then capacity.
A value's entry n + 1 is that of the step from node n to node n + 1; its entry 0 is unused.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from renewcap.solvers.banded import Entry, solve_banded
from renewcap.solvers.mesh import bisected, near_share
from renewcap.solvers.problem import Array, Problem, Real, Rows, Starts

# MW a year of building that weigh as much as 1 €/MW of margin when a bound is tested. It leaves the solution as it
# is, but keeps Newton's method from flipping between the floor and the cap when λ is large.
_MARGIN_WEIGHT = 0.02


@dataclass(frozen=True, eq=False)
class Trajectory:
    """A solved batch at the nodes. `unit_value` is the value that drives building at each."""

    problem: Problem
    time: Array
    capacity: Array
    reserve: Array
    unit_value: Array
    start_slopes: Callable[[], tuple[Array, Array]]


class Scheme:
    def __init__(self, problem: Problem, starts: Starts, time: Array, eagerness: float = 1.0) -> None:
        """`eagerness` scales λ, for reaching a hard problem by way of easier ones."""
        self.problem, self.starts, self.time, self.eagerness = problem, starts, time, eagerness
        self.moving = problem.reserve_rate is not None
        self.values = 1 if problem.handover is None else 2
        self.step = step = time[1:] - time[:-1]
        self.middle = time[:-1] + 0.5 * step

        worn = -np.expm1(-problem.decay * step)
        self.kept = 1 - worn
        standing = worn / problem.decay  # what is left at the end of a step of one MW a year built through it
        least, most = problem.building_bounds
        self.least = standing * least if np.isfinite(least).all() else None
        self.most = standing * most if np.isfinite(most).all() else None
        response = problem.responsiveness * eagerness
        self.blend = _MARGIN_WEIGHT / (_MARGIN_WEIGHT + response)
        self.pull = self.blend * response * standing

        span = np.empty_like(step)
        span[:-1], span[-1] = self.middle[1:] - self.middle[:-1], np.inf
        lost = -np.expm1(-problem.discount * span)
        self.carried, self.earned = 1 - lost, lost / problem.discount
        if problem.reserve_rate is not None:
            self.late = step * near_share(problem.reserve_rate * step)
            self.early = step - self.late
        if problem.handover is not None:
            self.first_drives = time[:-1] < problem.handover

    def select(self, rows: Rows) -> "Scheme":
        return Scheme(self.problem.select(rows), self.starts.select(rows), self.time, self.eagerness)

    def guess(self) -> Array:
        """Capacity goes straight to its final level as far as the bounds let it, and each value is R/ρ."""
        problem, starts, age = self.problem, self.starts, self.time - self.time[0]
        state = np.empty((self.values + self.moving + 1, len(starts.capacity), len(age)))
        left = np.exp(-problem.decay * age)
        least, most = problem.building_bounds
        state[-1] = starts.final_capacity
        if self.least is not None:
            np.maximum(state[-1], starts.capacity * left + least * (1 - left) / problem.decay, out=state[-1])
        if self.most is not None:
            np.minimum(state[-1], starts.capacity * left + most * (1 - left) / problem.decay, out=state[-1])
        state[-1, :, :1] = starts.capacity
        if problem.reserve_rate is not None:
            gap = starts.reserve - starts.final_reserve
            state[-2] = starts.final_reserve + gap * np.exp(-problem.reserve_rate * age)
        for index, payoff in enumerate(problem.payoffs(self.time, state[-1], self._reserve(state))):
            state[index] = payoff.value / problem.discount
        return state

    def refined(self, state: Array) -> tuple["Scheme", Array]:
        """The scheme with every step halved, and this state carried over to it."""
        finer = Scheme(self.problem, self.starts, bisected(self.time))
        carried = bisected(state)
        for index in range(self.values):
            carried[index, :, 1::2] = carried[index, :, 2::2] = state[index, :, 1:]
        return finer, carried

    def equations(self, state: Array) -> tuple[Array, list[Entry]]:
        """Residuals [equation, member, step] and the Jacobian. The equations run: reserve, capacity, values."""
        problem, capacity, reserve = self.problem, state[-1], self._reserve(state)
        residual = np.empty((len(state), capacity.shape[0], len(self.step)))
        entries = self._building(state, residual[int(self.moving)])
        if self.moving:
            entries += self._drift(state, residual[0])
        payoffs = problem.payoffs(self.time[1:], capacity[:, 1:], reserve[:, 1:] if self.moving else reserve)
        for index, payoff in enumerate(payoffs):
            row, value = self.moving + 1 + index, state[index]
            np.subtract(value[:, 1:], self.earned * payoff.value, out=residual[row])
            residual[row, :, :-1] -= self.carried[..., :-1] * value[:, 2:]
            entries += [(row, index, 0, 1.0), (row, index, 1, -self.carried)]
            entries.append((row, len(state) - 1, 0, -self.earned * payoff.by_capacity))
            if self.moving:
                entries.append((row, len(state) - 2, 0, -self.earned * payoff.by_reserve))
        return residual, entries

    def _building(self, state: Array, residual: Array) -> list[Entry]:
        row, column = int(self.moving), len(state) - 1
        before, after = state[-1, :, :-1], state[-1, :, 1:]
        value = state[0, :, 1:] if self.values == 1 else np.where(self.first_drives, state[0, :, 1:], state[1, :, 1:])
        cost, cost_slope = self.problem.entry_cost(self.middle, 0.5 * (before + after))
        survivors = self.kept * before
        added = after - survivors
        wanted = (1 - self.blend) * added + self.pull * (value - cost)
        allowed = np.maximum(wanted, -survivors if self.least is None else self.least)
        if self.most is not None:
            np.minimum(allowed, self.most, out=allowed)
        np.subtract(added, allowed, out=residual)

        free = allowed == wanted
        pull = self.pull * free
        on_after = np.where(free, self.blend, 1.0)
        on_before = -self.kept * on_after
        if self.least is None:
            on_before *= allowed <= wanted  # on the floor at zero, the past does not matter
        if cost_slope is not None:
            on_after += 0.5 * pull * cost_slope
            on_before += 0.5 * pull * cost_slope
        entries: list[Entry] = [(row, column, 0, on_after), (row, column, -1, on_before)]
        if self.values == 1:
            return [*entries, (row, 0, 0, -pull)]
        return [*entries, (row, 0, 0, -pull * self.first_drives), (row, 1, 0, -pull * ~self.first_drives)]

    def _drift(self, state: Array, residual: Array) -> list[Entry]:
        reserve, column = state[-2], len(state) - 2
        drift, by_capacity, by_reserve = self.problem.drift(state[-1], reserve)
        wanted = reserve[:, :-1] + self.early * drift[:, :-1] + self.late * drift[:, 1:]
        # Divided by its own slope, the equation reads "next = max(0, what the step gives)", even for long steps.
        (by_reserve_before, by_reserve_after), (by_capacity_before, by_capacity_after) = map(
            _at_both_ends, (by_reserve, by_capacity)
        )
        damping = 1 / (1 - self.late * np.minimum(by_reserve_after, 0))
        excess = (reserve[:, 1:] - wanted) * damping
        np.minimum(excess, reserve[:, 1:], out=residual)
        weight = (excess <= reserve[:, 1:]) * -damping
        return [
            (0, column, 0, 1 + weight * (self.late * np.maximum(by_reserve_after, 0))),
            (0, column, -1, weight * (1 + self.early * by_reserve_before)),
            (0, column + 1, 0, weight * (self.late * by_capacity_after)),
            (0, column + 1, -1, weight * (self.early * by_capacity_before)),
        ]

    def trajectory(self, state: Array) -> Trajectory:
        problem, capacity = self.problem, state[-1]
        reserve = state[-2] if self.moving else np.broadcast_to(self.starts.reserve, capacity.shape)
        lost = -np.expm1(-0.5 * problem.discount * self.step)
        values = []
        for index, payoff in enumerate(problem.payoffs(self.time, capacity, reserve)):
            value = payoff.value / problem.discount
            value[:, :-1] = lost * value[:, :-1] + (1 - lost) * state[index, :, 1:]
            values.append(value)
        unit_value = values[0] if problem.handover is None else np.where(self.time < problem.handover, *values)
        return Trajectory(problem, self.time, capacity, reserve, unit_value, lambda: self._start_slopes(state))

    def _start_slopes(self, state: Array) -> tuple[Array, Array]:
        """How the first value changes with the starting capacity, and with the starting reserve if that moves."""
        residual, entries = self.equations(state)
        payoff = self.problem.payoffs(self.time[0], self.starts.capacity, self.starts.reserve)[0]
        lost = -np.expm1(-0.5 * self.problem.discount * self.step[0])
        slopes = np.zeros((2, state.shape[1]))
        for index, direct in enumerate(payoff[1 : 2 + self.moving]):
            push = np.zeros_like(residual)
            for row, column, shift, slope in entries:
                if shift < 0 and column == len(state) - 1 - index:
                    push[row, :, 0] = -slope[..., 0]
            later = solve_banded(entries, push)[0, :, :1]
            slopes[index] = (lost * direct / self.problem.discount + (1 - lost) * later)[:, 0]
        return slopes[0], slopes[1]

    def _reserve(self, state: Array) -> Array:
        return state[-2] if self.moving else self.starts.reserve


def _at_both_ends(slope: Real) -> tuple[Real, Real]:
    return (slope[:, :-1], slope[:, 1:]) if np.ndim(slope) == 2 and slope.shape[1] > 1 else (slope, slope)
