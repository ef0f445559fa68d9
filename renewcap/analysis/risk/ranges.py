"""The ranges of uncertain inputs: their defaults, their checks, and the values across them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from pydantic import ValidationError

from renewcap.analysis.observed import Observed, observed_for
from renewcap.analysis.results import Array
from renewcap.analysis.risk.spreads import STATED, fitted_spreads, stated_spreads
from renewcap.errors import InvalidScenario
from renewcap.language import _, exact
from renewcap.scenario import PARAMETERS, Parameter, Scenario, Value, parameter
from renewcap.scenario.groups import Fields
from renewcap.scenario.scenario import quoted, refusal

Ranges = Mapping[str, Sequence[float]]

# Inputs that have a range. The last two only frame the charts.
NUMERIC = tuple(
    name
    for name, declared in PARAMETERS.items()
    if declared.kind in ("number", "whole") and name not in ("horizon", "start_year")
)
# The target, its year and the budget are the regulator's to choose, so they are not drawn.
UNCERTAIN = tuple(name for name in NUMERIC if not name.startswith("planner."))


class Range(NamedTuple):
    name: str
    low: float
    high: float

    @property
    def log(self) -> bool:
        """Whether values are spread by ratio, as on the input's slider."""
        return PARAMETERS[self.name].log and self.low > 0

    def at(self, share: Array) -> Array:
        """The values that lie these shares of the way from `low` to `high`."""
        values = self.low * (self.high / self.low) ** share if self.log else self.low + share * (self.high - self.low)
        values = np.where(share == 1, self.high, values.clip(self.low, self.high))
        return values.round() if PARAMETERS[self.name].kind == "whole" else values

    def evenly(self, count: int) -> Array:
        """Up to `count` distinct values, ends included, without the noise that makes 0.3 read 0.30000000000000004."""
        inner = [float(f"{value:.12g}") for value in self.at(np.linspace(0, 1, count)[1:-1])]
        return np.unique(np.clip([self.low, *inner, self.high], self.low, self.high)).astype(float)


def default_ranges(scenario: Scenario, data: Observed | None = None) -> dict[str, tuple[float, float]]:
    """A range round the scenario's own value for each input that a regulator cannot know.

    Where it starts from a country's figures, or from `data`, the fit's errors take the place of stated ranges.
    """
    observed = observed_for(scenario, data)
    spreads = stated_spreads(scenario) | (fitted_spreads(scenario, observed) if observed else {})
    ranges = (_round_value(scenario, name, factors, 4) for name, factors in spreads.items())
    return {name: (low, high) for name, low, high in ranges if low < high}


def could_be_uncertain(scenario: Scenario) -> list[str]:
    """Leaves out the scheme's own terms, what does nothing in this scenario, and what it would refuse."""

    def counts(name: str) -> bool:
        group = name.partition(".")[0]
        if group == "subsidy":
            return name == "subsidy.withdrawal_risk" and not scenario.dated
        if group == "reserve":
            return scenario.reserve.kind != "fixed"
        if group == "outlook":
            return name != "outlook.years" and not scenario.subsidy.withdrawal_risk
        return PARAMETERS[name].usual is not None

    return list(filter(counts, UNCERTAIN))


def narrow_range(scenario: Scenario, name: str) -> Range:
    """A first range for any input that is said to be uncertain."""
    return _or_usual(scenario, _round_value(scenario, name, STATED.get(name, (0.8, 1.2)), 4))


def wide_range(scenario: Scenario, name: str) -> Range:
    """A range to draw a map over."""
    factors = (0.25, 4.0) if ranged(name, NUMERIC).log else (0.5, 1.5)
    return _or_usual(scenario, _round_value(scenario, name, factors, 2))


def _round_value(scenario: Scenario, name: str, factors: tuple[float, float], digits: int) -> Range:
    """It stops where a scenario would be refused: the cost never falls below the grant, nor a rises above b."""
    declared, value = PARAMETERS[name], scenario.get(name) or 0.0
    assert declared.accepted is not None
    cost_floor = scenario.subsidy.grant / min(1.0, 1 + scenario.outlook.installation_cost_change)
    floor = {"technology.installation_cost": cost_floor, "reserve.b": scenario.reserve.a}.get(name, -math.inf)
    ceiling = {"subsidy.grant": scenario.highest_grant, "reserve.a": scenario.reserve.b}.get(name, math.inf)
    low, high = sorted(float(f"{value * factor:.{digits}g}") for factor in factors)
    if declared.kind == "whole":
        low, high = math.floor(low), math.ceil(high)
    low, high = max(low, declared.accepted[0], floor), min(high, declared.accepted[1], ceiling)
    return Range(name, float(min(low, value)), float(max(high, value)))


def _or_usual(scenario: Scenario, around: Range) -> Range:
    """No factor moves a value that is zero or not set."""
    declared = PARAMETERS[around.name]
    if around.low < around.high:
        return around
    low, high = (0.0, scenario.highest_grant) if around.name == "subsidy.grant" else declared.usual or around[1:]
    return Range(around.name, float(low), float(high))


def ranged(name: str, among: Sequence[str]) -> Parameter:
    """The declaration of a field that may be given a range."""
    if parameter(name).name not in among:
        message = _("{field} cannot be given a range here. Choose among: {choices}.")
        raise InvalidScenario(message.format(field=name, choices=", ".join(among)), name)
    return PARAMETERS[name]


def checked_value(name: str, value: Any) -> Any:
    """The value, if the field accepts it on its own. Rules that tie fields together are checked row by row."""
    group, _dot, key = parameter(name).name.rpartition(".")
    value = value.item() if isinstance(value, np.generic) else value
    try:
        fields = Fields.model_validate({group: {key: value}} if group else {key: value})
    except ValidationError:
        raise refusal(name, value) from None
    return getattr(getattr(fields, group) if group else fields, key)


def checked_range(name: str, ends: Any, among: Sequence[str] = NUMERIC) -> Range:
    ranged(name, among)
    if not isinstance(ends, tuple | list | np.ndarray) or len(ends) != 2 or any(end is None for end in ends):
        message = _("The range of {field} is {value}. It must be two numbers, the low one first.")
        raise InvalidScenario(message.format(field=name, value=quoted(ends)), name)
    low, high = (float(checked_value(name, end)) for end in ends)
    if low > high:
        message = _("The range of {field} runs from {low} down to {high}. Put the low end first.")
        raise InvalidScenario(message.format(field=name, low=exact(low), high=exact(high)), name)
    return Range(name, low, high)


def checked_ranges(scenario: Scenario, ranges: Ranges | None, among: Sequence[str] = NUMERIC) -> tuple[Range, ...]:
    """In the order of declaration, so that the order in which they were given does not change the draws."""
    given = default_ranges(scenario) if ranges is None else ranges
    if not isinstance(given, Mapping) or not given:
        raise InvalidScenario(_("No input has a range. Give a low and a high value for at least one."), "ranges")
    checked = (checked_range(name, ends, among) for name, ends in given.items())
    return tuple(sorted(checked, key=lambda item: among.index(item.name)))


def varied(scenario: Scenario, changes: Mapping[str, Value]) -> Scenario | InvalidScenario:
    """The changed scenario or, where the changes break a rule that ties fields together, the refusal."""
    try:
        return scenario.replace(changes)
    except InvalidScenario as error:
        return error


def at_risk(scenario: Scenario, ranges: Sequence[Range] = ()) -> bool:
    """Whether a risk of withdrawal is in play. Such scenarios are solved one by one, and far more slowly."""
    drawn = any(item.name == "subsidy.withdrawal_risk" and item.high for item in ranges)
    return drawn or scenario.subsidy.withdrawal_risk > 0
