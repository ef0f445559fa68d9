"""What the hourly market's analyses return, in the units that people read. Arrays are read-only."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from renewcap.errors import Notice
from renewcap.plain import Array, plain_fields
from renewcap.scenario import HourlyScenario
from renewcap.scenario.hourly import Technology

Instrument = Literal["grant", "premium", "one_way", "two_way"]
Goal = Literal["deadline", "budget"]

UNITS = {
    "year": "years from the start",
    **dict.fromkeys(("price", "consumer_price", "capture_price", "levy", "older_contracts"), "EUR/MWh"),
    **dict.fromkeys(("share", "curtailment", "capture_rate"), "fraction"),
    **dict.fromkeys(("capacity", "capacity_in_target_year"), "GW"),
    **dict.fromkeys(("built", "supported"), "GW/year"),
    "demand": "TWh/year",
    "level": "EUR/MWh, or EUR/kW for a grant",
    "merchant_value": "EUR/kW",
    **dict.fromkeys(("round_cost", "bill", "support_cost"), "EUR"),
    "household": "EUR/year",
    "emissions_avoided": "Mt/year",
}


@dataclass(frozen=True, eq=False)
class HourlyPath:
    """For each year to the horizon: ⟨P⟩, ⟨ℓP⟩, and the `share` of `demand` that wind and solar deliver."""

    year: NDArray[np.int64]
    price: Array
    consumer_price: Array
    share: Array
    demand: Array


@dataclass(frozen=True, eq=False)
class FleetPath:
    """One technology, for each year to the horizon. `capacity` is what runs in a year, without that year's orders.

    `level` is NaN, and null in JSON, where nothing is supported. `capture_rate` is `capture_price` over the mean price.
    `round_cost` is all of a round's bills, discounted to year 0, and runs on to the last round.
    """

    capacity: Array
    built: Array
    supported: Array
    level: Array
    capture_price: Array
    capture_rate: Array
    curtailment: Array
    merchant_value: Array
    round_cost: Array
    capacity_in_target_year: float
    meets_target: bool

    def to_dict(self) -> dict[str, Any]:
        return {**plain_fields(self), "level": [None if math.isnan(level) else level for level in self.level.tolist()]}


@dataclass(frozen=True, eq=False)
class HourlyBill:
    """Euros paid in each year to the horizon. They are negative when two-way contracts pay back."""

    total: Array
    wind: Array
    solar: Array

    @property
    def peak(self) -> float:
        return float(self.total.max())


@dataclass(frozen=True, eq=False)
class Effects:
    """Changes against no support. `household` is a household's use times `levy` + `older_contracts` + `price`."""

    levy: Array
    older_contracts: Array
    price: Array
    household: Array
    emissions_avoided: Array


@dataclass(frozen=True)
class HourlyDiagnostics:
    """`estimated_error` is the last correction to any year's building, relative to the most that is built."""

    years: int
    days: int
    newton_iterations: int
    estimated_error: float


@dataclass(frozen=True, eq=False)
class HourlySolution:
    """A solved scenario of the hourly market. `support_cost` is all years' bills, discounted at the public rate."""

    scenario: HourlyScenario
    path: HourlyPath
    wind: FleetPath
    solar: FleetPath
    bill: HourlyBill
    effects: Effects
    support_cost: float
    warnings: tuple[Notice, ...]
    diagnostics: HourlyDiagnostics

    @property
    def fleets(self) -> dict[Technology, FleetPath]:
        return {"wind": self.wind, "solar": self.solar}

    def to_dict(self) -> dict[str, Any]:
        return {**plain_fields(self), "units": dict(UNITS)}


@dataclass(frozen=True)
class Tender:
    """GW a year."""

    wind: float
    solar: float


@dataclass(frozen=True, eq=False)
class HourlyPlan:
    """The yearly `tender` of the rounds before the target year, their `cost`, and the scenario solved with them.

    `fraction` is the part of the tenders that would meet the targets: 1, unless a budget falls short.
    """

    instrument: Instrument
    goal: Goal
    tender: Tender
    cost: float
    fraction: float
    solution: HourlySolution
    warnings: tuple[Notice, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return {**plain_fields(self), "units": {"tender": "GW/year", "cost": "EUR", **UNITS}}


@dataclass(frozen=True, eq=False)
class ClearedDays:
    """A year's typical days: a row for each day and a column for each hour, in GW and €/MWh.

    `weight` is the days of the year that each stands for, and `month` when it was seen, if known. `wind` and `solar`
    are what is available, of which `surplus` is curtailed. `storage` is positive when it delivers.
    """

    year: int
    weight: Array
    month: tuple[int, ...] | None
    load: Array
    wind: Array
    solar: Array
    storage: Array
    surplus: Array
    price: Array

    def duration_curve(self) -> tuple[Array, Array]:
        """The hours of the year in which the price is at least each price, and those prices, from the highest down."""
        order = np.argsort(-self.price.ravel(), kind="stable")
        return np.repeat(self.weight, self.price.shape[1])[order].cumsum(), self.price.ravel()[order]

    def to_dict(self) -> dict[str, Any]:
        power = dict.fromkeys(("load", "wind", "solar", "storage", "surplus"), "GW")
        return {**plain_fields(self), "units": {**power, "weight": "days", "price": "EUR/MWh"}}
