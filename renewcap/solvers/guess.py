"""Where Newton's method starts: the path as it would be if the payoff were linear, held within the bounds."""

import numpy as np

from renewcap.solvers.problem import Array, largest
from renewcap.solvers.scheme import Scheme


def first_guess(scheme: Scheme) -> Array:
    """A state of the scheme. Each value is R/ρ."""
    problem, starts, start = scheme.problem, scheme.starts, float(scheme.mesh.nodes[0])
    age = scheme.time - start if start else scheme.time
    state = np.empty((scheme.shape[0], len(age), *scheme.members))
    capacity, gap = state[-1], starts.capacity - starts.final_capacity
    payoff = problem.payoffs(start, starts.final_capacity + 0.3 * gap, starts.reserve)[0]
    slope = payoff.by_capacity
    if problem.reserve_rate is not None:
        # The MW of reserve that come or go with each MW of capacity, while there is a reserve.
        following = problem.drift(starts.capacity, starts.reserve).by_capacity / problem.reserve_rate
        following = following * (starts.final_reserve > 0)
        slope = slope + following * payoff.by_reserve

    # The stable root of the linearised equations.
    discriminant = (problem.discount + problem.decay) ** 2 + 4 * problem.responsiveness * abs(slope)
    np.exp((0.5 * (problem.discount - problem.decay - discriminant**0.5)) * age, out=capacity)
    capacity *= gap
    if not scheme.floored:
        # A fleet that does not pay is sold off at a steady pace, and meets zero in a finite time.
        loss = np.maximum(problem.entry_cost(start, starts.capacity)[0] - payoff.value / problem.discount, 0.0)
        np.minimum(capacity, np.maximum(gap - problem.responsiveness * loss * age, 0.0), out=capacity)
    capacity += starts.final_capacity
    if scheme.floored and largest(gap) > 0:
        np.maximum(capacity, starts.capacity * np.exp(-problem.decay * age), out=capacity)
    if scheme.most is not None:
        ceiling = problem.building_bounds[1] / problem.decay
        np.minimum(capacity, ceiling + (starts.capacity - ceiling) * np.exp(-problem.decay * age), out=capacity)
    capacity[0] = starts.capacity

    if problem.reserve_rate is not None:
        resting = starts.final_reserve + following * (capacity - starts.final_capacity)
        np.maximum(resting + (starts.reserve - resting[0]) * np.exp(-problem.reserve_rate * age), 0, out=state[-2])
        state[-2, 0] = starts.reserve
    for index, payoff in enumerate(problem.payoffs(scheme.time, capacity, scheme.reserve(state))):
        np.divide(payoff.value, problem.discount, out=state[index])
    return state
