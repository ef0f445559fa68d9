"""Share: a link that holds the scenario, and if wished the pins and the Risk tab's ranges, and its QR code."""

from typing import Any
from urllib.parse import urlsplit

import dash_mantine_components as dmc
import segno
from dash import Dash, Input, Output, State, ctx, html, no_update
from dash.development.base_component import Component

from renewcap.errors import RenewcapError
from renewcap.language import _, current_language
from renewcap.scenario import to_query
from renewcap.web.components import attributes, button, modal, warning
from renewcap.web.editing.address import extras_query, page_query
from renewcap.web.editing.work import Pins, Work

LONGEST_LINK = 8000  # servers refuse a longer address


def dialog() -> Component:
    link = dmc.TextInput(id="share-link", readOnly=True, **attributes(aria_label=_("Link")))
    words = attributes(
        data_copied=_("The link is copied."), data_selected=_("The link is selected. Copy it with Ctrl+C.")
    )
    parts = [
        html.P(_("The link holds every input. Whoever opens it sees the same numbers.")),
        dmc.Checkbox(id="share-pins", label=_("With the pinned scenarios"), checked=True),
        dmc.Checkbox(id="share-ranges", label=_("With the Risk tab's ranges"), checked=True),
        html.Div([link, button(_("Copy"), "share-copy", "primary")], className="share-row"),
        html.P(id="share-status", role="status", **words),
        html.Div(id="share-code"),
    ]
    return modal("share-dialog", _("Share this scenario"), parts)


def qr_code(link: str) -> segno.QRCode:
    try:
        return segno.make_qr(link, error="l")
    except segno.DataOverflowError:
        raise RenewcapError(
            _("This link is too long for a QR code. Leave out the pins, or shorten the names.")
        ) from None


def _picture(link: str) -> list[Component]:
    local = urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1")
    notes = [warning(_("This address works on this computer only."))] if local else []
    try:
        source = qr_code(link).svg_data_uri(dark="#000", light="#fff", omitsize=True)
    except RenewcapError as error:
        return [*notes, warning(str(error))]
    return [*notes, html.Img(src=source, alt=_("QR code of the link"))]


def register(app: Dash) -> None:
    @app.callback(
        Output("share-dialog", "opened"),
        Output("share-link", "value"),
        Output("share-code", "children"),
        Output("share-pins", "display"),
        Output("share-ranges", "display"),
        Input("share", "n_clicks"),
        Input("share-pins", "checked"),
        Input("share-ranges", "checked"),
        *(State(name, "data") for name in ("work", "pins", "origin")),
        State("tabs", "value"),
        prevent_initial_call=True,
    )
    def share(
        _clicks: Any,
        with_pins: bool,
        with_ranges: bool,
        work: Work,
        pins: Pins,
        origin: str,
        tab: str,
    ) -> tuple[Any, ...]:
        ranges = work.options["risk_ranges"]
        opened = True if ctx.triggered_id == "share" else no_update
        offered = ["block" if there else "none" for there in (pins, ranges)]
        try:
            to_query(work.scenario)  # refuses a user's own hours, and says to send the file
            link = f"{origin}?{page_query(work, tab, current_language())}"
            link += extras_query(pins if with_pins else (), ranges if with_ranges else None)
            if len(link) > LONGEST_LINK:
                raise RenewcapError(_("This link is too long. Leave out the pins, or export them as a file."))
        except RenewcapError as error:
            return opened, "", warning(str(error)), *offered
        return opened, link, _picture(link), *offered
