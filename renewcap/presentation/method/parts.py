"""What the Method tab is made of, for either model. All text here is already in the reader's language."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class Equation:
    name: str
    latex: str
    meaning: str

    @property
    def mathml(self) -> str:
        """A whole `<math>` element, which browsers draw without a script."""
        return _mathml(self.latex)


@cache
def _mathml(latex: str) -> str:
    from latex2mathml.converter import convert

    return convert(latex).replace('display="inline"', 'displaystyle="true"')


@dataclass(frozen=True)
class Grid:
    """A table of words. Each row starts with its heading; `strong` holds the (row, column) of cells in bold."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    strong: Collection[tuple[int, int]] = ()


@dataclass(frozen=True)
class Topic:
    """A section, whose parts are shown in this order. `steps` are numbered, and each has a title and a text."""

    title: str
    lead: str = ""
    paragraphs: Sequence[str] = ()
    steps: Sequence[tuple[str, str]] = ()
    equations: Sequence[Equation] = ()
    bullets: Sequence[str] = ()
    tables: Sequence[Grid] = ()
    footnote: str = ""
