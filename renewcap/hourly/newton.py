"""Newton's step for the rule of building, with its floors and caps kept exact.

With w = λ (M − α) and w⁺ = λ (M + G − α), the rule is X = clip(max(w, min(w⁺, volume)), 0, limit). Only the wishes w
and w⁺ are made linear in X. What is left is a complementarity problem, solved by guessing which bounds hold and
correcting the guess. Arrays have wind's years, then solar's, in MW.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import sgesv

from renewcap.plain import Array

Trial = TypeVar("Trial")
Flags = NDArray[np.bool_]


class Wishes(NamedTuple):
    """w and w⁺, or their slopes against X. Where there is no level, w⁺ is infinite."""

    merchant: Array
    supported: Array


class Guess(NamedTuple):
    """What the rule builds, whether that is the merchants' wish, and how far X is from it, by row and in all."""

    target: Array
    merchant: Array
    misfit: Array
    distance: float


@dataclass(frozen=True, eq=False)
class Rule:
    """`volume` is 0 in a year with no round. `weight` says how much each year's misfit counts."""

    volume: Array
    limit: Array
    weight: Array

    def built(self, wishes: Wishes) -> Array:
        wanted = np.maximum(wishes.merchant, np.minimum(wishes.supported, self.volume))
        return np.minimum(np.maximum(wanted, 0), self.limit)

    def guess(self, built: Array, wishes: Wishes, ease: Array) -> Guess:
        """The rule, with the wishes drawn part of the way back to X.

        The same X solves it. But a bound is then guessed to hold only where it still would once the price had answered,
        without which keen investors swing between building nothing and far too much.
        """
        eased = Wishes(built + ease * (wishes.merchant - built), built + ease * (wishes.supported - built))
        target = self.built(eased)
        weighted = (target - built) * self.weight
        return Guess(target, eased.merchant, target - built, float(weighted @ weighted))


def ease_for(slopes: Wishes) -> Array:
    """About 1 over how far ten years of the same building would push each wish back."""
    return 1 / (1 + 10 * np.abs(slopes.merchant.diagonal(), dtype=float))


def line_search(
    attempt: Callable[[float], Trial], distance: Callable[[Trial], float], before: Sequence[float]
) -> tuple[float, Trial]:
    """The longest fraction of a step that does better than the worst of the last three, or else the shortest tried."""
    for fraction in (1, 1 / 2, 1 / 4, 1 / 16):
        trial = attempt(fraction)
        if distance(trial) <= max(before[-3:]):
            break
    return fraction, trial


def newton_step(rule: Rule, built: Array, wishes: Wishes, slopes: Wishes, ease: Array, most: int) -> tuple[Array, bool]:
    """The change in X that meets the rule if the wishes move along their slopes, and whether one was found."""
    step = change = np.zeros_like(built)

    def further(fraction: float) -> Guess:
        total = step + fraction * change
        merchant = slopes.merchant @ total.astype(np.float32)
        supported = merchant if slopes.supported is slopes.merchant else slopes.supported @ total.astype(np.float32)
        return rule.guess(built + total, Wishes(wishes.merchant + merchant, wishes.supported + supported), ease)

    guess, solved_for, distances = rule.guess(built, wishes, ease), None, []
    for _guess in range(most):
        free = (guess.target > 0) & (guess.target < rule.limit) & (guess.target != rule.volume)
        at_level = free & (guess.target != guess.merchant)
        # Each row's bound, or else a mark for the wish that it follows.
        regime = np.where(free, -1.0 - at_level, guess.target)
        if solved_for is not None and (regime == solved_for).all():
            return step, True
        change = _solved_for(free, at_level, guess.misfit, slopes, ease)
        distances.append(guess.distance)
        fraction, guess = line_search(further, lambda trial: trial.distance, distances)
        step, solved_for = step + fraction * change, regime if fraction == 1 else None
        # Rounding can leave a row on either side of its bound for ever, or keep an exact step from looking better.
        if guess.distance <= 1e-14 * float(built @ built):
            return step, True
    return step, False


def _solved_for(free: Flags, at_level: Flags, misfit: Array, slopes: Wishes, ease: Array) -> Array:
    """Rows that a bound holds go to it. The `free` ones solve (I − ∂w/∂X) ΔX = w − X, with w⁺ for those `at_level`."""
    rows, change = np.flatnonzero(free), np.where(free, 0, misfit)
    if rows.size:
        jacobian = slopes.merchant[rows]
        jacobian[at_level[rows]] = slopes.supported[at_level]
        wanted = misfit[rows] / ease[rows] + jacobian @ change.astype(np.float32)
        jacobian = jacobian[:, rows]
        jacobian.flat[:: len(rows) + 1] -= 1
        change[rows] = -sgesv(jacobian, wanted, overwrite_a=True)[2]
    return change
