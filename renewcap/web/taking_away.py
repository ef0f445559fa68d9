"""The workbook and the briefing in the Export menu."""

import re

from flask import request

from renewcap.language import N_
from renewcap.presentation.exports import briefing, workbook
from renewcap.web.views import Export


def page_address() -> str:
    """The address at which the visitor sees the page. The browser knows it even where a proxy does not pass it on."""
    origin = request.origin or ""
    origin = origin if re.fullmatch(r"https?://[\w.:\[\]-]{1,260}", origin) else request.host_url.rstrip("/")
    return origin + request.path.rpartition("files/")[0]


DOCUMENTS = (
    Export(
        "briefing",
        N_("Briefing, to read or print"),
        "html",
        lambda ask: briefing(ask.scenario, ask.pins, page_address()),
    ),
    Export("workbook", N_("Workbook, for Excel"), "xlsx", lambda ask: workbook(ask.scenario, ask.pins, page_address())),
)
