"""What a subsidy does to renewable capacity, the power price and the public bill."""

from renewcap.analysis import plan, solve, value_function
from renewcap.analysis.results import Plan, Solution, ValueFunction
from renewcap.errors import InvalidScenario, Notice, RenewcapError, SolverError, Unreachable
from renewcap.history import Calibration, History, calibrate, read_history
from renewcap.presets import preset
from renewcap.scenario import Scenario

__version__ = "1.0.0"

__all__ = [
    "Calibration",
    "History",
    "InvalidScenario",
    "Notice",
    "Plan",
    "RenewcapError",
    "Scenario",
    "Solution",
    "SolverError",
    "Unreachable",
    "ValueFunction",
    "calibrate",
    "plan",
    "preset",
    "read_history",
    "solve",
    "value_function",
]
