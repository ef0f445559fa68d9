"""One LAPACK call for the Newton steps of a whole batch of paths."""

import numpy as np
from scipy.linalg.lapack import dgbsv, dgtsv

from renewcap.solvers.problem import Array, Real

# (equation, unknown, shift, slope): how an equation of step n depends on an unknown of step n + shift.
Entry = tuple[int, int, int, Real]


def solve_banded(entries: list[Entry], residual: Array) -> Array:
    """The x with J·x = residual, both shaped [unknown, member, step]. A singular J gives NaN."""
    size, members, steps = residual.shape
    offsets = [column + size * shift - row for row, column, shift, _slope in entries]
    below, above = -min(offsets), max(offsets)
    tridiagonal = below == above == 1
    # Both layouts hold an entry in its column's place, under its diagonal's number.
    if tridiagonal:
        band = np.zeros((3, members, steps, size))
        diagonals = band
    else:
        band = np.zeros((members, steps, size, 2 * below + above + 1))
        diagonals = band.transpose(3, 0, 1, 2)[below:]
    for (_row, column, shift, slope), offset in zip(entries, offsets, strict=True):
        target = diagonals[above - offset, :, :, column]
        if shift == 0:
            target[:] = slope
        elif shift > 0:
            target[:, 1:] = slope[..., :-1]
        else:
            target[:, :-1] = slope[..., 1:]
    right = residual.transpose(1, 2, 0).flatten()
    if tridiagonal:
        upper, main, lower = band.reshape(3, -1)
        *_factors, solution, failed = dgtsv(lower[:-1], main, upper[1:], right, True, True, True, True)
    else:
        *_factors, solution, failed = dgbsv(below, above, band.reshape(len(right), -1).T, right, True, True)
    if failed:
        solution[:] = np.nan
    return solution.reshape(members, steps, size).transpose(2, 0, 1)
