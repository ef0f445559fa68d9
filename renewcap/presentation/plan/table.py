"""One row for each option: what it takes to meet the goal, or why it cannot."""

from dataclasses import dataclass

from renewcap.analysis import Option
from renewcap.analysis.comparison import capacity_reached, digits_needed, year_compared
from renewcap.analysis.results import Plan, Solution
from renewcap.errors import Notice, RenewcapError
from renewcap.language import _, money, rounded
from renewcap.presentation.wording import gigawatts, key_figures, when, with_unit
from renewcap.scenario import PARAMETERS, Scenario


@dataclass(frozen=True)
class Row:
    """An option that meets the goal. `digits` is how many of its level matter, and `remarks` are the planner's."""

    option: Option
    solution: Solution
    digits: int
    remarks: tuple[Notice, ...] = ()

    @property
    def level(self) -> float:
        return float(self.solution.scenario.get(f"subsidy.{self.option.instrument}"))

    @property
    def cost(self) -> float:
        return self.solution.support_cost


@dataclass(frozen=True)
class Miss:
    """An option that does not."""

    option: Option
    reason: str


@dataclass(frozen=True)
class Cell:
    value: str
    detail: str = ""


def row_of(option: Option, answer: Plan | RenewcapError) -> Row | Miss:
    if isinstance(answer, Plan):
        return Row(option, answer.solution, digits_needed(answer), answer.warnings)
    return Miss(option, str(answer))


def capacity_label(scenario: Scenario, goal: str) -> str:
    year = year_compared(scenario, goal)
    return _("Long-run capacity") if year is None else _("Capacity {when}").format(when=when(scenario, year))


def cost_label(scenario: Scenario) -> str:
    return _("Expected cost") if scenario.subsidy.withdrawal_risk else _("Cost of support")


def headings(scenario: Scenario, goal: str) -> list[str]:
    year = _price_year(scenario)
    price = _("Long-run price") if year is None else _("Price {when}").format(when=when(scenario, year))
    return [
        _("Level"),
        cost_label(scenario),
        _("Peak yearly bill"),
        capacity_label(scenario, goal),
        _("Target met"),
        price,
    ]


def cells(row: Row, goal: str) -> list[Cell]:
    """In the order of `headings`."""
    solution, scenario = row.solution, row.solution.scenario
    unit, year = _(PARAMETERS[f"subsidy.{row.option.instrument}"].unit), _price_year(scenario)
    met = key_figures(solution)[-1]
    return [
        Cell(f"{rounded(row.level, row.digits)}\u00a0{unit}", _("strike") if row.option.instrument == "strike" else ""),
        Cell(money(row.cost)),
        Cell(money(solution.bill.peak)),
        Cell(gigawatts(capacity_reached(solution, goal)), _at_the_other_time(solution, goal)),
        Cell(met.value, "" if _holds_the_target(solution) else met.detail),
        Cell(with_unit(solution.long_run.price if year is None else solution.path.price[year], "€/MWh")),
    ]


def _price_year(scenario: Scenario) -> int | None:
    """A temporary scheme leaves the long-run price as it is, so that would not tell the options apart."""
    return min(scenario.planner.year, scenario.horizon) if scenario.temporary else None


def _holds_the_target(solution: Solution) -> bool:
    target = solution.scenario.planner.target
    return solution.year_target_met is not None and solution.long_run.capacity >= 0.99 * target


def _at_the_other_time(solution: Solution, goal: str) -> str:
    """Capacity in the target year if the goal is the long run, and the other way round, where the two differ."""
    scenario, soon, late = solution.scenario, solution.capacity_in_target_year, solution.long_run.capacity
    if abs(soon - late) <= 0.01 * max(soon, late):
        return ""
    if year_compared(scenario, goal) is None:
        return _("{capacity} {when}").format(capacity=gigawatts(soon), when=when(scenario, scenario.planner.year))
    return _("{capacity} in the long run").format(capacity=gigawatts(late))
