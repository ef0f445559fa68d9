"""Risk: what the answer hangs on, how likely the target is, and what credibility is worth."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from renewcap.analysis.risk.draws import HIGHEST_SEED
from renewcap.analysis.risk.measures import RESULTS
from renewcap.analysis.risk.ranges import NUMERIC
from renewcap.language import N_, _, number
from renewcap.presentation.risk.credibility import CREDIBILITY_READING, CREDIBILITY_TITLE
from renewcap.presentation.risk.likelihood import FANS, MEANING
from renewcap.presentation.risk.sensitivity import MAP_READING, MAP_TITLE, TORNADO_READING, TORNADO_TITLE
from renewcap.scenario import PARAMETERS, Parameter
from renewcap.web.parts import Tab, attributes, button, chart_card, option, slot
from renewcap.web.risk import records
from renewcap.web.risk.replies import ranges_in_force, reply_for
from renewcap.web.risk.settings import RangeOptions, Settings
from renewcap.web.sidebar import INSTRUMENT
from renewcap.web.views import View

_PARTS = {"matters": N_("What matters most"), "likely": N_("How likely"), "credible": N_("What credibility is worth")}
_SIDES = {
    name: PARAMETERS[name].label
    for name in NUMERIC
    if PARAMETERS[name].usual and name not in ("planner.budget", "planner.miss_penalty")
}


def _setting(name: str, label: str, help: str = "", look: str = "row", **details: Any) -> Component:
    details.setdefault("kind", "choice" if "choices" in details else "number")
    default = Settings.model_fields[name].default
    return option(Parameter(label, help, name=name, default=default, **details), look)


def _block(parts: str, place: str, *content: Any, study: str | None = None) -> Component:
    """`parts` are those in which it shows, and `place` is "side", "main" or "wide", with any further classes."""
    return html.Div(list(content), className=f"risk-{place}", **attributes(data_parts=parts, data_study=study))


def _output(name: str, className: str = "") -> Component:
    return html.Div(className=className, **attributes(data_slot=name))


def _status() -> Component:
    return html.Div(
        [html.Progress(hidden=True, **attributes(aria_label=_("Progress"))), html.P(role="status")],
        className="risk-status",
    )


def _run(study: str, label: str) -> list[Component]:
    return [button(label, "run-study", study, "primary"), button(_("Cancel"), "cancel-study", study), _status()]


def _range_table(name: str, first: str) -> Component:
    headings = [html.Th(text, scope="col") for text in (first, _("From"), _("To"))]
    return html.Table([html.Thead(html.Tr([*headings, html.Td()])), html.Tbody(id=name)], className="risk-ranges")


def _ranges() -> Component:
    return _block(
        "matters likely",
        "side panel",
        html.H2(_("What you are unsure of")),
        html.P(_("These ranges are a first guess. Type your own."), className="muted"),
        _range_table("risk-ranges", _("Input")),
        html.Div(
            [html.Span(id="risk-add"), button(_("Reset the ranges"), "reset-ranges", "risk_ranges", "quiet")],
            className="risk-row",
        ),
        slot("risk-ranges", "notes"),
    )


def _matters() -> list[Component]:
    year = _setting("risk_year", N_("Year"), N_("In years from the start. Left empty, it is the target's year."),
                    kind="whole", accepted=(1, 500))  # fmt: skip
    choices = [
        _setting("risk_result", N_("Result"), choices=RESULTS),
        html.Div(year, **attributes(data_result="capacity_in_year")),
        html.Div(option(INSTRUMENT, "inline"), **attributes(data_result="support_needed")),
    ]
    hint = _("Click the map to load that scenario. From the keyboard, go to the map and use the arrow keys.")
    return [
        _block(
            "matters",
            "main",
            _output("headline"),
            html.Div(choices, className="risk-row"),
            _status(),
            chart_card(None, "tornado", _(TORNADO_TITLE), _(TORNADO_READING)),
            _output("notes"),
            study="tornado",
        ),
        _block(
            "matters",
            "side panel",
            html.H2(_("Two inputs together")),
            html.P(hint, className="muted", id="risk-map-hint"),
            _setting("map_x", N_("Across"), look="full", choices=_SIDES),
            _setting("map_y", N_("Up"), look="full", choices=_SIDES),
            _range_table("risk-sides", _("Input")),
            html.Div(button(_("Centre the map"), "reset-ranges", "map_ranges", "quiet"), className="risk-row"),
        ),
        _block(
            "matters", "main", _status(), chart_card(None, "map", _(MAP_TITLE), _(MAP_READING)), _output("notes"),
            study="map",
        ),
    ]  # fmt: skip


def _likely() -> list[Component]:
    counts = {count: number(int(count)) for count in ("256", "1024", "4096")}
    seed_help = N_("The same seed gives the same draws. Another one shows how much is down to chance.")
    controls = [
        _setting("risk_draws", N_("Draws"), choices=counts),
        _setting("risk_seed", N_("Seed"), seed_help, kind="whole", accepted=(0, HIGHEST_SEED)),
        *_run("fan", _("Run the draws")),
    ]
    capacity, *others = (chart_card(None, name, _(title), _(reading)) for name, (title, reading) in FANS.items())
    invitation = [
        html.H2(_("How likely is the target?"), className="headline"),
        html.P(_("Run the draws to solve the scenario many times, with inputs picked from your ranges.")),
    ]
    question = [
        _setting("risk_probability", N_("Chance wanted"), accepted=(0.01, 0.99), percent=True),
        option(INSTRUMENT, "inline"),
        *_run("assurance", _("Find the support")),
    ]
    return [
        _block(
            "likely",
            "main",
            html.Div(controls, className="risk-row"),
            html.Div(invitation, className="risk-invitation"),
            _output("summary"),
            capacity,
            html.P(_(MEANING), className="muted"),
            study="fan",
        ),
        _block("likely", "wide cards", *others, study="fan"),
        _block(
            "likely",
            "wide panel",
            html.H2(_("How much support makes the target likely?")),
            html.Div(question, className="risk-row"),
            _output("answer", "risk-assurance"),
            study="assurance",
        ),
    ]


def _credible() -> Component:
    chart = chart_card(None, "credibility", _(CREDIBILITY_TITLE), _(CREDIBILITY_READING))
    meaning = _("Investors may fear that the scheme will be abolished without notice. That fear has a price.")
    return _block(
        "credible",
        "wide",
        _output("headline"),
        html.P(meaning, className="muted"),
        _status(),
        _output("notes"),
        html.Div([chart, _output("reasons", "risk-reasons")], className="risk-pair"),
        _output("levels"),
        study="credibility",
    )


def _layout() -> list[Component]:
    part = Parameter(N_("Question"), "", kind="choice", choices=_PARTS, name="risk_part", default="matters")
    return [option(part, "segments"), html.Div([_ranges(), *_matters(), *_likely(), _credible()], className="risk")]


def _strings() -> dict[str, str]:
    return {
        "riskRunning": _("Solving…"),
        "riskCancelled": _("Cancelled."),
        "riskStopped": _("Stopped after {done} of {size} draws."),
        "riskStale": _("Out of date: the scenario or the settings have changed. Run it again."),
        "riskLow": _("Low end of {label}"),
        "riskHigh": _("High end of {label}"),
        "riskRemove": _("Treat {label} as known"),
        "riskAdd": _("Add an input…"),
    }


TAB = Tab(
    "risk",
    N_("Risk"),
    _layout,
    views=(
        View("risk-ranges", ranges_in_force, RangeOptions),
        View("risk-block", records.block, records.BlockOptions),
        View("risk-level", records.level, records.Record),
        View("risk-study", lambda ask: reply_for(records.study_of(ask.scenario, ask.options)), records.Record),
    ),
    script="risk.js",
    strings=_strings,
    sidebar=True,
)
