"""Each round's awards and level, and the bills that follow from them. In MW and €."""

from typing import NamedTuple

import numpy as np

from renewcap.hourly.fleet import Building, Fleet
from renewcap.plain import Array


class Awards(NamedTuple):
    """For each round: the MW that take support, and the level that they are paid (0 where there are none)."""

    supported: Array
    level: Array


def awards(fleet: Fleet, building: Building, revenue: Array, delivery: Array) -> Awards:
    """A round that falls short of its volume pays the set level. A full one pays what its last plant needs.

    That is the least L with G(L) ≥ max(α + T/λ − M, 0). Where merchants outbuild the round, that is 0.
    """
    admitted, years, rounds = building.admitted, fleet.under_contract, len(fleet.volume)
    needed = fleet.cost[:rounds] + admitted / fleet.responsiveness - building.merchant_value[:rounds]
    level = fleet.contract.clearing_level(np.maximum(needed, 0), revenue[years], delivery[years])
    if fleet.level is not None:
        level = np.where(admitted < fleet.volume, fleet.level, level)
    supported = np.where(building.gain >= 0, admitted, 0.0)
    return Awards(supported, np.where(supported > 0, level, 0.0))


def payments(fleet: Fleet, awarded: Awards, revenue: Array, delivery: Array) -> Array:
    """What each round (a row) costs in each year (a column): its grants, then A − B on each MW under contract."""
    years, rounds = fleet.under_contract, np.arange(len(fleet.volume))[:, None]
    by_age = awarded.supported[:, None] * fleet.contract.payments(awarded.level, revenue[years], delivery[years])
    paid = np.zeros((len(rounds), len(revenue)))
    paid[rounds, np.hstack([rounds, years])] = by_age
    return paid
