"""The words follow the model, and the checks follow the scenario."""

from dash import Dash, Input, Output, State
from dash.development.base_component import Component

from renewcap.errors import SolverError
from renewcap.presentation.method import paper
from renewcap.web.components import warning
from renewcap.web.editing.work import StoredScenario
from renewcap.web.pages.method.layout import section


def register(app: Dash) -> None:
    @app.callback(Output("method-topics", "children"), Input("model", "data"), State("scenario", "data"))
    def explain(_model: str, scenario: StoredScenario) -> list[Component]:
        return [section(topic) for topic in paper.topics()]

    @app.callback(Output("method-diagnostics", "children"), Input("scenario", "data"))
    def check(scenario: StoredScenario) -> Component:
        try:
            return section(paper.diagnostics(scenario))
        except SolverError as error:
            return warning(str(error))
