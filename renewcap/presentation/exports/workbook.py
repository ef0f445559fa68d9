"""The workbook: results, inputs, yearly paths and the bill, as true numbers with native charts."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import Any

from renewcap.analysis.observed import Observed, observed_for
from renewcap.analysis.results import Array, Solution
from renewcap.language import _
from renewcap.presentation.exports.basis import sources
from renewcap.presentation.exports.contents import Contents, Entry, gather, made_with, results_table, today
from renewcap.presentation.exports.xlsx import to_xlsx
from renewcap.presentation.method.model_limits import model_limits
from renewcap.presentation.parts import Cell, Column, Drawing, Section, Share, Table
from renewcap.presentation.wording import headline
from renewcap.scenario import PARAMETERS, Parameter, Scenario


def workbook(
    scenario: Scenario,
    pins: Sequence[Scenario],
    address: str,
    more: Sequence[Section] = (),
    data: Observed | None = None,
) -> bytes:
    """An XLSX file. `address` is the dashboard's, for the link; each of `more` is a further sheet."""
    contents = gather(scenario, pins, address)
    solution, entries = contents.solution, contents.entries
    sheets = [_results(contents), _inputs(entries), _paths(solution), _bill(solution)]
    if len(entries) > 1:
        sheets.append(_comparison(entries))
    about = [*model_limits(), *sources(observed_for(scenario, data))]
    return to_xlsx([*sheets, *more, Section(_("About"), [*about, made_with(), today()])], contents.link)


def _results(contents: Contents) -> Section:
    paragraphs = [contents.solution.scenario.name, headline(contents.solution), *contents.notes]
    return Section(_("Results"), [text for text in paragraphs if text.strip()], [results_table(contents.entries, "")])


def _input(declared: Parameter, value: Any) -> Cell:
    if declared.kind == "choice":
        return _(declared.choices[value])
    if declared.kind == "switch":
        return _("yes") if value else _("no")
    return Share(value) if declared.percent else value


def _inputs(entries: Sequence[Entry]) -> Section:
    headings = [_("Input"), _("Unit"), *(entry.name for entry in entries), _("Field")]
    rows = [
        (
            f"{_(declared.label)} {declared.symbol}".strip(),
            _(declared.unit),
            *(_input(declared, entry.solution.scenario.get(name)) for entry in entries),
            name,
        )
        for name, declared in PARAMETERS.items()
        if name != "name"
    ]
    return Section(_("Inputs"), tables=[Table("", [Column(heading) for heading in headings], rows)])


def _yearly(
    title: str, start: int | None, series: Sequence[tuple[Column, Array]], drawings: Sequence[Drawing]
) -> Table:
    """A series that ends early leaves empty cells."""
    year = Column(_("Year") if start else _("Years from the start"))
    values = zip_longest(*(numbers.tolist() for _column, numbers in series))
    rows = [(count, *row) for count, row in enumerate(values, start or 0)]
    return Table(title, [year, *(column for column, _numbers in series)], rows, drawings)


def _paths(solution: Solution) -> Section:
    path = solution.path
    series = [
        (Column(_("Capacity, GW"), 2, "capacity"), path.capacity),
        (Column(_("Target, GW"), 2, "ink"), 0 * path.capacity + solution.scenario.planner.target),
        (Column(_("Reserve, GW"), 2, "reserve"), path.reserve),
        (Column(_("Spot price, €/MWh"), 2, "price"), path.price),
        (Column(_("What a supported plant earns, €/MWh"), 2, "support"), path.earnings),
        (Column(_("Value of a plant, €/kW"), 1, "value"), path.unit_value),
    ]
    drawings = [Drawing(_("Capacity, GW"), (1, 2, 3)), Drawing(_("Price, €/MWh"), (4, 5))]
    return Section(_("Paths"), tables=[_yearly("", solution.scenario.start_year, series, drawings)])


def _bill(solution: Solution) -> Section:
    bill = solution.bill
    parts = {
        "grant": _("Grant, bn €"),
        "premium": _("Premium, bn €"),
        "price_linked": _("Price-linked support, bn €"),
        "contract": _("Contract, bn €"),
    }
    series = [(Column(heading, 3, part), getattr(bill, part) / 1e9) for part, heading in parts.items()]
    series += [
        (Column(_("Total, bn €"), 3), bill.total / 1e9),
        (Column(_("Discounted, bn €"), 3), bill.discounted / 1e9),
    ]
    yearly = _yearly(
        "", solution.scenario.start_year, series, [Drawing(_("Yearly bill, bn €"), (1, 2, 3, 4), "stacks")]
    )
    sums = [
        (_("The years below"), float(bill.discounted.sum()) / 1e9),
        (_("All later years"), bill.tail / 1e9),
        (_("Cost of support"), solution.support_cost / 1e9),
    ]
    return Section(_("Bill"), tables=[Table("", [Column(_("Period")), Column(_("Discounted, bn €"), 3)], sums), yearly])


def _comparison(entries: Sequence[Entry]) -> Section:
    quantities: dict[str, Callable[[Solution], Array]] = {
        _("Capacity, GW"): lambda solution: solution.path.capacity,
        _("Spot price, €/MWh"): lambda solution: solution.path.price,
        _("Yearly bill, bn €"): lambda solution: solution.bill.total / 1e9,
        _("Reserve, GW"): lambda solution: solution.path.reserve,
    }
    tables = [
        _yearly(
            title,
            None,  # the scenarios may start in different years
            [(Column(entry.name, 2, entry.colour), values(entry.solution)) for entry in entries],
            [Drawing(title, range(1, len(entries) + 1))],
        )
        for title, values in quantities.items()
    ]
    return Section(_("Comparison"), tables=tables)
