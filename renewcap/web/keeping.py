"""Presets, links and files: what the header's menus ask of the server."""

import segno
from pydantic import Field

from renewcap.errors import RenewcapError
from renewcap.history import COUNTRIES
from renewcap.language import N_, _
from renewcap.presets import preset
from renewcap.scenario import dump_file
from renewcap.web.views import Ask, Export, Options, Reply, View


class PresetOptions(Options):
    preset: str = Field("paper", max_length=50)


class ShareOptions(Options):
    link: str = Field("", max_length=8000)


def _preset(ask: Ask[PresetOptions]) -> Reply:
    """A country comes with a caution, since its figures look like that country's policy."""
    caution = _(
        "This is a sketch of the country, not its policy: the target is illustrative, costs are assumed, and any "
        "premium is fitted to past building. The Data tab shows how."
    )
    slots = {"caution": caution} if ask.options.preset in COUNTRIES else {}
    return Reply(slots=slots, data=preset(ask.options.preset).flat())


def _qr_code(ask: Ask[ShareOptions]) -> Reply:
    try:
        code = segno.make_qr(ask.options.link, error="l")
    except segno.DataOverflowError:
        raise RenewcapError(_("This link is too long for a QR code. Shorten the scenario's name."), "name") from None
    return Reply(data=code.svg_inline(dark="#000", light="#fff", omitsize=True))


VIEWS = (
    View("preset", _preset, PresetOptions),
    View("qr-code", _qr_code, ShareOptions),
)
SCENARIO_FILES = (
    Export("scenario", N_("Scenario file"), "json", lambda ask: dump_file(ask.scenario)),
    Export("scenarios", N_("Scenario file, with the pins"), "json", lambda ask: dump_file(ask.scenario, ask.pins)),
)
