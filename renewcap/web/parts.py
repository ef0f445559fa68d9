"""The parts that tabs are made of. Dash lays them out; the scripts in `assets/js` bring them to life."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import orjson
from dash import html
from dash.development.base_component import Component

from renewcap.language import _
from renewcap.scenario import Parameter, parameter
from renewcap.web.views import View


@dataclass(frozen=True)
class Tab:
    """`label` is in English. `script` names a module in `assets/js`; `strings` gives it its words.

    With `sidebar`, the scenario's controls stay beside the tab.
    """

    name: str
    label: str
    layout: Callable[[], Any]
    views: tuple[View, ...] = ()
    script: str | None = None
    strings: Callable[[], Mapping[str, str]] = dict
    sidebar: bool = False


def attributes(**values: Any) -> dict[str, Any]:
    """`data_view="x"` as `data-view="x"`, for Dash's wildcard properties. None is left out."""
    return {name.replace("_", "-"): value for name, value in values.items() if value is not None}


def describe(declared: Parameter) -> dict[str, Any]:
    """A declaration as the scripts read it, in the current language."""
    return vars(declared) | {
        "label": _(declared.label),
        "help": _(declared.help),
        "unit": _(declared.unit),
        "choices": [[value, _(label)] for value, label in declared.choices.items()],
        "accepted": [end if math.isfinite(end) else None for end in declared.accepted or ()],
        "optional": declared.optional,
        "inYears": declared.unit == "years",
    }


def field(name: str, look: str = "full") -> Component:
    """A control of a scenario field. `look` is "full", or "inline" for the box alone, to stand in a sentence."""
    return html.Div(**attributes(data_control=parameter(name).name, data_look=look))


def option(declared: Parameter, look: str = "full") -> Component:
    """A control of the view option `declared.name`. `look` may also be "segments", for a short choice."""
    return html.Div(**attributes(data_option=orjson.dumps(describe(declared)).decode(), data_look=look))


def slot(view: str, name: str, className: str = "") -> Component:
    """Where the HTML that `view` replies under `name` goes."""
    return html.Div(className=className, **attributes(data_view=view, data_slot=name))


def chart_card(view: str | None, name: str, title: str, reading: str, *tools: Any, id: str | None = None) -> Component:
    """A chart that `view` replies under `name`, or with no view one that a script draws. `tools` join its header."""
    details = attributes(id=id, data_view=view, data_chart=name, data_title=title, data_reading=reading)
    return html.Figure(html.Div(list(tools), className="card-tools"), className="card", **details)


def button(label: str, action: str, value: Any = None, look: str = "", icon: str | None = None) -> Component:
    """A button that runs the script's `action`. `look` holds any of "primary", "quiet" and "icon-only"."""
    details = attributes(data_action=action, data_value=value, data_icon=icon)
    title = label if icon and "quiet" in look else None
    return html.Button(html.Span(label), type="button", className=f"button {look}", title=title, **details)


def menu(label: str, *entries: Any, look: str = "quiet", icon: str | None = None, id: str | None = None) -> Component:
    title = label if icon and "quiet" in look else None
    summary = html.Summary(html.Span(label), className=f"button {look}", title=title, **attributes(data_icon=icon))
    return html.Details(
        [summary, html.Div(list(entries), className="menu-list")], className="menu", **attributes(id=id)
    )


def dialog(name: str, title: str, *content: Any) -> Component:
    """Opened by `button(label, "dialog", name)`."""
    close = button(_("Close"), "close-dialog", look="quiet icon-only", icon="close")
    head = html.Div([html.H2(title), close], className="dialog-head")
    return html.Dialog([head, *content], id=f"dialog-{name}", **attributes(aria_label=title))
