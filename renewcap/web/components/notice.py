"""Notices at the foot of the window, and warnings in the page."""

from typing import Any, Literal

from dash import html, remount, set_props
from dash.development.base_component import Component

from renewcap.language import _
from renewcap.web.components.buttons import attributes, button

SLOTS = ("caveat", "message")


def notify(message: str, tone: Literal["info", "fault"] = "info", *extras: Any, slot: str = "message") -> None:
    """In a callback: show a message in place of the slot's last. Plain news fades; a fault or a caveat stays."""
    fades = tone == "info" and slot == "message"
    parts = [html.P(message), *extras, None if fades else button(_("Dismiss"), {"dismiss": slot})]
    notice = html.Div(parts, className=f"notice {tone}{' fades' * fades}")
    set_props({"notice": slot}, {"children": remount(notice) if message else None})


def warning(message: str, code: str | None = None) -> Component:
    return html.P(message, className="warning", **attributes(data_code=code))
