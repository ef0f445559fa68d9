"""Method: the model in plain words and in equations, its limits, and the checks behind the numbers."""

from dash import html
from dash.development.base_component import Component

from renewcap.language import N_
from renewcap.presentation.method import paper
from renewcap.web.fragments import fragment
from renewcap.web.parts import Tab, slot
from renewcap.web.views import Ask, Options, Reply, View


def _text(_ask: Ask[Options]) -> Reply:
    return Reply(slots={"model": fragment("method", topics=paper.topics())})


def _diagnostics(ask: Ask[Options]) -> Reply:
    return Reply(slots={"diagnostics": fragment("method", topics=[paper.diagnostics(ask.scenario)])})


def _layout() -> Component:
    parts = [slot("method", "model"), slot("diagnostics", "diagnostics")]
    return html.Div(parts, className="prose")


TAB = Tab("method", N_("Method"), _layout, views=(View("method", _text), View("diagnostics", _diagnostics)))
