"""Buttons and menus, and how a button or a callback changes the user's work."""

from typing import Any

import dash_mantine_components as dmc
from dash import html, set_props
from dash.development.base_component import Component

Id = str | dict[str, Any]


def attributes(**values: Any) -> dict[str, Any]:
    """`data_look="x"` as `data-look="x"`, for Dash's wildcard properties. None is left out."""
    return {name.replace("_", "-"): value for name, value in values.items() if value is not None}


def button(label: Any, id: Id | None = None, look: str = "", icon: str | None = None, **more: Any) -> Component:
    """`look` holds any of "primary", "quiet" and "icon-only". `icon` names one in `icons.css`."""
    name = label if icon else None  # a narrow header shows the icon alone
    details = attributes(id=id, data_icon=icon, title=name if "quiet" in look else None, aria_label=name) | more
    words = None if "icon-only" in look else html.Span(label) if icon else label
    return html.Button(words, type="button", className=f"button {look}", **details)


def edit_id(kind: str, value: str | int = "", place: str = "") -> Id:
    """The id of a button that makes the edit `kind` (see `editing/edits.py`). `place` tells like buttons apart."""
    return {"edit": kind, "value": value, "place": place}


def edit_button(label: Any, kind: str, value: str | int = "", place: str = "", **style: Any) -> Component:
    return button(label, edit_id(kind, value, place), **style)


def send_edit(kind: str, value: Any = None) -> None:
    """In a callback: change the user's work, as in `send_edit("change_fields", {"subsidy.grant": 500})`."""
    set_props("edit", {"data": {"kind": kind, "value": value}})


def menu_item(label: Any, id: Id, icon: str | None = None, **more: Any) -> Component:
    return dmc.MenuItem(label, id=id, **attributes(data_icon=icon), **more)


def menu(opener: Component, *entries: Any, position: Any = "bottom-end") -> Component:
    """`opener` is a `button`. Mantine puts a box of its own round a menu's target, so that box becomes the button."""
    props = opener.to_plotly_json()["props"]
    props |= attributes(data_menu=props.pop("id", None))  # Mantine sets its own id
    target = dmc.MenuTarget(
        html.Span(props.pop("children"), className="menu-label"),
        boxWrapperProps={"component": "button", "w": None, **props},
    )
    return dmc.Menu(
        [target, dmc.MenuDropdown(list(entries))],
        position=position,
        returnFocus=True,
        offset=4,
        transitionProps={"duration": 0},
    )
