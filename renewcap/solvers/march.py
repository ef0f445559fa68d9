"""The paper's first scheme: march the one-dimensional master equation outward from the long-run state."""

import numpy as np
from scipy.optimize import brentq

from renewcap.solvers.problem import Array, Problem, capacity_drift


def implicit_march(problem: Problem, reserve: float, resting_capacity: float, capacities: Array) -> Array:
    """U on rising `capacities`, for a fixed reserve and no dates. First order in the spacing.

    Capacity flows toward k*, so U at each point follows from its neighbour on that side, by the implicit step
    ρu = R(k) + K'(k, u)·(u_neighbour − u)/(k_neighbour − k). The paper solves this as a quadratic; with bounds on
    building it is only piecewise so, and the root is bracketed instead: it lies between R/ρ and the neighbour's value.
    """

    def perpetuity(capacity: float) -> float:
        return float(problem.payoffs(0.0, capacity, reserve)[0].value / problem.discount)

    def step(capacity: float, neighbour: float, known: float) -> float:
        alone = perpetuity(capacity)

        def residual(value: float) -> float:
            approach = max(capacity_drift(problem, capacity, value)[0] / (neighbour - capacity), 0.0)
            return problem.discount * (value - alone) - approach * (known - value)

        return alone if capacity == neighbour or alone == known else brentq(residual, known, alone, xtol=1e-9)

    values, split = np.empty(len(capacities)), int(np.searchsorted(capacities, resting_capacity))
    for outward in (range(split - 1, -1, -1), range(split, len(capacities))):
        neighbour, known = resting_capacity, perpetuity(resting_capacity)
        for index in outward:
            values[index] = step(capacities[index], neighbour, known)
            neighbour, known = capacities[index], values[index]
    return values
