"""Long tables that write a year, or a plant type, on the first of its rows alone, as merged cells do."""

from dataclasses import replace

import numpy as np

from renewcap.history.tables.dates import period
from renewcap.history.tables.grid import Grid, text_of
from renewcap.history.tables.header import Header
from renewcap.history.tables.meaning import meaning_of


def with_merged_cells_filled(grid: Grid, header: Header, values: list[int]) -> Grid:
    """Only in the first column, and only if that is its habit: a single blank is a slip, to be reported."""
    body = grid.codes[header.body :]
    named = [column for column, heading in enumerate(header.headings) if heading or column in header.dates]
    first, *others = (column for column in named if column not in values)
    if not (others and values) or first > min(values):
        return grid
    figures = body[:, values].any(axis=1) & body[:, others].any(axis=1)
    blank = figures & (body[:, first] == 0)
    if blank.sum() < 2 or 3 * blank.sum() < figures.sum():
        return grid
    above = body[np.maximum.accumulate(np.where(blank, 0, np.arange(len(body)))), first]
    cells, _inverse = grid.distinct(above[blank])
    if not all(
        period(cell, serial=True) if first in header.dates else meaning_of(text_of(cell)).fuels for cell in cells
    ):
        return grid
    codes = grid.codes.copy()
    codes[header.body :, first] = above
    return replace(grid, codes=codes)
