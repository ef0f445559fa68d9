"""What the workbook and the briefing are made of. All text here is already in the reader's language."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from renewcap.presentation.figure import Figure


@dataclass(frozen=True)
class Share:
    """A fraction that people read as a percentage."""

    fraction: float


Cell = str | float | Share | None


@dataclass(frozen=True)
class Column:
    """`heading` holds the unit. `decimals` only sets how numbers are shown; None suits a column of mixed sizes.

    `colour` names one of the theme, for a column that is drawn.
    """

    heading: str
    decimals: int | None = None
    colour: str = "capacity"


@dataclass(frozen=True)
class Drawing:
    """A native chart in the workbook, of the `columns` at these positions against the table's first."""

    title: str
    columns: Sequence[int]
    kind: Literal["lines", "stacks", "bars"] = "lines"


@dataclass(frozen=True)
class Table:
    """The workbook holds every table, and the briefing those that are `brief`."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    drawings: Sequence[Drawing] = ()
    brief: bool = False


@dataclass(frozen=True)
class Plate:
    """A chart of the briefing: lines, filled bands, markers, bars either way, or contours."""

    title: str
    reading: str
    figure: Figure


@dataclass(frozen=True)
class Section:
    """A sheet of the workbook, named `title`, and a part of the briefing. `notes` follow its tables."""

    title: str
    paragraphs: Sequence[str] = ()
    tables: Sequence[Table] = ()
    plates: Sequence[Plate] = ()
    notes: Sequence[str] = ()
