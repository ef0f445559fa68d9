"""The words come at once, and the checks, which take longer, after them."""

from dash import Dash, Input, Output
from dash.development.base_component import Component

from renewcap.errors import SolverError
from renewcap.presentation.method.topics import diagnostics_of, topics_of
from renewcap.web.components import warning
from renewcap.web.editing.work import StoredScenario
from renewcap.web.pages.method.layout import section


def register(app: Dash) -> None:
    @app.callback(Output("method-topics", "children"), Input("scenario", "data"))
    def explain(scenario: StoredScenario) -> list[Component]:
        return [section(topic) for topic in topics_of(scenario)]

    @app.callback(Output("method-diagnostics", "children"), Input("scenario", "data"))
    def check(scenario: StoredScenario) -> Component:
        try:
            return section(diagnostics_of(scenario))
        except SolverError as error:
            return warning(str(error))
