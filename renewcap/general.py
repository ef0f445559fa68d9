"""The paper's general forms, for researchers: any price, costs, subsidy and reserve drift, given as functions.

Everything here is in the paper's units: MW, euros and years. The functions take and return NumPy arrays.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from renewcap.solvers.mesh import fastest_rate, graded
from renewcap.solvers.path import Gauge, Readings, solve_paths
from renewcap.solvers.problem import Array, Real, Rows, Sloped, Starts
from renewcap.solvers.trajectory import Trajectory
from renewcap.solvers.values import unit_values

OfCapacity = Callable[[Real], Real]
OfState = Callable[[Real, Real], Real]


class GeneralPath(NamedTuple):
    year: Array
    capacity: Array
    reserve: Array
    unit_value: Array


@dataclass(frozen=True, kw_only=True)
class GeneralModel:
    """Competitive investors with the payoff h·(price(k, y) − φ(k) + ψ(k))⁺, who build at λ(u − α(k)).

    The equilibrium is unique if that payoff falls in k and α does not. The model is also a problem for
    `implicit_march` and `upwind_newton` and, if α is constant, for `hamilton_jacobi`.
    """

    price: OfState
    production_cost: OfCapacity
    installation_cost: OfCapacity
    subsidy: OfCapacity = np.zeros_like
    reserve_drift: OfState | None = None
    hours: float = 3000
    decay: float = math.log(2) / 10
    interest: float = 0.1
    responsiveness: float = 0.5
    can_dismantle: bool = False
    # About −∂f/∂y, per year. It only tunes the time steps.
    reserve_speed: float = 1.0

    dates = ()
    handover = None

    def path(self, capacity: float, reserve: float, years: int = 50, tolerance: float = 2e-4) -> GeneralPath:
        """The equilibrium from this state, for each year from 0 to `years`."""
        year, starts = np.arange(years + 1.0), Starts(capacity, reserve, capacity, reserve)

        def read(path: Trajectory) -> Readings:
            nodes = path.mesh.year_nodes
            return [np.array([path.capacity[nodes], (path.reserve + 0 * path.time)[nodes], path.unit_value(nodes)])]

        def compare(coarse: Readings, fine: Readings) -> Array:
            return (np.abs(fine[0] - coarse[0]).max(axis=1) / np.abs(fine[0]).max(axis=1).clip(1)).max()

        mesh = graded(0.0, years + 20 / self.interest, (), 0.1 / fastest_rate(self, starts, 0.0), 0.15, years)
        gauge = Gauge(read, compare, lambda path: 1 / (path.capacity.max() + 1), tolerance)
        return GeneralPath(year, *solve_paths(self, starts, mesh, gauge).checked().readings[0])

    def value(self, capacity: ArrayLike, reserve: ArrayLike, tolerance: float = 1e-3) -> Array:
        """U, with one row per capacity and one column per reserve."""
        k, y = np.meshgrid(np.asarray(capacity, dtype=float), np.asarray(reserve, dtype=float), indexing="ij")
        starts = Starts(k.ravel(), y.ravel(), k.ravel(), y.ravel())
        return unit_values(self, starts, 0.0, tolerance, 1e4 * tolerance)[0].reshape(k.shape)

    @property
    def discount(self) -> float:
        return self.interest + self.decay

    @property
    def building_bounds(self) -> tuple[float, float]:
        return -math.inf if self.can_dismantle else 0.0, math.inf

    @property
    def reserve_rate(self) -> float | None:
        return None if self.reserve_drift is None else self.reserve_speed

    def payoffs(self, time: Real, capacity: Real, reserve: Real) -> list[Sloped]:
        def margin(k: Real, y: Real) -> Real:
            return self.hours * (self.price(k, y) - self.production_cost(k) + self.subsidy(k))

        value, by_capacity, by_reserve = _with_slopes(margin, capacity, reserve)
        running = value > 0
        return [Sloped(value * running, by_capacity * running, by_reserve * running)]

    def entry_cost(self, time: Real, capacity: Real) -> tuple[Real, Real]:
        cost = _with_slopes(lambda k, _y: self.installation_cost(k), capacity, 0.0)
        return cost.value, cost.by_capacity

    def drift(self, capacity: Real, reserve: Real) -> Sloped:
        assert self.reserve_drift is not None
        return _with_slopes(self.reserve_drift, capacity, reserve)

    def select(self, rows: Rows) -> Self:
        return self


def _with_slopes(function: OfState, capacity: Real, reserve: Real) -> Sloped:
    """Forward differences, so that a function is never called below zero."""
    value = function(capacity, reserve) + np.zeros(np.broadcast(capacity, reserve).shape)
    step = 1e-7 * (capacity + reserve + 1.0)
    by_capacity = (function(capacity + step, reserve) - value) / step
    return Sloped(value, by_capacity, (function(capacity, reserve + step) - value) / step)
