"""The files that a user takes away: a workbook and a briefing. Both accept further `Section`s."""

from renewcap.presentation.exports.briefing import briefing
from renewcap.presentation.exports.workbook import workbook
from renewcap.presentation.parts import Column, Drawing, Plate, Section, Share, Table

__all__ = ["Column", "Drawing", "Plate", "Section", "Share", "Table", "briefing", "workbook"]
