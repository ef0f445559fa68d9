"""One row for each option: what it takes to meet the goal, or why it cannot."""

from dataclasses import dataclass

from renewcap.analysis import Option
from renewcap.analysis.comparison import capacity_reached, digits_needed, year_compared
from renewcap.analysis.results import Plan, Solution
from renewcap.errors import Notice, RenewcapError
from renewcap.language import _, money, percent, rounded
from renewcap.presentation.wording import NEAR, gigawatts, when, with_unit, year_label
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
    return [
        Cell(f"{rounded(row.level, row.digits)}\u00a0{unit}", _level_meaning(row)),
        Cell(money(row.cost)),
        Cell(money(solution.bill.peak)),
        Cell(gigawatts(capacity_reached(solution, goal)), _at_the_other_time(solution, goal)),
        _target_met(solution),
        Cell(with_unit(solution.long_run.price if year is None else solution.path.price[year], "€/MWh")),
    ]


def _price_year(scenario: Scenario) -> int | None:
    """A temporary scheme leaves the long-run price as it is, so that would not tell the options apart."""
    return min(scenario.planner.year, scenario.horizon) if scenario.temporary else None


def _level_meaning(row: Row) -> str:
    scenario = row.solution.scenario
    if row.option.instrument == "price_linked" and row.level and not scenario.outlook.price_scale_change:
        return _("adds {share} to the price").format(share=percent(row.level / scenario.market.price_scale, 0))
    return _("strike price") if row.option.instrument == "strike" else ""


def _target_met(solution: Solution) -> Cell:
    scenario, year = solution.scenario, solution.year_target_met
    lasts = solution.long_run.capacity >= (1 - NEAR) * scenario.planner.target
    if year is not None:
        return Cell(year_label(scenario, year) if year else _("Already"), "" if lasts else _("then falls back"))
    if not lasts and solution.capacity_in_target_year < (1 - NEAR) * scenario.planner.target:
        return Cell(_("No"))
    if scenario.start_year is None:
        return Cell(_("After year {year}").format(year=scenario.horizon))
    return Cell(_("After {year}").format(year=scenario.start_year + scenario.horizon))


def _at_the_other_time(solution: Solution, goal: str) -> str:
    """Capacity in the target year if the goal is the long run, and the other way round, where the two differ.
    A temporary scheme has one long run for all options, which a note gives."""
    scenario, soon, late = solution.scenario, solution.capacity_in_target_year, solution.long_run.capacity
    if scenario.temporary or abs(soon - late) <= 0.01 * max(soon, late):
        return ""
    if year_compared(scenario, goal) is None:
        return _("{capacity} {when}").format(capacity=gigawatts(soon), when=when(scenario, scenario.planner.year))
    return _("{capacity} in the long run").format(capacity=gigawatts(late))
