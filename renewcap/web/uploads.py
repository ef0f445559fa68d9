"""The Data tab's own routes: reading uploaded tables, which are never kept, and the template."""

from typing import Annotated, Any

from babel.numbers import get_decimal_symbol
from flask import Blueprint, Response, request
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from renewcap.errors import RenewcapError
from renewcap.history import Column, Correction, History, UnreadableData, read_history
from renewcap.history.calibration import default_price_years
from renewcap.history.evidence import CRISIS_YEARS
from renewcap.history.records import ROLES, UNITS
from renewcap.history.report import spell_years
from renewcap.history.tables.files import MAX_FILES, Source
from renewcap.history.tables.units import UNITS as KNOWN_UNITS
from renewcap.history.template import HEADINGS, table_file, template
from renewcap.language import _, current_language, using
from renewcap.web.fragments import fragment
from renewcap.web.server.limits import takes_files
from renewcap.web.server.replies import BadRequest, error_response, json_response, request_language
from renewcap.web.server.workload import heavy_work

MAX_UPLOAD_BYTES = 120_000_000
MAX_TABLE_ROWS = 300
_ENVELOPE_BYTES = 1_000_000
_READING_TIME_LIMITS = 6

Row = Annotated[list[Annotated[str, Field(max_length=60)]], Field(max_length=len(HEADINGS))]


class Choices(BaseModel):
    """What goes with the files. `table` holds the rows typed on the page."""

    model_config = ConfigDict(extra="forbid")

    country: str | None = Field(None, max_length=200)
    corrections: dict[str, Correction] = Field({}, max_length=1000)
    table: list[Row] = Field([], max_length=MAX_TABLE_ROWS)


def upload_routes() -> Blueprint:
    routes = Blueprint("data", __name__)
    routes.register_error_handler(RenewcapError, error_response)

    @routes.post("/read")
    @takes_files(MAX_UPLOAD_BYTES + _ENVELOPE_BYTES, MAX_FILES + 10)
    def read() -> Response:
        with using(request_language()):
            try:
                choices = Choices.model_validate_json(request.form.get("choices", "{}"))
            except ValidationError:
                raise BadRequest(_("This server does not offer that. Reload the page.")) from None
            with heavy_work(_READING_TIME_LIMITS):
                files: list[Source] = [(file.filename or "?", file.read()) for file in request.files.getlist("files")]
                return json_response(_understood(files, choices))

    @routes.get("/template.csv")
    def download_template() -> Response:
        with using(request_language()):
            content = template()
        return Response(
            content, mimetype="text/csv", headers={"Content-Disposition": "attachment; filename=renewcap-template.csv"}
        )

    return routes


def _understood(files: list[Source], choices: Choices) -> dict[str, Any]:
    """A refusal of the data is an answer too, since it comes with the columns that the user may correct."""
    corrections = choices.corrections
    if choices.table:
        name = _("Typed table")
        files = [(name, table_file(choices.table)), *files]
        if (
            not any("." in cell for row in choices.table for cell in row)
            and get_decimal_symbol(current_language()) == ","
        ):
            corrections = {name: Correction(decimal=","), **corrections}
    try:
        history = read_history(files, choices.country, corrections)
    except UnreadableData as error:
        return {
            "understood": _review(choices, error.columns, error.countries, None, error),
            "years": "",
            "history": None,
        }
    years = fragment(
        "data_years",
        years=list(history.known("price")),
        chosen=default_price_years(history),
        partial=history.partial_price_years,
        crisis=CRISIS_YEARS,
    )
    kept = {
        key: value
        for key, value in history.to_dict().items()
        if key in ("year", "partial_price_years", "country", *UNITS)
    }
    return {
        "understood": _review(choices, history.columns, history.countries, history, None),
        "years": years,
        "history": kept,
    }


def _review(
    choices: Choices,
    columns: tuple[Column, ...],
    countries: tuple[str, ...],
    history: History | None,
    problem: UnreadableData | None,
) -> str:
    return fragment(
        "data_understood",
        choices=choices,
        columns=columns,
        countries=countries,
        history=history and history.to_dict(),
        problem=problem,
        roles={role: _(label) for role, label in ROLES.items()},
        units=[(unit, unit) for unit in KNOWN_UNITS],
        spell_years=spell_years,
    )
