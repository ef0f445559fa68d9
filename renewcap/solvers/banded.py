"""The Jacobian of a path, or of a whole batch of paths, as one banded matrix for one LAPACK call."""

from collections.abc import Mapping
from functools import cache

import numpy as np
from scipy.linalg.lapack import dgbsv, dgtsv

from renewcap.solvers.problem import Array, Real

# (equation, unknown, shift): an equation of step n depends on that unknown of step n + shift.
Place = tuple[int, int, int]
BEFORE, HERE, AFTER = -1, 0, 1

_COLUMNS = {BEFORE: slice(None, -1), HERE: slice(None), AFTER: slice(1, None)}


@cache
def _layout(size: int, places: tuple[Place, ...]) -> tuple[int, int, list[tuple[int, int, slice]]]:
    """The diagonals below and above the main one, and where each place lies in LAPACK's storage."""
    offsets = [unknown + size * shift - equation for equation, unknown, shift in places]
    below, above = -min(offsets), max(offsets)
    first = 0 if below == above == 1 else below  # LAPACK's general form keeps room for pivoting
    pairs = zip(places, offsets, strict=True)
    return below, above, [(first + above - offset, unknown, _COLUMNS[shift]) for (_, unknown, shift), offset in pairs]


def solve_banded(slopes: Mapping[Place, Real], residual: Array) -> Array:
    """The x with J·x = residual, both [unknown, step, member]. A singular J gives NaN.

    `slopes` are J's entries, [step, member]. A shifted one lacks the step that has no such neighbour.
    """
    shape, right = residual.shape, residual.flatten("F")
    below, above, indices = _layout(shape[0], tuple(slopes))
    tridiagonal = below == above == 1
    storage = np.zeros((3, *shape[::-1]) if tridiagonal else (*shape[::-1], 2 * below + above + 1))
    diagonals = storage.transpose(0, *range(len(shape), 0, -1)) if tridiagonal else storage.T
    for index, slope in zip(indices, slopes.values(), strict=True):
        diagonals[index] = slope
    if tridiagonal:
        upper, main, lower = storage.reshape(3, -1)
        solution, singular = dgtsv(lower[:-1], main, upper[1:], right, overwrite_b=True)[-2:]
    else:
        matrix = storage.reshape(-1, storage.shape[-1]).T
        solution, singular = dgbsv(below, above, matrix, right, overwrite_ab=True, overwrite_b=True)[-2:]
    if singular:
        solution[:] = np.nan
    return solution.reshape(shape, order="F")
