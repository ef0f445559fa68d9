"""What support changes for consumers and for emissions, against the same scenario without it."""

import numpy as np

from renewcap.hourly.economy import KW_PER_MW, MW_PER_GW
from renewcap.hourly.fleet import still_young
from renewcap.hourly.outcome import Outcome
from renewcap.hourly.results import Effects
from renewcap.plain import Array, read_only
from renewcap.scenario import HourlyScenario

_TONNES_PER_MT = 1e6


def protected_output(scenario: HourlyScenario, years: int) -> Array:
    """The MWh a year of today's plants, for each technology, whose contracts make good a fall in their revenue."""
    return np.array(
        [
            plants.protected * plants.capacity * MW_PER_GW * plants.fleet_hours
            * still_young(min(scenario.scheme.contract_years, plants.life), plants.mean_age, plants.life, years)
            for plants in scenario.plants.values()
        ]
    )  # fmt: skip


def effects(scenario: HourlyScenario, supported: Outcome, bare: Outcome, years: int) -> Effects:
    """In the first `years`, with Δ the change against the `bare` outcome, which has no support:

    levy = bill / D;  older contracts = −Σ protected output · Δ(R / h) / D;  price = Δ⟨ℓP⟩;  all in €/MWh.
    Emissions avoided = emission factor · D · Δ min(share, 1), in Mt.
    """
    system, demand = scenario.system, supported.demand[:years]
    levy = supported.bill[:, :years].sum(axis=0) / demand
    lost = bare.earned[:, :years] - supported.earned[:, :years]
    older_contracts = (protected_output(scenario, years) * lost).sum(axis=0) / demand
    price = supported.consumer_price[:years] - bare.consumer_price[:years]
    household = system.household_use / KW_PER_MW * (levy + older_contracts + price)
    displaced = demand * (np.minimum(supported.share[:years], 1) - np.minimum(bare.share[:years], 1))
    avoided = system.emission_factor * displaced / _TONNES_PER_MT
    return Effects(*map(read_only, (levy, older_contracts, price, household, avoided)))
