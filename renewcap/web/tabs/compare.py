"""Compare: the current scenario and the pinned ones, overlaid and tabulated."""

from dash import html
from dash.development.base_component import Component
from pydantic import Field

from renewcap.language import N_, _
from renewcap.presentation.compare.comparison import Comparison
from renewcap.presentation.compare.overlay import SERIES, overlay
from renewcap.scenario import MAX_PINS
from renewcap.web.fragments import fragment
from renewcap.web.parts import Tab, attributes, button, chart_card, slot
from renewcap.web.views import Ask, Options, Reply, View

READINGS = {
    "capacity": N_("The thick line follows the controls."),
    "price": N_("The more capacity, the lower the price."),
    "bill": N_("What the public pays, before discounting."),
}


class CompareOptions(Options):
    compare_baseline: int = Field(1, ge=0, le=MAX_PINS)  # 0 is the current scenario; the pins count from 1


def _compare(ask: Ask[CompareOptions]) -> Reply:
    comparison = Comparison.of(ask.scenario, ask.pins, ask.options.compare_baseline)
    layers = comparison.layers()
    charts = {
        f"compare-{name}": overlay(layers, name) if layers else comparison.columns[0].problem
        for name in SERIES
        if f"compare-{name}" in ask.shown
    }
    return Reply(charts, {"table": fragment("compare", comparison=comparison)} if "table" in ask.shown else {})


def _empty() -> Component:
    steps = [
        _("Pin the current scenario. It stays in this browser, under a name that you can change."),
        _("Move a control, or load another scenario."),
        _("Read the two side by side, with their differences. You can pin up to {most}.").format(most=MAX_PINS),
    ]
    return html.Div(
        [html.H2(_("Pin a scenario to compare it with others")), html.Ol([html.Li(step) for step in steps])],
        className="compare-empty",
    )


def _layout() -> list[Component]:
    pins = [html.Div(**attributes(data_pins="")), button(_("Pin the current scenario"), "pin", icon="pin")]
    cards = [chart_card("compare", f"compare-{name}", _(SERIES[name].title), _(READINGS[name])) for name in SERIES]
    return [
        html.Div([_empty(), *pins], className="compare-head"),
        html.Div([html.Div(cards, className="cards"), slot("compare", "table")], className="compare-body"),
    ]


TAB = Tab(
    "compare",
    N_("Compare"),
    _layout,
    views=(View("compare", _compare, CompareOptions, pins=True),),
    script="compare.js",
    sidebar=True,
)
