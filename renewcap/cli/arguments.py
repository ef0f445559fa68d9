"""The arguments that commands share, as annotations, and the reading of a scenario."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from renewcap.errors import InvalidScenario
from renewcap.language import _, using
from renewcap.presets import PRESETS, preset
from renewcap.scenario import ScenarioFile, Value, load_file, parse_value
from renewcap.scenario.base import Model
from renewcap.scenario.files import MAX_FILE_BYTES
from renewcap.scenario.scenario import quoted


def _speak(context: typer.Context, language: str) -> str:
    context.with_resource(using(language.strip().lower()))
    return language


Source = Annotated[
    str, typer.Argument(metavar="SCENARIO", help="A scenario file, a preset's name, or - for standard input.")
]
Changes = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="FIELD=VALUE", help="Change a field, as in subsidy.premium=50. May be repeated."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, at full precision, instead of tables.")]
# Declaring this option is enough: the whole command then runs in that language.
Language = Annotated[
    str,
    typer.Option(
        "--language",
        metavar="CODE",
        envvar="RENEWCAP_LANGUAGE",
        callback=_speak,
        is_eager=True,
        help="The language of results and messages, such as en or fr.",
    ),
]
Output = Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The file to write.")]


def read_scenario(source: str, changes: Sequence[str] | None = None) -> ScenarioFile:
    """The scenario in a file, a preset or standard input, with `changes` on top. A file's pins are left as they are."""
    opened = _open(source)
    changed = dict(read_change(text, opened.current.model) for text in changes or ())
    return ScenarioFile(opened.current.replace(changed), opened.pinned)


def read_change(text: str, model: Model = "paper") -> tuple[str, Value]:
    name, equals, value = text.partition("=")
    if not equals:
        message = _("--set takes a field and its value, as in subsidy.premium=50, not {text}.")
        raise InvalidScenario(message.format(text=quoted(text)))
    return name.strip(), parse_value(name.strip(), value, model)


def _open(source: str) -> ScenarioFile:
    if source == "-":
        return load_file(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    try:
        with Path(source).open("rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        if source.strip().lower() in PRESETS:
            return ScenarioFile(preset(source))
        if isinstance(error, FileNotFoundError):
            message = _("There is no file or preset named {source}. The presets are: {choices}.")
            raise InvalidScenario(message.format(source=source[:200], choices=", ".join(PRESETS))) from None
        message = _("{file} could not be read: {reason}.")
        raise InvalidScenario(message.format(file=source[:200], reason=error.strerror)) from None
    try:
        return load_file(content)
    except InvalidScenario as error:
        message = _("{file} was not opened. {reason}")
        raise InvalidScenario(message.format(file=source, reason=error), error.field) from None
