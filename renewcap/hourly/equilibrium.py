"""The equilibrium: the building X(v), for all years to come, that gives itself.

Newton's method on X, with a line search. Clearing the market is most of the work, so the first steps clear a sample of
the years, and only later ones clear them all.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from renewcap.errors import SolverError
from renewcap.hourly.economy import Economy
from renewcap.hourly.fleet import Building
from renewcap.hourly.linear import Point, Tangent, over
from renewcap.hourly.newton import Rule, ease_for, line_search, newton_step
from renewcap.language import _
from renewcap.plain import Array
from renewcap.solvers.budget import check_time

# The last correction to any year's building, relative to the most that is built. What it leaves is far smaller.
TOLERANCE = 1.5e-3
# A sketch of the market leads this close, and each stage of a continuation this close.
_SKETCHED, _STAGED = 0.3, 0.03
# How often one step may correct its guess of which bounds hold, and how often a step that only leads the search may.
_GUESSES, _ROUGH_GUESSES = 12, 5
_FREE_STEPS = 3
# The first guess keeps wind and solar at these shares of demand.
_MIDDLING = np.array([0.35, 0.15])


class Start(NamedTuple):
    """What a neighbouring scenario can start from."""

    built: Array
    market: Tangent


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """`error` is the last correction, as in `TOLERANCE`."""

    economy: Economy
    building: tuple[Building, ...]
    market: Tangent
    iterations: int
    error: float

    @property
    def built(self) -> Array:
        return np.array([building.built for building in self.building])


def find_equilibrium(economy: Economy, start: Start | None = None, tolerance: float = TOLERANCE) -> Equilibrium:
    """Raises `SolverError` rather than return what did not converge."""
    search = _Search(economy)
    found = None if start is None else search.converge(search.from_neighbour(start), tolerance, 8)
    found = (
        found
        or search.converge(search.by_sketches(search.first_guess()), tolerance, 20)
        or search.by_continuation(tolerance)
    )
    return Equilibrium(economy, found.building, found.market, search.iterations, search.error)


class _Step(NamedTuple):
    change: Array
    size: float
    solved: bool
    ease: Array


class _Search:
    def __init__(self, economy: Economy) -> None:
        self.economy, self.iterations, self.error = economy, 0, np.inf
        fleets, self.years = economy.fleets, len(economy.demand)
        volume = np.zeros((2, self.years))
        for row, fleet in zip(volume, fleets, strict=True):
            row[: len(fleet.volume)] = fleet.volume
        # An error in a year that is not shown matters only through the value of earlier plants.
        self.weight = (1 + fleets[0].contract.market_rate) ** -np.maximum(np.arange(self.years) - economy.shown, 0.0)
        limit = np.repeat([fleet.build_limit for fleet in fleets], self.years)
        self.rule = Rule(volume.ravel(), limit, np.tile(self.weight, 2))
        self.whole_market = np.array([economy.demand[0] / fleet.hours for fleet in fleets])

    def size(self, change: Array, built: Array) -> float:
        """Where little is built, against a five-hundredth of the MW that would meet all demand."""
        largest = np.maximum(built[:, : self.economy.shown].max(axis=1), self.whole_market / 500)
        return float(np.abs(change * self.weight / largest[:, None]).max())

    def step(self, point: Point, guesses: int = _GUESSES) -> _Step:
        check_time()
        self.iterations += 1
        slopes = point.wish_slopes()
        ease = ease_for(slopes)
        change, solved = newton_step(self.rule, point.built.ravel(), point.wishes, slopes, ease, guesses)
        change = np.maximum(change.reshape(2, -1), -point.built)
        if not np.isfinite(change).all():
            raise _not_found()
        return _Step(change, self.size(change, point.built), solved, ease)

    def advance(self, point: Point, step: _Step, evaluate: Callable[[Array], Point], distances: list[float]) -> Point:
        def distance(trial: Point) -> float:
            return self.rule.guess(trial.built.ravel(), trial.wishes, step.ease).distance

        distances.append(distance(point))
        return line_search(lambda fraction: evaluate(point.built + fraction * step.change), distance, distances)[1]

    def from_neighbour(self, start: Start) -> Point:
        """The first step is taken on the neighbour's market, which costs no clearing."""
        market = start.market.over(self.years)
        point = Point.along(self.economy, over(self.years, start.built), market)
        step = self.step(point, _ROUGH_GUESSES)
        built = point.built + step.change
        return Point.cleared(self.economy, built, market) if step.size <= _SKETCHED else self.by_sketches(built)

    def first_guess(self) -> Array:
        """The tenders, or what keeps a middling fleet standing."""
        rule = self.rule
        steady = np.repeat(_MIDDLING * self.whole_market / [fleet.life for fleet in self.economy.fleets], self.years)
        tendered = np.where(np.isfinite(rule.volume), rule.volume, 0)
        return np.minimum(np.maximum(steady, tendered), rule.limit).reshape(2, -1)

    def by_sketches(self, built: Array) -> Point:
        """To somewhere near the answer."""
        economy = self.economy
        point = Point.sketched(economy, built)
        distances: list[float] = []
        for _step in range(8):
            step = self.step(point, _ROUGH_GUESSES)
            if step.size <= _SKETCHED:
                return Point.cleared(economy, point.built + step.change)
            point = self.advance(point, step, partial(Point.sketched, economy), distances)
        return Point.cleared(economy, point.built)

    def converge(self, point: Point, tolerance: float, most: int) -> Point | None:
        """The answer, if it is found within `most` steps."""
        economy = point.economy
        distances: list[float] = []
        # Moving along the slopes errs by the square of the distance, and a far year's error counts for less.
        slack = 0.15 * tolerance / np.sqrt(self.weight + 1e-6)
        reach, previous = 1.0, np.zeros_like(point.built)
        for count in range(most):
            step = self.step(point)
            if step.solved and step.size <= tolerance:
                final = Point.along(economy, point.built + step.change, point.market)
                self.error = self.size(self.rule.built(final.wishes).reshape(2, -1) - point.built, point.built)
                if self.error <= tolerance:
                    return final
            # Steps that turn back on themselves are hopping over a steep piece of the price curve: shorten them.
            turned = count >= _FREE_STEPS and np.vdot(step.change * self.weight, previous) < 0
            reach, previous = reach / 2 if turned else min(1.5 * reach, 1.0), step.change * self.weight
            step = step._replace(change=reach * step.change)
            # Old slopes get one try. If that is not enough, they may be why.
            point = self.advance(point, step, partial(point.next_to, slack=slack, old_slopes=not count), distances)
        return None

    def by_continuation(self, tolerance: float) -> Point:
        """The sure way: from investors so slow that they hardly move the price, up to their real speed."""
        economy = self.economy
        built, reached, stride = np.zeros((2, self.years)), 1e-4, 10.0
        while stride > 1.1:
            share = min(reached * stride, 1.0)
            slower = tuple(replace(fleet, responsiveness=share * fleet.responsiveness) for fleet in economy.fleets)
            point = Point.cleared(replace(economy, fleets=slower), built)
            found = self.converge(point, tolerance if share == 1 else _STAGED, 60)
            if found is None:
                stride = (share / reached) ** 0.5
            elif share == 1:
                return found
            else:
                built, reached = found.built, share
        raise _not_found()


def _not_found() -> SolverError:
    return SolverError(
        _("The market's equilibrium could not be found. Try a lower investor response, or values nearer the usual.")
    )
