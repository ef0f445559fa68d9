"""Studies in blocks. The browser keeps the rows and sends them back to be worded, so the server keeps nothing.

Rows travel as base64 of little-endian doubles, which is exact and, unlike JSON, tells NaN from infinity.
"""

import base64
from typing import Any, Literal, get_args

import numpy as np
from pydantic import Field

from renewcap.analysis.results import Array
from renewcap.analysis.risk.credibility import CredibilityWork
from renewcap.analysis.risk.draws import SCRAMBLINGS
from renewcap.analysis.risk.fans import FIGURES, PERCENTILES, FanWork
from renewcap.analysis.risk.work import Work
from renewcap.errors import RenewcapError
from renewcap.language import _
from renewcap.presentation.exports import Section
from renewcap.presentation.risk.sections import Study, section_of
from renewcap.scenario import PARAMETERS, Scenario
from renewcap.web.risk.settings import Settings
from renewcap.web.views import Ask, Options, Reply

Kind = Literal["tornado", "map", "fan", "assurance", "credibility"]
_LARGEST_NUMBER = 1e30


class BlockOptions(Settings):
    """With a `level`, the block is one of the assurance's second pass."""

    study: Kind = "tornado"
    start: int = Field(0, ge=0)
    level: float | None = None


class Record(Settings):
    """A study's rows. `more` holds a fan's percentiles, or the rows of the assurance's second pass."""

    study: Kind = "tornado"
    rows: str = ""
    more: str = ""


class Kept(Options):
    scenario: dict[str, Any]
    options: Record


class ExportOptions(Options):
    risk_records: dict[Kind, Kept] = Field({})


def _damaged() -> RenewcapError:
    return RenewcapError(_("These results do not fit the study. Run it again."))


def _packed(rows: Array) -> str:
    return base64.b64encode(rows.astype("<f8").tobytes()).decode()


def _unpacked(text: str, rows: int, columns: int, infinite: bool = False) -> Array:
    """-1 rows stands for any number. A row fails as a whole unless it may hold `infinite` levels."""
    try:
        table = np.frombuffer(base64.b64decode(text, validate=True), "<f8").reshape(rows, columns).astype(float)
    except ValueError:
        raise _damaged() from None
    sound = np.abs(table) < _LARGEST_NUMBER
    if not (sound | ~(table < np.inf) if infinite else sound | np.isnan(table).all(axis=1, keepdims=True)).all():
        raise _damaged()
    return table


def _work(scenario: Scenario, options: BlockOptions) -> Work:
    match options.study:
        case "tornado":
            return options.tornado(scenario)
        case "map":
            return options.map(scenario)
        case "fan":
            return FanWork(options.draws(scenario))
        case "assurance":
            work = options.assurance(scenario)
            return work if options.level is None else work.check(options.level)
    return CredibilityWork.of(scenario)


def block(ask: Ask[BlockOptions]) -> Reply:
    """A fan's yearly columns are too many to send back, so the browser takes their percentiles itself."""
    work, start = _work(ask.scenario, ask.options), ask.options.start
    if start % work.block or start >= work.size:
        raise _damaged()
    rows = work.rows(start)
    data: dict[str, Any] = {"done": start + len(rows), "size": work.size}
    if ask.options.study == "fan":
        yearly = rows[~np.isnan(rows[:, 0]), FIGURES:]
        data |= {"yearly": yearly, "percentiles": PERCENTILES, "fewest": SCRAMBLINGS}
    return Reply(data=data | {"rows": _packed(rows[:, :FIGURES])})


def level(ask: Ask[Record]) -> Reply:
    """Between the assurance's two passes."""
    work = ask.options.assurance(ask.scenario)
    return Reply(data=work.level(_needed(ask.options, work.size)))


def _needed(record: Record, size: int) -> Array:
    rows = _unpacked(record.rows, size, 2, infinite=True)
    if (rows < 0).any():
        raise _damaged()
    return rows


def study_of(scenario: Scenario, record: Record) -> Study:
    match record.study:
        case "tornado" | "map":
            work = record.tornado(scenario) if record.study == "tornado" else record.map(scenario)
            return work.result(_unpacked(record.rows, work.size, 2, infinite=True))
        case "fan":
            fan, figures = FanWork(record.draws(scenario)), _unpacked(record.rows, -1, FIGURES)
            failed = np.isnan(figures).all()
            bands = _unpacked(record.more, 0 if failed else len(PERCENTILES), fan.yearly_columns)
            if not SCRAMBLINGS <= len(figures) <= fan.size or np.isnan(bands).any():
                raise _damaged()
            return fan.result(figures, bands)
        case "assurance":
            search = record.assurance(scenario)
            return search.result(_needed(record, search.size), _unpacked(record.more, search.size, FIGURES))
    curves = CredibilityWork.of(scenario)
    return curves.result(_unpacked(record.rows, curves.size, 1, infinite=True))


def risk_sections(ask: Ask[Any]) -> list[Section]:
    """The studies in `ExportOptions`. One that was run for another scenario would mislead, so it is left out."""
    sections, stale = [], False
    for kind in get_args(Kind):
        if kept := ask.options.risk_records.get(kind):
            scenario = Scenario().replace(kept.scenario)
            # The level that an assurance looks for does not depend on the scenario's own.
            ignored = {"name", f"subsidy.{kept.options.instrument}" if kind == "assurance" else None}
            if all(scenario.get(name) == ask.scenario.get(name) for name in PARAMETERS.keys() - ignored):
                sections.append(section_of(study_of(scenario, kept.options)))
            else:
                stale |= kind in ("fan", "assurance")
    note = _("Draws that were run before the scenario last changed are left out. Run them again on the Risk tab.")
    return [*sections, Section(_("Risk"), [note])] if stale else sections
