"""A scenario of the hourly market: format 2."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from renewcap.errors import InvalidScenario
from renewcap.language import _
from renewcap.scenario.base import FORMATS, BaseScenario, Model, fields_of, model_of, must_be, parameter_table
from renewcap.scenario.declaration import Parameter
from renewcap.scenario.hourly_groups import HourlyFields, Plants
from renewcap.scenario.hours import Hours, built_in

Technology = Literal["wind", "solar"]
TECHNOLOGIES: tuple[Technology, Technology] = ("wind", "solar")
HOURLY_PARAMETERS = parameter_table(HourlyFields)


class HourlyScenario(HourlyFields, BaseScenario):
    """Everything that a result of the hourly market depends on. Anything left out takes its default."""

    model: ClassVar[Model] = "hourly"
    parameters: ClassVar[Mapping[str, Parameter]] = HOURLY_PARAMETERS

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """From a nested mapping, as in a scenario file. Raises `InvalidScenario`."""
        fields = fields_of(data)
        if model_of(data, default="hourly") != "hourly":
            raise must_be("model", data["model"], "hourly")
        return cls.model_validate(fields)

    def to_dict(self) -> dict[str, Any]:
        fields = self.model_dump(exclude={"hours"})
        return {"format": FORMATS["hourly"], "model": "hourly", **fields, "hours": self._plain_hours}

    def flat(self) -> dict[str, Any]:
        """The model and every field by its dotted name, ready for JSON. `from_flat` is the way back."""
        return {"model": "hourly", **super().flat(), "hours": self._plain_hours}

    @property
    def _plain_hours(self) -> str | dict[str, Any]:
        return self.hours if isinstance(self.hours, str) else self.hours.to_dict()

    @property
    def days(self) -> Hours:
        """The hours themselves, even where the scenario only names them."""
        return built_in(self.hours) if isinstance(self.hours, str) else self.hours

    @property
    def plants(self) -> dict[Technology, Plants]:
        return {"wind": self.wind, "solar": self.solar}

    def unsupported(self) -> Self:
        """The same scenario with no support, against which effects are measured."""
        none = {"support": "none", "tender": None, "later_tender": None, "level": None}
        return self.model_copy(update={kind: plants.model_copy(update=none) for kind, plants in self.plants.items()})

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        for kind, plants in self.plants.items():
            if plants.support != "none" and plants.level is None and plants.tender is None:
                message = _("{kind}.support is {support}, which needs a {kind}.tender, a {kind}.level or both.")
                raise InvalidScenario(message.format(kind=kind, support=plants.support), f"{kind}.support")
        return self
