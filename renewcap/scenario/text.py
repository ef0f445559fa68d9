"""Field values as text: in a link, and after `--set`."""

import re
from collections.abc import Collection
from urllib.parse import parse_qsl, urlencode

from renewcap.errors import InvalidScenario
from renewcap.language import _
from renewcap.scenario.base import FORMATS, Model, model_of, quoted
from renewcap.scenario.declaration import Value
from renewcap.scenario.scenario import MODELS, AnyScenario

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_SWITCH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def parse_value(name: str, text: str, model: Model = "paper") -> Value:
    """The value that `text` spells for a dotted field. "2,5" is 2.5; "1,400" could be two numbers and is refused."""
    declared = MODELS[model].parameter(name)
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
        raise MODELS[model].refusal(name, text)
    if _THOUSANDS_OR_DECIMALS.fullmatch(word):
        message = _("{field} is {value}, which could mean {whole} or {decimal}. Write one of those.")
        readings = {"whole": word.replace(",", ""), "decimal": word.replace(",", ".")}
        raise InvalidScenario(message.format(field=name, value=quoted(text), **readings), name)
    return float(word.replace(",", "."))


def _spelt(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0").replace("e+", "e") if isinstance(value, float) else str(value)


def to_query(scenario: AnyScenario) -> str:
    """The query of the link that holds the scenario at full precision, without its "?". Defaults are left out."""
    fields = scenario.flat()
    if not isinstance(fields.get("hours", ""), str):
        message = _("This scenario has its own hours, which do not fit in a link. Save it as a file, and share that.")
        raise InvalidScenario(message, "hours")
    defaults = {name: declared.default for name, declared in scenario.parameters.items()}
    changed = {name: _spelt(value) for name, value in fields.items() if value != defaults.get(name)}
    return urlencode({"v": FORMATS[scenario.model], **changed})


def from_query(query: str, ignore: Collection[str] = ()) -> AnyScenario:
    """The scenario in a link's query. Keys in `ignore`, such as the page's tab, are no part of it."""
    pairs = [pair for pair in parse_qsl(query.removeprefix("?"), keep_blank_values=True) if pair[0] not in ignore]
    header: dict[str, Value] = {}
    for name, text in pairs:
        if name == "v":
            _set_once(header, "format", int(text) if text.isdecimal() and len(text) < 9 else text)
        elif name == "model":
            _set_once(header, name, text.strip().lower())
    model = model_of(header)
    changes: dict[str, Value] = {}
    for name, text in pairs:
        if name not in ("v", "model"):
            _set_once(changes, name, parse_value(name, text, model))
    return MODELS[model]().replace(changes)


def _set_once(values: dict[str, Value], name: str, value: Value) -> None:
    if values.setdefault(name, value) != value:
        raise InvalidScenario(_("{field} is given twice, with different values. Keep one.").format(field=name), name)
