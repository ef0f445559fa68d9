"""Searches over a level that assume neither a monotone response nor a smooth one: scan first, then close in."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from renewcap.analysis.results import Array
from renewcap.errors import SolverError
from renewcap.solvers.budget import OutOfTime

Score = Callable[[float], float]

LEVEL_TOLERANCE = 2e-5
_MOST_DIPS = 3
# Round levels that do not converge, a search settles for a bracket as wide as a plan's stated accuracy.
_WIDEST_BRACKET, _MOST_UNSOLVED = 5e-4, 8


def boundary(margin: Score, good: tuple[float, float], bad: tuple[float, float]) -> float:
    """The level nearest to `bad` whose margin is not negative. Each end is a (level, margin) already known.

    Levels at the boundary may not converge, as when the cost there is a small difference of huge flows. Levels that do
    must then bracket it closely.
    """
    seen, unsolved = dict([good, bad]), dict[float, SolverError]()

    def signed(level: float) -> float:
        if level not in seen:
            try:
                seen[level] = margin(level)
            except OutOfTime:
                raise
            except SolverError as error:
                unsolved[level] = error
                return 0.0  # which stops Brent's method
        # A margin of exactly zero can hold over a whole stretch, whose far end is wanted.
        return seen[level] or -1e-3 * bad[1]

    least_step = 1e-9 * max(good[0], bad[0])
    brentq(signed, good[0], bad[0], xtol=least_step, rtol=LEVEL_TOLERANCE, maxiter=200)
    while True:
        found = min((level for level, value in seen.items() if value >= 0), key=lambda level: abs(level - bad[0]))
        past = min((level for level, value in seen.items() if value < 0), key=lambda level: abs(level - found))
        if not unsolved or abs(past - found) <= _WIDEST_BRACKET * found + least_step:
            return found
        tried = sorted([found, past, *(level for level in unsolved if (level - found) * (level - past) < 0)])
        gaps = list(pairwise(tried))
        if len(unsolved) >= _MOST_UNSOLVED or tried[-2] - tried[1] > _WIDEST_BRACKET * found:
            raise unsolved.popitem()[1]
        signed(sum(max(gaps[0], gaps[-1], key=lambda gap: gap[1] - gap[0])) / 2)


def dips(values: Array) -> list[tuple[int, int]]:
    """Index ranges round the lowest few local minima of a scan. Flat stretches are left out of them."""
    noise = 1e-12 * np.abs(values).max()
    last, found = len(values) - 1, []
    for index, value in enumerate(values):
        left, right = max(index - 1, 0), min(index + 1, last)
        if min(values[left], values[right]) >= value - noise:
            span = (left if values[left] > value + noise else index, right if values[right] > value + noise else index)
            if span[0] < span[1]:
                found.append((value, span))
    return [span for _value, span in sorted(found)[:_MOST_DIPS]]


def lowest_between(score: Score, low: float, high: float, share: float) -> tuple[float, float]:
    """A local minimum as (level, score), to within `share` of the interval."""
    found = minimize_scalar(score, bounds=(low, high), method="bounded", options={"xatol": share * (high - low)})
    return float(found.x), float(found.fun)


def least_best(candidates: Sequence[tuple[float, float]]) -> tuple[float, float]:
    """Of (level, score) pairs, the least level among those that tie for the lowest score."""
    best = min(score for _level, score in candidates)
    return min(pair for pair in candidates if pair[1] <= best + 1e-10 * abs(best))
