"""The workbook and the briefing in the Export menu."""

from collections.abc import Callable

from pydantic import Field

from renewcap.language import N_
from renewcap.presentation.exports import briefing, workbook
from renewcap.presentation.exports.contents import LOCAL_ADDRESS
from renewcap.web.risk.records import ExportOptions, risk_sections
from renewcap.web.views import Ask, Export


class DocumentOptions(ExportOptions):
    """The page sends its own `link`: the server cannot be sure of its address from behind a proxy."""

    link: str = Field(LOCAL_ADDRESS, max_length=8000, pattern=r"^https?://[!-~]+$")


def _document(write: Callable[..., bytes]) -> Callable[[Ask[DocumentOptions]], bytes]:
    return lambda ask: write(ask.scenario, ask.pins, ask.options.link.partition("?")[0], risk_sections(ask))


DOCUMENTS = (
    Export("briefing", N_("Briefing, to read or print"), "html", _document(briefing), DocumentOptions),
    Export("workbook", N_("Workbook, for Excel"), "xlsx", _document(workbook), DocumentOptions),
)
