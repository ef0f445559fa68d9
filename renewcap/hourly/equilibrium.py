"""The equilibrium: the building X(v), for all years to come, that gives itself.

Semismooth Newton on X. Clearing the market is nearly all of the work, and a year's market depends on that year's two
shares alone. So the first steps clear a sample of the years, and only the last clear them all.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgesv

from renewcap.errors import SolverError
from renewcap.hourly.economy import Economy
from renewcap.hourly.fleet import Building
from renewcap.hourly.sketch import Sketch, first_guess, sketch
from renewcap.language import _
from renewcap.plain import Array
from renewcap.solvers.budget import check_time

# The last correction to any year's building, relative to the most that is built. What it leaves is far smaller.
TOLERANCE = 1e-3
_SAMPLE_EVERY = 6
_ROUGH_TOLERANCE = 3e-2


class State(NamedTuple):
    """Some X, the market that it brings about, and what investors would build in that market."""

    built: Array
    market: Sketch
    building: tuple[Building, ...]

    @property
    def response(self) -> Array:
        return np.array([building.built for building in self.building])


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """`means` are those of `Market.means`. `error` is the last correction, as in `TOLERANCE`."""

    economy: Economy
    building: tuple[Building, ...]
    means: Array
    iterations: int
    error: float

    @property
    def built(self) -> Array:
        return np.array([building.built for building in self.building])


def find_equilibrium(economy: Economy, start: Array | None = None, tolerance: float = TOLERANCE) -> Equilibrium:
    """From a neighbouring scenario's X, if given. Raises `SolverError` rather than return what did not converge."""
    search = _Search(economy)
    state = None if start is None else search.newton(_stretched(start, economy), tolerance, _SAMPLE_EVERY, 4)
    if state is None:
        rough = search.newton(first_guess(economy), _ROUGH_TOLERANCE, _SAMPLE_EVERY, 15, exact=False)
        if rough is not None:
            state = search.newton(rough.built, tolerance, _SAMPLE_EVERY, 6)
    state = state or search.by_continuation(tolerance)
    return Equilibrium(economy, state.building, state.market.means, search.iterations, search.error)


def _stretched(built: Array, economy: Economy) -> Array:
    return built[:, np.minimum(np.arange(len(economy.demand)), built.shape[1] - 1)]


class _Search:
    def __init__(self, economy: Economy) -> None:
        self.economy, self.iterations, self.error = economy, 0, np.inf
        # An error in a year that is not shown matters only through the value of earlier plants.
        beyond = np.maximum(np.arange(len(economy.demand)) - economy.shown, 0)
        self.weight = (1 + economy.fleets[0].contract.market_rate) ** -beyond.astype(float)
        self.least_size = np.array([[2e-3 * economy.demand[0] / fleet.hours] for fleet in economy.fleets])

    def state(self, built: Array, market: Sketch) -> State:
        economy = self.economy
        building = (fleet.building(*economy.earnings(market.means, i)) for i, fleet in enumerate(economy.fleets))
        return State(built, market, tuple(building))

    def size(self, change: Array, built: Array) -> float:
        largest = np.maximum(built[:, : self.economy.shown].max(axis=1, keepdims=True), self.least_size)
        return float(np.abs(change * self.weight / largest).max())

    def newton(self, built: Array, tolerance: float, every: int, most: int, *, exact: bool = True) -> State | None:
        """At most `most` steps. Slopes are sampled `every` so many years, and so is the market unless `exact`."""
        economy = self.economy
        state = self.state(built, sketch(economy, built, every, exact=exact))
        for _step in range(most):
            check_time()
            self.iterations += 1
            step, scale = self.direction(state)
            if self.size(step, state.built) <= tolerance:
                moved = state.built + step
                final = self.state(moved, state.market.moved_to(economy.shares(moved)))
                self.error = self.size(final.response - state.built, state.built)
                if self.error <= tolerance or not exact:
                    return final
            misfit = np.linalg.norm((state.response - state.built) * scale)
            for fraction in (1, 1 / 2, 1 / 4, 1 / 16, 1 / 64):
                moved = np.maximum(state.built + fraction * step, 0)
                trial = self.state(moved, sketch(economy, moved, every, exact=exact))
                if np.linalg.norm((trial.response - moved) * scale) < misfit:
                    break
            state = trial
        return None

    def direction(self, state: State) -> tuple[Array, Array]:
        """Newton's step, and the scale that makes each row's misfit comparable: 1 / (1 − λ ∂M/∂X)."""
        economy, slopes = self.economy, state.market.slopes
        years = len(economy.demand)
        rows, blocks, scale = [], [], []
        for i, fleet in enumerate(economy.fleets):
            free, by_revenue, by_delivery = fleet.responses(state.building[i], *economy.earnings(state.market.means, i))
            block = np.empty((len(free), 2, years))
            for j, other in enumerate(economy.fleets):
                revenue, delivery = economy.earnings(slopes[j] * (other.hours / economy.demand), i)
                by_plant = by_revenue * revenue + (0 if by_delivery is None else by_delivery * delivery)
                block[:, j] = by_plant @ other.running
                if i == j:
                    scale.append(1 / (1 + fleet.responsiveness * np.abs(fleet.market_discount @ revenue)))
            rows.append(i * years + free)
            blocks.append(fleet.responsiveness * block.reshape(len(free), 2 * years))
        free, jacobian = np.concatenate(rows), np.vstack(blocks)
        step = (state.response - state.built).ravel()
        if free.size:
            misfit = step[free]
            step[free] = 0
            step[free] = dgesv(np.eye(len(free)) - jacobian[:, free], misfit + jacobian @ step)[2]
        return step.reshape(2, years), np.array(scale) * self.weight

    def by_continuation(self, tolerance: float) -> State:
        """The sure way: from investors so slow that they hardly move the price, up to their real speed."""
        economy = self.economy
        built, reached, stride = np.zeros((2, len(economy.demand))), 1e-5, 10.0
        for _stage in range(60):
            share = min(reached * stride, 1.0)
            slower = tuple(replace(fleet, responsiveness=share * fleet.responsiveness) for fleet in economy.fleets)
            self.economy = replace(economy, fleets=slower)
            state = self.newton(built, tolerance if share == 1 else _ROUGH_TOLERANCE, 1, 20)
            if state is None:
                stride = stride**0.5
                if stride < 1.1:
                    break
            elif share == 1:
                return state
            else:
                built, reached = state.built, share
        raise SolverError(
            _("The market's equilibrium could not be found. Try a lower investor response, or values nearer the usual.")
        )
