"""Pinned scenarios: adding, naming, restoring and removing them. The browser keeps the store `pins`."""

from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, MATCH, Dash, Input, Output, State, ctx, dcc, html, set_props
from dash.development.base_component import Component

from renewcap.language import _
from renewcap.scenario import MAX_PINS, AnyScenario
from renewcap.web.components import attributes, button, notify, send_edit
from renewcap.web.editing.work import Pins, StoredScenario, to_stored


def _named(scenario: AnyScenario, wish: str, others: Sequence[AnyScenario]) -> AnyScenario:
    """Under the name wished for if it is free, else that name, or a stock one, with a number."""
    wish, taken = wish.strip()[:200], {pin.name for pin in others}
    numbered = (f"{wish[:190]} ({n + 1})" if wish else _("Scenario {count}").format(count=n) for n in count(1))
    return scenario.replace(
        {"name": wish if wish and wish not in taken else next(n for n in numbered if n not in taken)}
    )


def _keep(pins: Iterable[AnyScenario]) -> None:
    set_props("pins", {"data": [to_stored(pin) for pin in pins]})


def add_pins(pins: Sequence[AnyScenario], more: Iterable[AnyScenario]) -> bool:
    """In a callback: pin those that are not pinned yet. Returns whether there was room for all."""
    joined = list(pins)
    for scenario in more:
        if scenario not in pins:
            joined.append(_named(scenario, scenario.name, joined))
    if len(joined) > len(pins):
        _keep(joined[:MAX_PINS])
    return len(joined) <= MAX_PINS


def _pin(place: str, position: int, pin: AnyScenario) -> Component:
    def part(kind: str) -> dict[str, Any]:
        return {"pin-part": kind, "place": place, "position": position}

    label = attributes(aria_label=_("Name of the pinned scenario"))
    parts = [
        dmc.TextInput(id=part("name"), value=pin.name, debounce=True, variant="unstyled", **label),
        button(_("Restore this scenario"), part("restore"), "quiet icon-only", "undo"),
        button(_("Remove this pin"), part("remove"), "quiet icon-only", "close"),
    ]
    return html.Li(parts, className="pin", style={"--colour": f"var(--pin-{position + 1})"})


def _used() -> tuple[Any, Any]:
    """The id and new value of the one component that the user touched, or two Nones if some have only appeared."""
    touched = ctx.triggered[0]["value"] if len(ctx.triggered) == 1 else None
    return (ctx.triggered_id, touched) if touched is not None else (None, None)


def register(app: Dash) -> None:
    @app.callback(Output({"pins": MATCH}, "children"), Input("pins", "data"))
    def list_pins(pins: Pins) -> list[Component]:
        return [_pin(ctx.outputs_list["id"]["pins"], position, pin) for position, pin in enumerate(pins)]

    @app.callback(
        Input({"pin": ALL}, "n_clicks"), State("scenario", "data"), State("pins", "data"), prevent_initial_call=True
    )
    def pin(_clicks: list[Any], scenario: StoredScenario, pins: Pins) -> None:
        if not _used()[0]:
            return
        if len(pins) >= MAX_PINS:
            notify(_("{most} scenarios are pinned already. Remove one first.").format(most=MAX_PINS), "fault")
            return
        pinned = _named(scenario, scenario.name, pins)
        _keep([*pins, pinned])
        notify(_("Pinned as “{name}”.").format(name=pinned.name))

    @app.callback(
        Input({"pin-part": "name", "place": ALL, "position": ALL}, "value"),
        Input({"pin-part": "restore", "place": ALL, "position": ALL}, "n_clicks"),
        Input({"pin-part": "remove", "place": ALL, "position": ALL}, "n_clicks"),
        State("pins", "data"),
        prevent_initial_call=True,
    )
    def use_pin(_names: list[str], _restores: list[Any], _removals: list[Any], pins: Pins) -> None:
        used, value = _used()
        if not used or used["position"] not in range(len(pins)):
            return
        position = used["position"]
        chosen = pins.pop(position)
        if used["pin-part"] == "restore":
            send_edit("load", to_stored(chosen))
        elif used["pin-part"] == "remove":
            _keep(pins)
            undo = [button(_("Undo"), "put-back"), dcc.Store("removed-pin", data=[position, to_stored(chosen)])]
            notify(_("“{name}” is no longer pinned.").format(name=chosen.name), "info", *undo)
        elif value != chosen.name:
            _keep([*pins[:position], _named(chosen, str(value), pins), *pins[position:]])

    @app.callback(
        Input("put-back", "n_clicks"), State("removed-pin", "data"), State("pins", "data"), prevent_initial_call=True
    )
    def put_back(clicks: int | None, removed: tuple[int, StoredScenario], pins: Pins) -> None:
        if clicks and len(pins) < MAX_PINS:
            _keep([*pins[: removed[0]], removed[1], *pins[removed[0] :]])
            notify("")
