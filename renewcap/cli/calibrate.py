"""`renewcap calibrate`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from renewcap import history
from renewcap.cli.arguments import AsJson, Language, read_change
from renewcap.cli.output import say, show_json, show_table, show_warnings
from renewcap.errors import RenewcapError
from renewcap.files import write_file
from renewcap.history import Correction
from renewcap.history.records import ROLES
from renewcap.history.tables.files import name_of
from renewcap.language import _
from renewcap.presentation.data.calibration import ORIGINS, growth_sentence, marked_values
from renewcap.scenario import dump_file
from renewcap.scenario.scenario import quoted

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="CSV or XLSX files, joined by year.")]
ScenarioOutput = Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The scenario file to write.")]
Country = Annotated[str | None, typer.Option(metavar="NAME", help="Which country, in files that hold several.")]
Years = Annotated[
    str | None, typer.Option(metavar="YEARS", help="As in 2018,2019 or 2015-2019. By default the last two complete.")
]
Assumed = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="FIELD=VALUE",
        help="The support in force, or a cost to assume, as in subsidy.premium=20. May be repeated.",
    ),
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="'FILE: HEADING=ROLE[,UNIT]'",
        help=f"What a column holds: {', '.join(ROLES)}. May be repeated.",
    ),
]
Decimal = Annotated[str | None, typer.Option(metavar="MARK", help="The decimal mark, . or , for numbers like 1.234.")]
Unit = Annotated[str | None, typer.Option("--unit", metavar="UNIT", help="The unit of capacities that state none.")]


def calibrate(
    files: Files,
    output: ScenarioOutput = Path("renewcap-scenario.json"),
    country: Country = None,
    price_years: Years = None,
    assumed: Assumed = None,
    columns: Columns = None,
    decimal: Decimal = None,
    unit: Unit = None,
    as_json: AsJson = False,
    language: Language = "en",
) -> None:
    """Calibrate a scenario on a country's capacities and prices, and write it to a file."""
    if output.resolve() in {file.resolve() for file in files} or output.suffix.lower() in (".csv", ".xlsx"):
        raise RenewcapError(_("A scenario file would overwrite a table at {file}. Name it .json.").format(file=output))
    corrections = dict(map(_column, columns or ()))
    if decimal or unit:
        corrections |= {name_of(file): Correction(unit=unit, decimal=decimal) for file in files}
    read = history.read_history(files, country, corrections)
    result = history.calibrate(read, _years(price_years), assume=dict(map(read_change, assumed or ())))
    write_file(output, dump_file(result.scenario))
    if as_json:
        show_json(result.to_dict())
        return
    say(growth_sentence(result))
    understood = ((column.key, _(ROLES[column.role]), column.unit or "", column.note) for column in read.columns)
    show_table(understood, (_("Column"), _("Read as"), _("Unit"), ""), align="<<<<")
    marks = ((row.label, row.value, _(ORIGINS[row.origin]), row.basis) for row in marked_values(result))
    show_table(marks, align="<<<<")
    show_warnings(result.warnings)
    say()
    say(_("Wrote {file}.").format(file=output))


def _years(text: str | None) -> list[int] | None:
    if text is None:
        return None
    spans = [re.fullmatch(r"(\d{4})(?:[-–](\d{4}))?", part) for part in re.split(r"[,; ]+", text.strip())]
    if not all(spans):
        message = _("--price-years is {value}. Give years such as 2018,2019 or 2015-2019.")
        raise RenewcapError(message.format(value=quoted(text)), "price_years")
    return [year for span in spans if span for year in range(int(span[1]), int(span[2] or span[1]) + 1)]


def _column(text: str) -> tuple[str, Correction]:
    key, equals, meaning = text.rpartition("=")
    if not equals:
        message = _("--column takes a column and what it holds, as in 'a.csv: Farms=wind,MW', not {text}.")
        raise RenewcapError(message.format(text=quoted(text)))
    role, _comma, unit = (part.strip() for part in meaning.partition(","))
    return key.strip(), Correction(role or None, unit or None)
