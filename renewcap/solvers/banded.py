"""The Jacobian of a path, or of a whole batch of paths, as one banded matrix for one LAPACK call."""

from functools import cache

import numpy as np
from scipy.linalg.lapack import dgbsv, dgtsv

from renewcap.solvers.problem import Array

# (equation, unknown, shift): an equation of step n depends on that unknown of step n + shift.
Place = tuple[int, int, int]

_COLUMNS = {-1: slice(None, -1), 0: slice(None), 1: slice(1, None)}


@cache
def _layout(size: int, places: tuple[Place, ...]) -> tuple[int, int, list[tuple[int, int, slice]]]:
    offsets = [unknown + size * shift - equation for equation, unknown, shift in places]
    below, above = -min(offsets), max(offsets)
    first = 0 if below == above == 1 else below  # LAPACK's general form keeps room for pivoting
    pairs = zip(places, offsets, strict=True)
    return below, above, [(first + above - offset, unknown, _COLUMNS[shift]) for (_, unknown, shift), offset in pairs]


class Band:
    """`slopes` holds a writable view for each place, [step, member]. A shifted one lacks the step with no neighbour."""

    def __init__(self, shape: tuple[int, ...], places: tuple[Place, ...]) -> None:
        """`shape` is (unknowns, steps) or (unknowns, steps, members)."""
        self.below, self.above, indices = _layout(shape[0], places)
        if self.below == self.above == 1:
            storage = np.zeros((3, *shape[::-1]))
            diagonals = storage.transpose(0, *range(len(shape), 0, -1))
            upper, main, lower = storage.reshape(3, -1)
            self.arguments = (lower[:-1], main, upper[1:])
        else:
            storage = np.zeros((*shape[::-1], 2 * self.below + self.above + 1))
            diagonals = storage.T
            self.matrix = storage.reshape(-1, storage.shape[-1]).T
        self.slopes = [diagonals[index] for index in indices]

    def solve(self, residual: Array) -> Array:
        """The x with J·x = residual, both [unknown, step, member]. A singular J gives NaN."""
        right = residual.flatten("F")
        if self.below == self.above == 1:
            solution, failed = dgtsv(*self.arguments, right, False, False, False, True)[-2:]
        else:
            solution, failed = dgbsv(self.below, self.above, self.matrix, right, False, True)[-2:]
        if failed:
            solution[:] = np.nan
        return solution.reshape(residual.shape, order="F")
