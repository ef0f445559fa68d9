"""The comparison's answer, in one sentence."""

import math
from collections.abc import Sequence

from babel.lists import format_list

from renewcap.analysis.comparison import capacity_reached, year_compared
from renewcap.analysis.results import Solution
from renewcap.language import N_, _, current_language, money
from renewcap.model.economy import MW_PER_GW
from renewcap.presentation.plan.table import Row
from renewcap.presentation.wording import gigawatts, when
from renewcap.scenario import Scenario

_IN_A_SENTENCE = {
    "grant": N_("a grant"),
    "premium": N_("a premium"),
    "price_linked": N_("price-linked support"),
    "one_way": N_("a one-way contract"),
    "two_way": N_("a two-way contract"),
}
# By the goal, and how it turns out.
# fmt: off
_ANSWERS = {
    ("target", "plain"): N_("Holding {target} in the long run costs least with {options}: {cost}."),
    ("target", "slow"): N_(
        "Holding {target} in the long run costs least with {options}, {cost}, but that gives only {early} {then}."),
    ("target", "unaided"): N_("No support is needed to hold {target} in the long run."),
    ("target", "none"): N_("No option on its own holds {target} in the long run."),
    ("deadline", "plain"): N_("Reaching {target} {when} costs least with {options}: {cost}."),
    ("deadline", "overshoots"): N_(
        "Reaching {target} {when} costs least with {options}, {cost}, but capacity then goes on to {late}."),
    ("deadline", "falls"): N_(
        "Reaching {target} {when} costs least with {options}, {cost}, but capacity then falls back to {late}."),
    ("deadline", "unaided"): N_("No support is needed to reach {target} {when}."),
    ("deadline", "none"): N_("No option on its own reaches {target} {when}."),
    ("budget", "plain"): N_("A budget of {budget} goes furthest with {options}: {reached} in the long run."),
    ("budget", "slow"): N_(
        "A budget of {budget} goes furthest with {options}: {reached} in the long run, but only {early} {then}."),
    ("budget", "temporary"): N_("A budget of {budget} goes furthest with {options}: {reached} {when}."),
    ("budget", "none"): N_("No option could be fitted to a budget of {budget}."),
    ("optimum", "plain"): N_("The best trade-off is {options}: {reached} in the long run, for {cost}."),
    ("optimum", "slow"): N_(
        "The best trade-off is {options}: {reached} in the long run, for {cost}, but only {early} {then}."),
    ("optimum", "unaided"): N_("The best trade-off is no support at all, which gives {late} in the long run."),
    ("optimum", "temporary"): N_("A temporary scheme does not change the long run, so there is no trade-off to make."),
    ("optimum", "none"): N_("The best trade-off could not be worked out for any option."),
}
# fmt: on


def same_cost(one: float, other: float) -> bool:
    """As far as the solver, or a reader of the table, can tell."""
    return math.isclose(one, other, rel_tol=2e-3, abs_tol=1e7) or money(one) == money(other)


def is_unaided(row: Row) -> bool:
    """A two-way contract binds new plants even at a strike of 0."""
    return row.level == 0 and row.option.key != "two_way"


def best_rows(rows: Sequence[Row], goal: str) -> list[Row]:
    """The option that serves the goal best, and those that tie with it."""
    unaided = [row for row in rows if is_unaided(row)]
    if unaided and goal in ("target", "deadline"):
        return unaided
    if goal == "budget":
        reached = [capacity_reached(row.solution, goal) for row in rows]
        return [row for row, each in zip(rows, reached, strict=True) if each >= 0.998 * max(reached) - 1e-3]
    scores = [row.cost + (_penalty(row.solution) if goal == "optimum" else 0) for row in rows]
    return [row for row, score in zip(rows, scores, strict=True) if same_cost(score, min(scores))]


def _penalty(solution: Solution) -> float:
    planner = solution.scenario.planner
    return planner.miss_penalty * ((solution.long_run.capacity - planner.target) * MW_PER_GW) ** 2


def lagging_year(solution: Solution) -> int | None:
    """The target year, or else year 10, if capacity is then well short of where it is heading."""
    scenario, short = solution.scenario, 0.9 * solution.long_run.capacity
    years = (min(year, scenario.horizon) for year in (scenario.planner.year, 10))
    return next((year for year in years if solution.path.capacity[year] < short), None)


def either(rows: Sequence[Row]) -> str:
    """ "a grant or a premium"."""
    names = [_(_IN_A_SENTENCE[row.option.key]) for row in rows]
    if sum(row.option.instrument == "strike" for row in rows) == 2:
        names[-2:] = [_("either contract")]
    return _("any of the options") if len(rows) == len(_IN_A_SENTENCE) else format_list(names, "or", current_language())


def answer(scenario: Scenario, goal: str, rows: Sequence[Row]) -> str:
    """`rows` are the options that meet the goal."""
    planner, best = scenario.planner, best_rows(rows, goal)
    words = {"target": gigawatts(planner.target), "when": when(scenario, planner.year), "budget": money(planner.budget)}
    if not best:
        return _(_ANSWERS[goal, "none"]).format(**words)
    solution = best[0].solution
    year = lagging_year(solution) or 0
    return _(_ANSWERS[goal, _turn(goal, best)]).format(
        **words,
        options=either(best),
        cost=money(solution.support_cost),
        reached=gigawatts(capacity_reached(solution, goal)),
        late=gigawatts(solution.long_run.capacity),
        early=gigawatts(solution.path.capacity[year]),
        then=when(scenario, year),
    )


def _turn(goal: str, best: Sequence[Row]) -> str:
    solution = best[0].solution
    if solution.scenario.temporary and goal in ("budget", "optimum"):
        return "temporary"
    if goal != "budget" and any(map(is_unaided, best)):
        return "unaided"
    if year_compared(solution.scenario, goal) is None:
        return "plain" if lagging_year(solution) is None else "slow"
    soon, late = solution.capacity_in_target_year, solution.long_run.capacity
    if goal != "deadline":
        return "plain"
    return "overshoots" if late > 1.1 * soon else "falls" if late < 0.9 * soon else "plain"
