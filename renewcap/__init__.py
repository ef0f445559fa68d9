"""What a subsidy does to renewable capacity, the power price and the public bill."""

from renewcap.errors import InvalidScenario, Notice, RenewcapError, SolverError, Unreachable
from renewcap.scenario import Scenario

__version__ = "1.0.0"

__all__ = ["InvalidScenario", "Notice", "RenewcapError", "Scenario", "SolverError", "Unreachable"]
