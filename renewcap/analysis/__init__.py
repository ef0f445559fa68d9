"""The questions that the model answers, in the units that people read."""

from renewcap.analysis.checks import cross_check
from renewcap.analysis.curves import cost_curve, support_curve
from renewcap.analysis.dispatch import plan, solve
from renewcap.analysis.incidence import who_gains
from renewcap.analysis.instruments import INSTRUMENTS, OPTIONS, Option, alone
from renewcap.analysis.paper import paper_table
from renewcap.analysis.planner import GOALS, level_on_target, target_year
from renewcap.analysis.solution import solve_many
from renewcap.analysis.values import value_curve, value_function, value_surface

__all__ = [
    "GOALS",
    "INSTRUMENTS",
    "OPTIONS",
    "Option",
    "alone",
    "cost_curve",
    "cross_check",
    "level_on_target",
    "paper_table",
    "plan",
    "solve",
    "solve_many",
    "support_curve",
    "target_year",
    "value_curve",
    "value_function",
    "value_surface",
    "who_gains",
]
