"""What a solver needs to know of a model.

    K' = X − δK,   X = λ(u − entry cost) within its bounds,   K ≥ 0
    Y' = f(K, Y),  Y ≥ 0
    u' = ρu − R(t, K, Y),  u bounded

The same code solves one path or a batch of them. In a batch, arrays gain a last axis with an entry for each member, and
a coefficient is either one number or one for each member.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol, Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Rows = NDArray[np.intp]
# A float or an array that broadcasts against the batch; the same formulas serve both.
Real = Any
# NumPy converts a Python number anew at each call, which on one path costs half as much as the call.
ZERO, ONE = np.array(0.0), np.array(1.0)


class Sloped(NamedTuple):
    """A function's value with its derivatives in capacity and in reserve."""

    value: Real
    by_capacity: Real
    by_reserve: Real


class Problem(Protocol):
    @property
    def decay(self) -> Real:
        """δ."""

    @property
    def discount(self) -> Real:
        """ρ, the rate at which a unit's payoff is discounted."""

    @property
    def responsiveness(self) -> Real:
        """λ."""

    @property
    def building_bounds(self) -> tuple[Real, Real]:
        """The least that X can be (0 or −∞) and the most."""

    @property
    def reserve_rate(self) -> Real | None:
        """About −∂f/∂y, to which the time step is fitted. None if the reserve never moves."""

    @property
    def dates(self) -> tuple[float, ...]:
        """Times at which a coefficient jumps or bends. At a date itself the new value holds."""

    @property
    def handover(self) -> float | None:
        """If there are two payoffs, the date from which the second one's value drives building."""

    def payoffs(self, time: Real, capacity: Real, reserve: Real) -> Sequence[Sloped]:
        """R."""

    def entry_cost(self, time: Real, capacity: Real) -> tuple[Real, Real | None]:
        """What an investor pays for one MW, and its derivative in capacity (None if it does not depend on it)."""

    def drift(self, capacity: Real, reserve: Real) -> Sloped:
        """f."""

    def select(self, rows: Rows) -> Self:
        """The problem for some members of the batch."""


class Starts(NamedTuple):
    """Where a path starts and, as a first guess, where it is heading: four numbers, or four arrays for a batch."""

    capacity: Real
    reserve: Real
    final_capacity: Real
    final_reserve: Real

    def select(self, rows: Rows) -> "Starts":
        return Starts(*(rows_of(part, rows) for part in self))


def rows_of(coefficient: Real, rows: Rows) -> Real:
    return coefficient[rows] if isinstance(coefficient, np.ndarray) else coefficient


def largest(coefficient: Real) -> Real:
    """As `np.max`, which takes microseconds over a plain number."""
    return coefficient.max() if isinstance(coefficient, np.ndarray) else coefficient


def every(flags: Real) -> bool:
    """As `np.all` of booleans, and ten times as fast on a few."""
    return 0 not in flags.tobytes() if isinstance(flags, np.ndarray) else bool(flags)


def some(flags: Real) -> bool:
    return bool(np.count_nonzero(flags)) if isinstance(flags, np.ndarray) else bool(flags)


def capacity_drift(problem: Problem, capacity: Real, value: Real) -> tuple[Real, Real]:
    """K' of a problem without dates, and its derivative in the value."""
    wanted = problem.responsiveness * (value - problem.entry_cost(0.0, capacity)[0])
    building = np.minimum(np.maximum(wanted, problem.building_bounds[0]), problem.building_bounds[1])
    return building - problem.decay * capacity, problem.responsiveness * (building == wanted)
