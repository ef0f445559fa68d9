"""Places that the frame fills: text that follows a drag, and the list of pins."""

from dash import html, remount
from dash.development.base_component import Component

from renewcap.web.components.buttons import attributes


def live_text(name: str, className: str | None = None) -> Component:
    """Filled from `TEXTS` in Explore's callbacks, while it is displayed."""
    marks = attributes(data_live=name, data_pace="quick")
    return remount(html.Div(id=name, className=className, disable_n_clicks=True, **marks))


def pin_strip(place: str) -> Component:
    return html.Ul(id={"pins": place}, className="pins", disable_n_clicks=True)
