"""`renewcap export` and `renewcap report`: the files of the page's Export menu."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated

import typer

from renewcap.cli.arguments import Changes, Language, Output, Source, read_scenario
from renewcap.cli.output import say
from renewcap.cli.risk import DrawCount, Seed, Uncertain, WithRisk, risk_sections
from renewcap.errors import RenewcapError
from renewcap.files import write_file
from renewcap.language import _
from renewcap.presentation.exports import Section, briefing, workbook
from renewcap.presentation.exports.contents import LOCAL_ADDRESS
from renewcap.scenario import AnyScenario
from renewcap.scenario.scenario import quoted

Address = Annotated[
    str,
    typer.Option(metavar="URL", envvar="RENEWCAP_ADDRESS", help="The dashboard's address, for the link in the file."),
]


def export(
    source: Source = "paper",
    output: Output = Path("renewcap-workbook.xlsx"),
    changes: Changes = None,
    address: Address = LOCAL_ADDRESS,
    risk: WithRisk = False,
    vary: Uncertain = None,
    draws: DrawCount = None,
    seed: Seed = None,
    language: Language = "en",
) -> None:
    """Write a workbook: inputs, results, yearly paths and charts."""
    _write(
        workbook, ".xlsx", source, changes, address, output, lambda each: risk_sections(each, risk, vary, draws, seed)
    )


def report(
    source: Source = "paper",
    output: Output = Path("renewcap-briefing.html"),
    changes: Changes = None,
    address: Address = LOCAL_ADDRESS,
    risk: WithRisk = False,
    vary: Uncertain = None,
    draws: DrawCount = None,
    seed: Seed = None,
    language: Language = "en",
) -> None:
    """Write a briefing: one HTML file that opens offline and prints on A4."""
    _write(
        briefing, ".html", source, changes, address, output, lambda each: risk_sections(each, risk, vary, draws, seed)
    )


def _write(
    build: Callable[[AnyScenario, Sequence[AnyScenario], str, Sequence[Section]], bytes],
    extension: str,
    source: str,
    changes: list[str] | None,
    address: str,
    output: Path,
    more: Callable[[AnyScenario], Sequence[Section]],
) -> None:
    if not re.fullmatch(r"https?://[^\s?#]+", address) or not address.isprintable():
        message = _("--address is {value}. It must be the dashboard's address alone, such as {example}.")
        raise RenewcapError(message.format(value=quoted(address), example="https://example.org/renewcap/"))
    # A slip here would overwrite the scenario's own file, or give a "PDF" that is none.
    if output.suffix and not extension.startswith(output.suffix.lower()):
        message = _("This command writes a {extension} file. Give {file} that ending.")
        raise RenewcapError(message.format(extension=extension, file=output), "output")
    opened = read_scenario(source, changes)
    write_file(output, build(opened.current, opened.pinned, address, more(opened.current)))
    say(_("Wrote {file}.").format(file=output))
