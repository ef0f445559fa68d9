"""A dialog, which a callback opens by setting `opened`."""

from typing import Any

import dash_mantine_components as dmc
from dash.development.base_component import Component

from renewcap.language import _


def modal(id: str, title: str, parts: list[Any], size: str = "32rem") -> Component:
    close = {"aria-label": _("Close")}
    return dmc.Modal(
        parts, id=id, title=title, size=size, centered=True, closeButtonProps=close, transitionProps={"duration": 0}
    )
