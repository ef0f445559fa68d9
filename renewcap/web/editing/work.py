"""A user's work, as the browser stores it and as callbacks read it. The server keeps none."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, PlainValidator, field_validator

from renewcap.analysis.observed import Observed
from renewcap.errors import InvalidScenario
from renewcap.language import _
from renewcap.scenario import MAX_PINS, PARAMETERS, Parameter, Scenario, Value
from renewcap.web.editing.options import OPTIONS, checked_options


def to_stored(scenario: Scenario) -> dict[str, Any]:
    """The fields that differ from their defaults, by dotted name. Pins are kept in browsers in this form."""
    return {name: value for name, value in scenario.flat().items() if value != PARAMETERS[name].default}


def from_stored(fields: Any) -> Scenario:
    if isinstance(fields, Scenario):
        return fields
    if not isinstance(fields, Mapping):
        raise ValueError("not a scenario")
    return Scenario().replace(fields)


def _readable_pins(stored: Any) -> list[Scenario]:
    """A browser's storage may be damaged, and one bad pin must not take the page with it."""
    pins = []
    for fields in stored[:MAX_PINS] if isinstance(stored, list) else ():
        with suppress(InvalidScenario, ValueError):
            pins.append(from_stored(fields))
    return pins


# Annotate a callback's argument with one of these, and it arrives checked and parsed.
StoredScenario = Annotated[Scenario, PlainValidator(from_stored), PlainSerializer(to_stored)]
Pins = Annotated[list[Scenario], PlainValidator(_readable_pins)]
Options = Annotated[dict[str, Any], PlainValidator(checked_options)]


class Work(BaseModel):
    """`baseline` is what was last loaded: controls mark their changes against it, and reset to it.

    `preset` names the preset that it came from, and `data` the figures that it was fitted to, if any. `aside` is the
    work on the other model. During the tour, `step` counts from 1 and `own` is the user's work, to be handed back.
    """

    model_config = ConfigDict(frozen=True)

    scenario: StoredScenario
    baseline: StoredScenario
    options: dict[str, Any] = Field(default={}, validate_default=True)
    preset: str = Field(default="", max_length=50)
    data: Observed | None = None
    aside: dict[str, Any] | None = None
    step: int = Field(default=0, ge=0, le=20)
    own: dict[str, Any] | None = None

    _checked = field_validator("options", mode="plain")(checked_options)

    def but(self, **changes: Any) -> Self:
        return self.model_copy(update=changes)

    def choosing(self, **options: Value) -> Self:
        return self.but(options=self.options | options)

    @property
    def model(self) -> str:
        return getattr(self.scenario, "model", "paper")

    @property
    def fields(self) -> Mapping[str, Parameter]:
        return PARAMETERS

    def declared(self, name: str) -> Parameter | None:
        """The declaration of a control: an option's, or that of a field of this scenario's model."""
        return OPTIONS.get(name) or self.fields.get(name)

    def label(self, name: str) -> str:
        """A field's label, as it must read away from its group."""
        return _(self.fields[name].label)

    def value(self, name: str) -> Any:
        return self.options[name] if name in OPTIONS else self.scenario.get(name)
