"""The scenario: frozen, hashable, and checked as a whole."""

import difflib
import reprlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce
from types import MappingProxyType
from typing import Any, Self

from pydantic import BaseModel, ValidationError, model_validator

from renewcap.errors import InvalidScenario
from renewcap.language import _, exact
from renewcap.scenario.declaration import Parameter, Value
from renewcap.scenario.groups import Fields

FORMAT = 1


def _declared(model: type[BaseModel], prefix: str = "") -> Iterator[Parameter]:
    for key, info in model.model_fields.items():
        if isinstance(info.default, BaseModel):
            yield from _declared(type(info.default), f"{key}.")
        yield from (replace(item, name=prefix + key) for item in info.metadata if isinstance(item, Parameter))


PARAMETERS: Mapping[str, Parameter] = MappingProxyType({parameter.name: parameter for parameter in _declared(Fields)})
_GROUPS = {name.partition(".")[0] for name in PARAMETERS if "." in name}


class Scenario(Fields):
    """Everything that a result depends on. Anything left out takes its default."""

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """From a nested mapping, as in a scenario file. Raises `InvalidScenario`."""
        if not isinstance(data, Mapping):
            message = _('A scenario must be an object such as {{"subsidy": {{"premium": 40}}}}, not {value}.')
            raise InvalidScenario(message.format(value=quoted(data)))
        fields = dict(data)
        check_format(fields.pop("format", FORMAT))
        try:
            return cls.model_validate(fields)
        except ValidationError as error:
            first = error.errors()[0]
            name = ".".join(map(str, first["loc"]))
            raise _unknown(name) if first["type"] == "extra_forbidden" else refusal(name, first["input"]) from None

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, **self.model_dump()}

    def get(self, name: str) -> Any:
        """The value of a dotted field such as `subsidy.premium`."""
        return reduce(getattr, parameter(name).name.split("."), self)

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A copy with some dotted fields changed, checked anew."""
        data = self.model_dump()
        for name, value in changes.items():
            group, _dot, key = parameter(name).name.rpartition(".")
            (data[group] if group else data)[key] = value
        return self.from_dict(data)

    def flat(self) -> dict[str, Value]:
        """Every field by its dotted name. `Scenario().replace(flat)` is the way back."""
        return {name: self.get(name) for name in PARAMETERS}

    @property
    def highest_grant(self) -> float:
        """The installation cost at its lowest, €/kW: a larger grant would pay for plants that never run."""
        return self.technology.installation_cost * min(1.0, 1 + self.outlook.installation_cost_change)

    @property
    def temporary(self) -> bool:
        """Whether the scheme closes or ends, and so leaves the long run as it would be without it."""
        return self.subsidy.closes_after is not None or self.subsidy.ends_after is not None

    @property
    def dated(self) -> bool:
        """Whether anything changes with time, so that the value of a plant depends on the year."""
        return self.temporary or bool(self.outlook.price_scale_change or self.outlook.installation_cost_change)

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        reserve, subsidy = self.reserve, self.subsidy
        if reserve.a > reserve.b:
            message = _(
                "reserve.a is {a}, above reserve.b ({b}). The reserve would then leave faster than renewables arrive, "
                "and the long-run state need not be unique. Keep a at or below b."
            )
            raise InvalidScenario(message.format(a=exact(reserve.a), b=exact(reserve.b)), "reserve.a")
        if subsidy.grant > self.highest_grant * (1 + 1e-12):
            message = _(
                "subsidy.grant is {grant} €/kW, more than a plant costs to build. It must be from 0 to {cost} €/kW, "
                "the installation cost at its lowest."
            )
            limit = exact(round(self.highest_grant, 6))
            raise InvalidScenario(message.format(grant=exact(subsidy.grant), cost=limit), "subsidy.grant")
        if subsidy.contract != "none" and self.market.regime == "monopoly":
            message = _(
                "subsidy.contract is {contract}, but contracts are not modelled under a monopoly. "
                "Choose no contract, or many competitors."
            )
            raise InvalidScenario(message.format(contract=subsidy.contract), "subsidy.contract")
        if subsidy.closes_after is not None and self.investors.can_dismantle:
            message = _(
                "subsidy.closes_after cannot be combined with investors.can_dismantle: dismantled plants would go on "
                "drawing support. Turn one of them off."
            )
            raise InvalidScenario(message, "subsidy.closes_after")
        if subsidy.withdrawal_risk and self.dated:
            message = _(
                "subsidy.withdrawal_risk cannot be combined with a closing date, an end date or an outlook. "
                "Set the risk to 0, or remove those."
            )
            raise InvalidScenario(message, "subsidy.withdrawal_risk")
        return self


def parameter(name: str) -> Parameter:
    """The declaration of a dotted field. An unknown name raises `InvalidScenario` with the nearest one."""
    if name not in PARAMETERS:
        raise _unknown(str(name))
    return PARAMETERS[name]


def check_format(version: Any) -> None:
    if isinstance(version, bool) or version != FORMAT:
        message = _("format is {value}, but this release reads format {known}. A newer one needs a newer renewcap.")
        raise InvalidScenario(message.format(value=quoted(version), known=FORMAT), "format")


def refusal(name: str, value: Any) -> InvalidScenario:
    """Why `value` will not do for the field `name`."""
    if name in _GROUPS:
        keys = ", ".join(field.partition(".")[2] for field in PARAMETERS if field.startswith(f"{name}."))
        message = _("{field} is {value}. It must be an object with any of: {keys}.")
        return InvalidScenario(message.format(field=name, value=quoted(value), keys=keys), name)
    if name not in PARAMETERS:
        return _unknown(name)
    message = _("{field} is {value}. It must be {allowed}.")
    return InvalidScenario(message.format(field=name, value=quoted(value), allowed=PARAMETERS[name].allowed()), name)


def quoted(value: Any) -> str:
    """A user's value, cut short enough for a message."""
    try:
        return "null" if value is None else reprlib.repr(value)
    except ValueError:  # an integer with thousands of digits
        return "…"


def _unknown(name: str) -> InvalidScenario:
    name = name[:80].encode(errors="replace").decode()

    def likeness(known: str) -> float:
        pairs = ((name, known), (name.rpartition(".")[2], known.rpartition(".")[2]))
        return sum(difflib.SequenceMatcher(None, typed.lower(), right).ratio() for typed, right in pairs)

    nearest = max([*PARAMETERS, *sorted(_GROUPS)], key=likeness)
    if nearest == name:
        message = _('{field} must be nested in a scenario, as in {{"subsidy": {{"premium": 40}}}}.')
    else:
        message = _("There is no field {field}. Did you mean {nearest}?")
    return InvalidScenario(message.format(field=name, nearest=nearest), name)
