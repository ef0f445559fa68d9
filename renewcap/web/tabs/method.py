"""Method: the model in plain words and in equations, its limits, and the checks behind the numbers."""

from dash import html
from dash.development.base_component import Component

from renewcap import analysis
from renewcap.language import N_
from renewcap.presentation.method.model_limits import model_limits
from renewcap.web.components import Tab, slot
from renewcap.web.fragments import fragment
from renewcap.web.views import Ask, Options, Reply, View


def _text(_ask: Ask[Options]) -> Reply:
    return Reply(
        slots={
            "model": fragment("method", limits=model_limits()),
            "paper": fragment("method-paper", rows=analysis.paper_table()),
        }
    )


def _diagnostics(ask: Ask[Options]) -> Reply:
    solution, checks = analysis.solve(ask.scenario), analysis.cross_check(ask.scenario)
    return Reply(slots={"diagnostics": fragment("method-diagnostics", solution=solution, checks=checks)})


def _layout() -> Component:
    parts = [slot("method", "model"), slot("diagnostics", "diagnostics"), slot("method", "paper")]
    return html.Div(parts, className="prose")


TAB = Tab("method", N_("Method"), _layout, views=(View("method", _text), View("diagnostics", _diagnostics)))
