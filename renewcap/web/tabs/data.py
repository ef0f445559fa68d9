"""Data: a country's own figures in, a calibrated scenario out. Reading the files is in `web/uploads.py`."""

from dataclasses import replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from dash import html
from dash.development.base_component import Component
from pydantic import Field, model_validator

from renewcap.errors import RenewcapError
from renewcap.history import COUNTRIES, History, calibrate, country_history, verdicts
from renewcap.history.countries import CREDIT
from renewcap.history.records import UNITS
from renewcap.history.tables.files import MAX_FILE_BYTES, MAX_FILES, MAX_UNPACKED_BYTES
from renewcap.history.template import HEADINGS
from renewcap.language import N_, _, current_language, exact
from renewcap.presentation.data import calibration as shown
from renewcap.scenario import PARAMETERS
from renewcap.web.fragments import fragment
from renewcap.web.parts import Tab, attributes, button, chart_card, menu, option, slot
from renewcap.web.uploads import MAX_TABLE_ROWS, MAX_UPLOAD_BYTES
from renewcap.web.views import Ask, Options, Reply, View

SUPPORT = {f"data_{key}": f"subsidy.{key}" for key in ("premium", "grant", "contract", "strike")}
COSTS = {
    "data_installation_cost": "technology.installation_cost",
    "data_production_cost": "technology.production_cost",
    "data_decay_rate": "technology.decay_rate",
    "data_discount_rate": "investors.discount_rate",
}
CHARTS = shown.CHARTS
Year = Annotated[int, Field(ge=1900, le=2200)]
Figures = Annotated[list[Annotated[float, Field(ge=-1e9, le=1e9)] | None], Field(max_length=MAX_TABLE_ROWS)]


class Yearly(Options):
    """A history as the browser holds it between reading and calibrating."""

    year: list[Year] = Field(max_length=MAX_TABLE_ROWS)
    capacity: Figures
    reserve: Figures
    wind: Figures
    offshore: Figures
    solar: Figures
    price: Figures
    generation: Figures
    partial_price_years: tuple[Year, ...] = ()
    country: str | None = Field(None, max_length=200)

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if self.year != sorted(set(self.year)) or any(len(getattr(self, name)) != len(self.year) for name in UNITS):
            raise ValueError("one figure of each series is needed for each year, in order")
        if any((figure or 0) < 0 for name in UNITS.keys() - {"price", "generation"} for figure in getattr(self, name)):
            raise ValueError("a capacity cannot be negative")
        return self

    def history(self) -> History:
        series: dict[str, Any] = {name: np.array(getattr(self, name), float) for name in UNITS}
        return History(
            np.array(self.year), **series, partial_price_years=self.partial_price_years, country=self.country
        )


class DataOptions(Options):
    data_history: Yearly | None = None
    data_price_years: list[Year] | None = Field(None, max_length=MAX_TABLE_ROWS)
    data_premium: float = 0
    data_grant: float = 0
    data_contract: Literal["none", "one_way", "two_way"] = "none"
    data_strike: float = 0
    data_installation_cost: float | None = None
    data_production_cost: float | None = None
    data_decay_rate: float | None = None
    data_discount_rate: float | None = None


class ExampleOptions(Options):
    data_example: str = Field("france", pattern=f"^({'|'.join(COUNTRIES)})$")


def _calibration(ask: Ask[DataOptions]) -> Reply:
    options = ask.options
    if options.data_history is None:
        return Reply()
    history = options.data_history.history()
    entered = options.model_dump(exclude_defaults=True, include={*SUPPORT, *COSTS})
    try:
        result = calibrate(
            history, options.data_price_years, assume={(SUPPORT | COSTS)[k]: v for k, v in entered.items()}
        )
    except RenewcapError as error:
        return Reply(slots={"verdict": fragment("data_verdict", problem=error), "marks": ""}, data={"solved": False})
    verdict = fragment(
        "data_verdict",
        problem=None,
        sentence=shown.growth_sentence(result),
        scenario=result.scenario.flat(),
        warnings=[warning for warning in result.warnings if warning.code != "price_law"],
        price_law=verdicts.on_price_law(result.price_fit),
        convincing=result.price_fit and result.price_fit.convincing,
    )
    marks = fragment("data_marks", rows=shown.marked_values(result), origins=shown.ORIGINS)
    charts = {name: draw(history, result) for name, (draw, _title, _reading) in CHARTS.items()}
    return Reply(charts, {"verdict": verdict, "marks": marks}, {"solved": True})


def _example(ask: Ask[ExampleOptions]) -> Reply:
    """A country's figures as rows of the typed table."""
    history = country_history(ask.options.data_example)
    columns = [history.known(name) for name in ("wind", "solar", "reserve", "price", "generation")]
    rows = [
        [str(year), *(exact(each[year]) if year in each else "" for each in columns)] for year in history.year.tolist()
    ]
    return Reply(data={"rows": rows, "country": history.country})


def _step(title: str, *content: Any, id: str, hidden: bool = True) -> Component:
    return html.Section([html.H2(title), *content], id=id, className="panel data-step", hidden=hidden)


def _sources() -> Component:
    limits = _("CSV or XLSX, up to {file} MB a file and {all} MB in all; a workbook may unpack to {unpacked} MB.")
    sizes = {"file": MAX_FILE_BYTES, "all": MAX_UPLOAD_BYTES, "unpacked": MAX_UNPACKED_BYTES}
    template = attributes(href=f"data/template.csv?lang={current_language()}", download="", data_icon="download")
    examples = [button(_(label), "data-example", name) for name, label in COUNTRIES.items()]
    drop = [
        html.P(
            _("Drop files here: capacities from one, prices from another. They are joined by year."), className="lead"
        ),
        html.Div(
            [
                button(_("Choose files"), "data-choose", look="primary", icon="upload"),
                html.A(_("Template"), className="button", **template),
                menu(_("Try a country"), *examples, look=""),
            ],
            className="data-buttons",
        ),
        html.P(_("Exports from SMARD, RTE, Ember, ENTSO-E and Eurostat are read as they come."), className="muted"),
        html.P(limits.format(**{name: size // 10**6 for name, size in sizes.items()}), className="muted"),
        html.P(_("The server reads your files and keeps nothing."), className="muted"),
    ]
    headings = html.Tr([html.Td(), *(html.Th(_(text), scope="col") for text in HEADINGS)])
    table = html.Table([html.Thead(headings), html.Tbody()])
    typed = [
        html.Summary(_("Or type or paste a table")),
        html.P(
            _("Other is all capacity but wind and solar, at the year's end. Generation may stay empty."),
            className="muted",
        ),
        html.Div(table, className="table-scroll"),
        html.P(_(CREDIT), id="data-credit", className="muted", hidden=True),
        html.Div(
            [button(_("Add a row"), "data-add-row"), button(_("Clear the table"), "data-clear")],
            className="data-buttons",
        ),
    ]
    most = attributes(data_file_bytes=MAX_FILE_BYTES, data_all_bytes=MAX_UPLOAD_BYTES, data_files=MAX_FILES)
    return _step(
        _("1. Give your country's capacities and prices"),
        html.Div(drop, id="data-drop", **most),
        html.Ul(id="data-files"),
        html.Div(id="data-refused", role="alert"),
        html.Details(typed, id="data-typed", className="fold", **attributes(data_rows=MAX_TABLE_ROWS)),
        id="data-sources",
        hidden=False,
    )


def _calibrating() -> Component:
    support = [option(replace(PARAMETERS[field], name=name)) for name, field in SUPPORT.items()]
    costs = [option(replace(PARAMETERS[field], name=name, default=None)) for name, field in COSTS.items()]
    choices = [
        html.Div(id="data-years"),
        html.Fieldset([html.Legend(_("Support in force lately")), *support]),
        html.Details([html.Summary(_("Use your own costs")), *costs], id="data-costs", className="fold"),
    ]
    cards = [chart_card("calibration", name, _(title), _(reading)) for name, (_draw, title, reading) in CHARTS.items()]
    return _step(
        _("3. Calibrate"),
        html.Div([html.Div(choices, className="data-choices"), slot("calibration", "verdict")], className="data-split"),
        html.Div(cards, id="data-charts", className="cards"),
        slot("calibration", "marks"),
        id="data-calibration",
    )


def _layout() -> list[Component]:
    review = _step(_("2. Check what was understood"), html.Div(id="data-understood"), id="data-review")
    return [_sources(), review, _calibrating()]


def _strings() -> dict[str, str]:
    return {
        "dataTooLarge": _("{file} was not added: it is larger than the limit of {most} MB a file."),
        "dataTooMuch": _("{file} was not added: the limits are {files} files and {most} MB in all."),
        "dataTooLong": _(
            "That does not fit in {columns} columns and {most} rows. Paste it with its headings, or give a file."
        ),
        "dataRemove": _("Remove {file}"),
        "dataCell": _("{column}, row {row}"),
        "dataPasted": _("Pasted table"),
        "dataReading": _("Reading…"),
        "dataAssumed": _("assumed"),
        "dataRetry": _("Try again"),
    }


TAB = Tab(
    "data",
    N_("Data"),
    _layout,
    views=(View("calibration", _calibration, DataOptions), View("data-example", _example, ExampleOptions)),
    script="data.js",
    strings=_strings,
)
