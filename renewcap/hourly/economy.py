"""A scenario in the model's units: MW, MWh, € and years. Money is real."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from renewcap.hourly.contracts import Contract
from renewcap.hourly.fleet import Fleet
from renewcap.hourly.market import Market, market_of
from renewcap.plain import Array, Indices
from renewcap.scenario import HourlyScenario
from renewcap.scenario.hourly_groups import Plants

MW_PER_GW = KW_PER_MW = 1e3
MWH_PER_TWH = 1e6
HOURS_PER_YEAR = 8760


@dataclass(frozen=True, eq=False)
class Economy:
    """Each array has an entry for each year. `closed` (m) and `storage` (b) are in units of mean load.

    Results are read in the first `shown` years. The later ones are there because investors look ahead.
    """

    market: Market
    demand: Array
    price_level: Array
    closed: Array
    storage: Array
    storage_hours: float
    fleets: tuple[Fleet, ...]
    shown: int

    @classmethod
    def of(cls, scenario: HourlyScenario) -> Self:
        system, outlook = scenario.system, scenario.outlook
        shown = max(scenario.horizon, scenario.planner.year, rounds_held(scenario)) + 1
        years = max(shown, outlook.years + 1) + _look_ahead(scenario)
        ramp = np.minimum(np.arange(years) / outlook.years, 1)
        demand = system.demand * MWH_PER_TWH * (1 + outlook.demand_change * ramp)
        per_gigawatt = MW_PER_GW * ramp / (demand / HOURS_PER_YEAR)
        return cls(
            market=market_of(scenario.days),
            demand=demand,
            price_level=system.price_level * (1 + outlook.price_level_change * ramp),
            closed=outlook.plants_closed * per_gigawatt,
            storage=outlook.storage_added * per_gigawatt,
            storage_hours=system.storage_hours,
            fleets=tuple(_fleet(scenario, plants, ramp) for plants in scenario.plants.values()),
            shown=shown,
        )

    def shares(self, built: Array) -> Array:
        """sᵢ(t): all the output available from each technology, over demand."""
        return np.array([fleet.output(orders) for fleet, orders in zip(self.fleets, built, strict=True)]) / self.demand

    def means(self, shares: Array, years: Indices | slice = slice(None), *, slopes: bool = True) -> Array:
        """The market's means in some `years`, were their shares these."""
        return self.market.means(shares, self.closed[years], self.storage[years], self.storage_hours, slopes=slopes)

    def earnings(self, means: Array, index: int) -> tuple[Array, Array]:
        """Of a new MW of one technology: revenue R = h F ⟨gP⟩ in €, and delivery E = h ⟨gκ⟩ in MWh."""
        hours = self.fleets[index].hours
        return hours * self.price_level * means[index], hours * means[2 + index]


def _look_ahead(scenario: HourlyScenario) -> int:
    """Two plant lives, or fewer years where discounting leaves the later ones less than a hundredth of their weight."""
    life, finance = max(scenario.wind.life, scenario.solar.life), scenario.finance
    growth = 1 + finance.discount_rate + finance.merchant_premium
    return next((years for years in range(life + 10, 2 * life) if growth**years > 100), 2 * life)


def rounds_held(scenario: HourlyScenario) -> int:
    return scenario.scheme.closes_after if any(plants.support != "none" for plants in scenario.plants.values()) else 0


def level_scale(plants: Plants) -> float:
    """From a level as people write it to the model's: a grant in €/kW becomes €/MW."""
    return KW_PER_MW if plants.support == "grant" else 1.0


def _fleet(scenario: HourlyScenario, plants: Plants, ramp: Array) -> Fleet:
    scheme, finance = scenario.scheme, scenario.finance
    limit = math.inf if plants.build_limit is None else plants.build_limit * MW_PER_GW
    volume = np.full(0 if plants.support == "none" else scheme.closes_after, math.inf)
    if plants.tender is not None:
        volume[:] = min(plants.tender * MW_PER_GW, limit)
        if plants.later_tender is not None:
            volume[scheme.later_from :] = min(plants.later_tender * MW_PER_GW, limit)
    return Fleet(
        capacity=plants.capacity * MW_PER_GW,
        mean_age=plants.mean_age,
        fleet_hours=plants.fleet_hours,
        life=plants.life,
        hours=plants.full_load_hours,
        cost=plants.installation_cost * KW_PER_MW * (1 + plants.installation_cost_change * ramp),
        upkeep=plants.upkeep * KW_PER_MW,
        responsiveness=plants.responsiveness,
        build_limit=limit,
        contract=Contract(
            kind=plants.support,
            years=min(scheme.contract_years, plants.life),
            erosion=scheme.erosion,
            sure_rate=finance.discount_rate,
            market_rate=finance.discount_rate + finance.merchant_premium,
        ),
        level=None if plants.level is None or not volume.size else plants.level * level_scale(plants),
        volume=volume,
    )
