"""Named scenarios to start from."""

import difflib
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType

from renewcap.analysis.paper import PAPER_CASES, paper_plan
from renewcap.errors import InvalidScenario
from renewcap.history import COUNTRIES, country_scenario
from renewcap.language import _
from renewcap.scenario import Scenario
from renewcap.scenario.scenario import quoted

PAPER_PRESETS: Mapping[str, str] = MappingProxyType({name: case.label for name, case in PAPER_CASES.items()})
# Each name with its label, in English; pass the label through `_` to show it.
PRESETS: Mapping[str, str] = MappingProxyType({**PAPER_PRESETS, **COUNTRIES})


def preset(name: str) -> Scenario:
    """A preset by name, such as `paper` or `france`."""
    key = str(name).strip().lower()
    if key not in PRESETS:
        message = _("There is no preset {value}. Choose one of: {choices}.")
        choices = difflib.get_close_matches(key[:40], PRESETS, len(PRESETS), 0)
        raise InvalidScenario(message.format(value=quoted(name), choices=", ".join(choices)), "preset")
    return country_scenario(key) if key in COUNTRIES else _paper_scenario(key)


@cache
def _paper_scenario(name: str) -> Scenario:
    return paper_plan(name).solution.scenario
