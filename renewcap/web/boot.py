"""What the scripts need before their first request: the fields, the views, the words, and the link's scenario."""

import re
from typing import Any

from renewcap.errors import InvalidScenario
from renewcap.language import _, current_language
from renewcap.presentation.theme import TOKENS, chart_template
from renewcap.presets import preset
from renewcap.scenario import FORMAT, MAX_PINS, PARAMETERS, from_query
from renewcap.scenario.files import MAX_FILE_BYTES
from renewcap.web import stage
from renewcap.web.contents import EXPORTS, PAGE_KEYS, TABS, VIEWS
from renewcap.web.parts import describe

# What newsletters and social networks add to a link that passes through them.
_TRACKING = re.compile(r"utm_\w+|mc_[ce]id|fbclid|gclid|msclkid")


def _strings() -> dict[str, str]:
    return {
        "notNumber": _("“{text}” is not a number. Type one such as {example}."),
        "ambiguous": _("“{text}” could mean {whole} or {decimal}. Type one of those."),
        "outOfRange": _("{value} is out of range. Type a number from {low} to {high}."),
        "notAbove": _("{value} is out of range. Type a number above {low}."),
        "notWhole": _("Type a whole number."),
        "noStartYear": _("Type the number of years from the start, or first set a start year under More."),
        "notSet": _("none"),
        "yes": _("yes"),
        "no": _("no"),
        "quoted": _("“{text}”"),
        "percentUnit": _("% {unit}"),
        "helpOn": _("About {label}"),
        "resetOf": _("Reset {label} to {value}"),
        "menuOf": _("Download or tabulate “{title}”"),
        "heldGrant": _("The grant is held to what a plant costs to build."),
        "heldReserve": _("a is held at or below b, so that there is only one long-run state."),
        "priceToday": _("This implies a spot price of {price} €/MWh today."),
        "targetMet": _("{label}: {level} {unit} meets the target."),
        "noneNeeded": _("{label}: none is needed to meet the target."),
        "offline": _("Out of date: the server does not answer. Trying again; your scenario and pins are safe."),
        "waiting": _("Out of date: waiting for the server."),
        "signIn": _("Out of date: you need to sign in again. Your scenario and pins are safe."),
        "signInAgain": _("Sign in"),
        "failed": _("Out of date: {reason}"),
        "serverFault": _("The server could not work this out. Undo the last change, or tell its administrator."),
        "notDone": _("That did not go through, because the server does not answer. Try again in a moment."),
        "badLink": _("The link was not opened. {reason}"),
        "badFile": _("{file} was not opened. {reason}"),
        "opened": _("Opened {file}."),
        "openedSomePins": _("Opened {file}, but only {most} scenarios can be pinned. Remove some and open it again."),
        "dismiss": _("Dismiss"),
        "pinName": _("Scenario {count}"),
        "pinned": _("Pinned as “{name}”."),
        "pinRemoved": _("“{name}” is no longer pinned."),
        "undo": _("Undo"),
        "pinsFull": _("{most} scenarios are pinned already. Remove one first."),
        "pinsNotKept": _("This browser keeps nothing between visits. Export the pins to keep them."),
        "copied": _("The link is copied."),
        "copyByHand": _("The link is selected. Copy it with Ctrl+C."),
        "link": _("Link"),
        **stage.strings(),
    } | {name: text for tab in TABS for name, text in tab.strings().items()}


def _opening(query: str) -> dict[str, Any]:
    """`linked` is the address's scenario. It is missing when the address is bare, or damaged."""
    keys = {pair.partition("=")[0] for pair in query.split("&") if pair}
    ignored = {*PAGE_KEYS, *filter(_TRACKING.fullmatch, keys)}
    try:
        return {"linked": from_query(query, ignore=ignored).flat()} if keys - ignored else {}
    except InvalidScenario as error:
        return {"linkProblem": str(error)}


def boot_data(prefix: str, query: str) -> dict[str, Any]:
    return {
        "prefix": prefix,
        "language": current_language(),
        "format": FORMAT,
        "maxPins": MAX_PINS,
        "maxFileBytes": MAX_FILE_BYTES,
        "fields": {name: describe(declared) for name, declared in PARAMETERS.items()},
        "views": {
            view.name: {"options": list(view.options.model_fields), "pins": view.pins, "heavy": view.heavy}
            for view in VIEWS
        },
        "exports": {
            export.name: {"options": list(export.options.model_fields), "pins": True, "extension": export.extension}
            for export in EXPORTS
        },
        "tabs": [tab.name for tab in TABS],
        "scripts": [tab.script for tab in TABS if tab.script],
        "strings": _strings(),
        "darkColours": dict(TOKENS.values()),
        "template": chart_template(),
        "home": preset("paper").flat(),
        **_opening(query),
    }
