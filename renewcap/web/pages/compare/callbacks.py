"""Compare follows `draft`, which is the scenario during a drag too."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

from dash import ALL, Dash, Input, Output, State, ctx, no_update
from pydantic import Field

from renewcap.presentation.compare.comparison import Comparison
from renewcap.presentation.compare.overlay import overlay, series_of
from renewcap.presentation.figure import Figure
from renewcap.scenario import AnyScenario
from renewcap.web.components import show_chart
from renewcap.web.editing.work import Pins, StoredScenario, to_stored
from renewcap.web.pages.compare.layout import table
from renewcap.web.server.callbacks import as_json

_Baseline = Annotated[Literal["current"] | StoredScenario | None, Field(union_mode="left_to_right")]


def charts(comparison: Comparison) -> dict[str, Figure | str]:
    layers = comparison.layers()
    return {
        f"compare-{name}": overlay(layers, name) if layers else comparison.columns[0].problem
        for name in series_of(comparison.columns[0].scenario)
    }


def _position(chosen: AnyScenario | str | None, pins: Sequence[AnyScenario]) -> int:
    """0 is the current scenario. The baseline stays with its pin when that is renamed, or others come and go."""
    if chosen is None or isinstance(chosen, str):
        return 0 if chosen else 1
    if chosen in pins:
        return pins.index(chosen) + 1
    return next((at for at, pin in enumerate(pins, 1) if pin.replace({"name": chosen.name}) == chosen), 1)


def register(app: Dash) -> None:
    @app.callback(
        Output("compare-table", "children"),
        Input("draft", "data"),
        Input("pins", "data"),
        Input("compare-baseline", "data"),
    )
    def compare(scenario: StoredScenario, pins: Pins, baseline: _Baseline) -> Any:
        if not pins:
            return no_update
        comparison = Comparison.of(scenario, pins, _position(baseline, pins))
        for name, figure in charts(comparison).items():
            show_chart(name, figure)
        return as_json(table(comparison))

    @app.callback(
        Output("compare-baseline", "data"),
        Input({"baseline": ALL}, "n_clicks"),
        State("pins", "data"),
        prevent_initial_call=True,
    )
    def choose_baseline(_clicks: list[Any], pins: Pins) -> Any:
        position = ctx.triggered_id["baseline"] if len(ctx.triggered) == 1 and ctx.triggered[0]["value"] else None
        if position not in range(len(pins) + 1):
            return no_update
        return to_stored(pins[position - 1]) if position else "current"
