"""Method: the model in plain words and in equations, its limits, and the checks behind the numbers."""

from dash.development.base_component import Component

from renewcap.language import N_
from renewcap.web.components import Tab, slot
from renewcap.web.fragments import fragment
from renewcap.web.views import Ask, Options, Reply, View


def _text(_ask: Ask[Options]) -> Reply:
    return Reply(slots={"method": fragment("method")})


def _layout() -> list[Component]:
    return [slot("method", "method", "prose")]


TAB = Tab("method", N_("Method"), _layout, views=(View("method", _text),))
