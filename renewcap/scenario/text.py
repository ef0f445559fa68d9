"""Field values as text: in a link, and after `--set`."""

import re
from collections.abc import Collection
from urllib.parse import parse_qsl, urlencode

from renewcap.errors import InvalidScenario
from renewcap.language import _
from renewcap.scenario.declaration import Value
from renewcap.scenario.scenario import FORMAT, PARAMETERS, Scenario, check_format, parameter, quoted, refusal

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_SWITCH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def parse_value(name: str, text: str) -> Value:
    """The value that `text` spells for a dotted field. "2,5" is 2.5; "1,400" could be two numbers and is refused."""
    declared = parameter(name)
    if declared.kind == "text":
        return text
    word = text.strip().lower().replace("−", "-")
    if declared.optional and word in ("", "null", "none"):
        return None
    if declared.kind == "choice":
        return word
    if declared.kind == "switch" and word in _SWITCH:
        return _SWITCH[word]
    if declared.kind == "switch" or len(word) > 100 or not _NUMBER.fullmatch(word):
        raise refusal(name, text)
    if _THOUSANDS_OR_DECIMALS.fullmatch(word):
        message = _("{field} is {value}, which could mean {whole} or {decimal}. Write one of those.")
        readings = {"whole": word.replace(",", ""), "decimal": word.replace(",", ".")}
        raise InvalidScenario(message.format(field=name, value=quoted(text), **readings), name)
    return float(word.replace(",", "."))


def _spelt(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0").replace("e+", "e") if isinstance(value, float) else str(value)


def to_query(scenario: Scenario) -> str:
    """The query of the link that holds the scenario at full precision, without its "?". Defaults are left out."""
    changed = {name: _spelt(value) for name, value in scenario.flat().items() if value != PARAMETERS[name].default}
    return urlencode({"v": FORMAT, **changed})


def from_query(query: str, ignore: Collection[str] = ()) -> Scenario:
    """The scenario in a link's query. Keys in `ignore`, such as the page's tab, are no part of it."""
    changes: dict[str, Value] = {}
    for name, text in parse_qsl(query.removeprefix("?"), keep_blank_values=True):
        if name == "v":
            check_format(int(text) if text.isdecimal() and len(text) < 9 else text)
        elif name not in ignore:
            value = parse_value(name, text)
            if changes.setdefault(name, value) != value:
                raise InvalidScenario(
                    _("{field} is given twice, with different values. Keep one.").format(field=name), name
                )
    return Scenario().replace(changes)
