"""The step shown follows the work. Moving between steps is an edit: see `tour` in `editing/edits.py`."""

from typing import Any

from dash import Dash, Input, Output, State

from renewcap.presentation.tour.steps import steps_of
from renewcap.web.editing.work import Work
from renewcap.web.pages.tour.layout import lesson, moves


def register(app: Dash) -> None:
    @app.callback(
        Output("tour-step", "children"),
        Output("tour-moves", "children"),
        Input("stage", "data"),
        State("work", "data"),
        prevent_initial_call=True,
    )
    def show_step(_stage: Any, work: Work) -> tuple[Any, Any]:
        return (lesson(work), moves(work)) if 0 < work.step <= len(steps_of(work.model)) else (None, None)
