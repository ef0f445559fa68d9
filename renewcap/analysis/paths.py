"""Yearly paths and bills of a batch of economies, in model units, with error control."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from renewcap.model.bill import step_bills
from renewcap.model.economy import KW_PER_MW, MW_PER_GW, Economy
from renewcap.model.long_run import State, resting_state
from renewcap.scenario import Scenario
from renewcap.solvers.mesh import fastest_rate, graded
from renewcap.solvers.path import Measured, Readings, solve_paths
from renewcap.solvers.problem import Array, Starts
from renewcap.solvers.scheme import Trajectory

# The largest relative change allowed when every step is halved. What is left after extrapolation is far smaller.
TOLERANCE = 5e-4
_FIRST_STEP, _GROWTH = 0.08, 0.14
_DISCOUNT_TIMES = 20
# Below these sizes a series is judged absolutely: capacity, reserve, price, value. Then the same for money.
_SMALL_SERIES = np.array([MW_PER_GW, MW_PER_GW, 1.0, KW_PER_MW])
_SMALL_COST = 5e9


class Case(NamedTuple):
    """All that a path depends on. `years` is the last year that is read off it."""

    economy: Economy
    start: State
    years: int

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        start = State(scenario.system.renewable_capacity * MW_PER_GW, scenario.system.reserve_capacity * MW_PER_GW)
        return cls(Economy.of(scenario), start, max(scenario.horizon, scenario.planner.year))


@dataclass(frozen=True, eq=False)
class Yearly:
    """`series` holds capacity, reserve, price and value for each year. `bills` holds the parts of `step_bills` for
    each year, and in its last column those of all later years."""

    series: Array
    bills: Array
    error: float
    steps: int
    iterations: int
    far_end: float

    @property
    def support_cost(self) -> float:
        return float(self.bills[-1].sum())


def starts_of(cases: Sequence[Case]) -> Starts:
    final = [resting_state(case.economy.frozen_at(math.inf), case.start.reserve) for case in cases]
    return Starts.of(*zip(*(case.start for case in cases), strict=True), *zip(*final, strict=True))


def yearly_mesh(economy: Economy, starts: Starts, years: int) -> Array:
    far_end = max(years, *economy.dates, 0) + _DISCOUNT_TIMES / float(np.min(economy.interest))
    first_step = _FIRST_STEP / fastest_rate(economy, starts, 0.0)
    return graded(0.0, far_end, economy.dates, first_step, _GROWTH, years)


def read_yearly(economy: Economy, path: Trajectory, years: int) -> Readings:
    nodes = np.searchsorted(path.time, np.arange(years + 1))
    price = economy.price(path.time, path.capacity, path.reserve)
    series = np.empty((len(price), 4, years + 1))
    for row, values in enumerate((path.capacity, path.reserve, price, path.unit_value)):
        series[:, row] = values[:, nodes]
    return series, np.add.reduceat(step_bills(economy, path.time, path.capacity, price), nodes, axis=2)


def compare_yearly(coarse: Readings, fine: Readings) -> Array:
    series = np.abs(fine[0] - coarse[0]).max(axis=2) / np.maximum(np.abs(fine[0]).max(axis=2), _SMALL_SERIES)
    cost_before, cost = coarse[1][:, -1].sum(axis=1), fine[1][:, -1].sum(axis=1)
    return np.maximum(series.max(axis=1), 0.5 * np.abs(cost - cost_before) / np.maximum(np.abs(cost), _SMALL_COST))


def unpack(measured: Measured, far_end: float) -> list[Yearly | None]:
    series, bills = measured.readings[:2]
    np.maximum(series[:, :2], 0, out=series[:, :2])
    series.flags.writeable = bills.flags.writeable = False
    return [
        Yearly(series[row], bills[row], float(error), int(measured.steps[row]), measured.iterations, far_end)
        if math.isfinite(error)
        else None
        for row, error in enumerate(measured.error)
    ]


def solve_stack(cases: Sequence[Case], tolerance: float = TOLERANCE) -> list[Yearly | None]:
    """Riskless cases of one structure and length, solved together. None stands for a failure."""
    economy = Economy.stack([case.economy for case in cases]) if len(cases) > 1 else cases[0].economy
    starts, years = starts_of(cases), cases[0].years
    mesh = yearly_mesh(economy, starts, years)

    def read(path: Trajectory) -> Readings:
        assert isinstance(path.problem, Economy)
        return read_yearly(path.problem, path, years)

    return unpack(solve_paths(economy, starts, mesh, read, compare_yearly, tolerance), float(mesh[-1]))
