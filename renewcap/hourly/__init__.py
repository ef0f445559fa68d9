"""The hourly market: wind and solar that each depress their own hours, storage, and tenders for finite contracts.

`docs/hourly.md` gives the equations. In the order of the argument, see `storage`, `market`, `contracts`, `fleet`,
`equilibrium`, `rounds` and `effects`.
"""

from renewcap.hourly.planner import GOALS, INSTRUMENTS, on_target, plan
from renewcap.hourly.results import ClearedDays, HourlyPlan, HourlySolution
from renewcap.hourly.shock import FuelShock, fuel_shock
from renewcap.hourly.solution import cleared_days, solve, without_support

__all__ = [
    "GOALS",
    "INSTRUMENTS",
    "ClearedDays",
    "FuelShock",
    "HourlyPlan",
    "HourlySolution",
    "cleared_days",
    "fuel_shock",
    "on_target",
    "plan",
    "solve",
    "without_support",
]
