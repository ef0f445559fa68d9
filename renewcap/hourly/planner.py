"""`plan` for the hourly market: the yearly tenders that meet both targets, or that a budget buys."""

from collections.abc import Callable
from typing import Any, get_args

import numpy as np
from scipy.optimize import brentq

from renewcap.errors import Notice, SolverError, Unreachable
from renewcap.hourly.economy import MW_PER_GW
from renewcap.hourly.fleet import still_young
from renewcap.hourly.notices import NAMES, when
from renewcap.hourly.outcome import Outcome, fresh_outcome, outcome
from renewcap.hourly.results import Goal, HourlyPlan, Instrument, Tender
from renewcap.hourly.solution import solution_of
from renewcap.language import _, percent, rounded
from renewcap.plain import Array
from renewcap.scenario import TECHNOLOGIES, HourlyScenario
from renewcap.scenario.base import must_be
from renewcap.scenario.hourly import Technology

INSTRUMENTS: tuple[Instrument, ...] = get_args(Instrument)
GOALS: tuple[Goal, ...] = get_args(Goal)
# The search compares capacities a few MW apart, so it solves more finely than `solve`.
_FINE = 2e-4
_ON_TARGET = 2e-5


def plan(
    scenario: HourlyScenario,
    instrument: str = "two_way",
    goal: str | None = None,
    *,
    year: int | None = None,
    budget: float | None = None,
) -> HourlyPlan:
    """Tender both technologies with one instrument and no ceiling, in the rounds before the target year.

    `deadline` finds the least pair of yearly volumes that meets both targets in `year`, or raises `Unreachable`.
    `budget` finds the largest common fraction of that pair whose cost is within `budget` euros. Both arguments default
    to the scenario's. Without a goal, a budget implies `budget`, and otherwise it is `deadline`.
    """
    goal = ("deadline" if budget is None else "budget") if goal is None else goal
    chosen, aim = _one_of("instrument", instrument, INSTRUMENTS), _one_of("goal", goal, GOALS)
    given = {"planner.year": year, "planner.budget": budget}
    scenario = scenario.replace({name: value for name, value in given.items() if value is not None})
    rounds = _Rounds(_auctioned(scenario, dict.fromkeys(TECHNOLOGIES, chosen)))
    pair = rounds.least_pair()
    fraction = rounds.affordable(pair) if aim == "budget" else 1.0
    planned, found = rounds.scenario_with(fraction * pair), rounds.solved(fraction * pair)
    solution = solution_of(planned, found, outcome(planned.unsupported()))
    tender = Tender(*(fraction * pair).tolist())
    return HourlyPlan(chosen, aim, tender, rounds.cost(found), fraction, solution, _remarks(aim, pair, fraction))


def on_target(scenario: HourlyScenario) -> HourlyScenario:
    """The scenario with the least tenders that meet both targets in their year, and no ceiling.

    Each technology keeps its kind of support, or gets two-way contracts if it has none.
    """
    kinds = {kind: plants.support.replace("none", "two_way") for kind, plants in scenario.plants.items()}
    rounds = _Rounds(_auctioned(scenario, kinds))
    return rounds.scenario_with(rounds.least_pair())


def _one_of(name: str, value: Any, choices: tuple[str, ...]) -> Any:
    if value not in choices:
        raise must_be(name, value, _("one of: {choices}").format(choices=", ".join(choices)))
    return value


def _auctioned(scenario: HourlyScenario, kinds: dict[Technology, str]) -> HourlyScenario:
    year = scenario.planner.year
    changes: dict[str, Any] = {
        "scheme.later_from": year,
        "scheme.closes_after": max(scenario.scheme.closes_after, year),
    }
    for kind, plants in scenario.plants.items():
        fields = {"support": kinds[kind], "level": None, "tender": 0, "later_tender": plants.later_tender or 0}
        changes |= {f"{kind}.{name}": value for name, value in fields.items()}
    return scenario.replace(changes)


class _Rounds:
    """The scenario's outcome as a function of the pair of tenders, in GW a year."""

    def __init__(self, scenario: HourlyScenario) -> None:
        self.scenario, self.year = scenario, scenario.planner.year
        self.targets = np.array([plants.target for plants in scenario.plants.values()])
        self.seen: dict[tuple[float, ...], Outcome] = {}

    def scenario_with(self, pair: Array) -> HourlyScenario:
        return self.scenario.replace({"wind.tender": float(pair[0]), "solar.tender": float(pair[1])})

    def solved(self, pair: Array) -> Outcome:
        """The first pair tried is usually the answer, so it goes through the cache that `solve` reads."""
        if not self.seen:
            self.seen[tuple(pair)] = outcome(self.scenario_with(pair))
        if tuple(pair) not in self.seen:
            nearest = min(self.seen, key=lambda other: np.abs(pair - other).sum())
            self.seen[tuple(pair)] = fresh_outcome(self.scenario_with(pair), self.seen[nearest], _FINE)
        return self.seen[tuple(pair)]

    def cost(self, found: Outcome) -> float:
        return float(found.round_cost[:, : self.year].sum())

    def excess(self, pair: Array) -> Array:
        return self.solved(pair).capacity[:, self.year] / MW_PER_GW - self.targets

    def sure_tender(self, kind: Technology) -> float:
        """The tender that meets the target even if nothing is built without support."""
        plants = self.scenario.plants[kind]
        left = plants.capacity * float(still_young(plants.life, plants.mean_age, plants.life, self.year + 1)[-1])
        rounds = min(self.year, plants.life)
        tender = max(plants.target - left, 0) / rounds * (1 + 1e-14)
        if plants.build_limit is not None and tender > plants.build_limit * (1 + 1e-9):
            message = _(
                "{technology} cannot pass {most} GW in {when} at its build limit of {limit} GW a year. "
                "Raise the limit to {needed}, lower the target or allow more time."
            ).format(
                technology=_(NAMES[kind]),
                most=rounded(left + rounds * plants.build_limit),
                when=when(self.scenario, self.year),
                limit=rounded(plants.build_limit),
                needed=rounded(tender),
            )
            raise Unreachable(message, f"{kind}.build_limit")
        return min(tender, 10_000)

    def least_pair(self) -> Array:
        """Where merchant plants help, each tender is lowered in turn, since one's plants take the other's revenue."""
        sure = np.array([self.sure_tender(kind) for kind in TECHNOLOGIES])
        pair, slack = sure.copy(), _ON_TARGET * self.targets
        for turn in range(60):
            excess = self.excess(pair)
            settled = (excess >= -slack) & ((excess <= slack) | (pair == 0))
            if settled.all():
                return pair
            i = turn % 2
            if not settled[i]:

                def margin(tender: float, i: int = i) -> float:
                    return float(self.excess(np.where(np.arange(2) == i, tender, pair))[i])

                low, high = (0.0, pair[i]) if excess[i] > 0 else (pair[i], sure[i])
                pair[i] = 0.0 if margin(low) >= 0 else _crossing(margin, low, high, slack[i] / 2)
        raise SolverError(_("No pair of tenders could be found that meets both targets. Try other targets."))

    def affordable(self, pair: Array) -> float:
        """Small two-way rounds can pay back, so the cost need not rise steadily: scan down from the whole pair."""
        budget, above = self.scenario.planner.budget, 1.0

        def margin(fraction: float) -> float:
            return budget - self.cost(self.solved(fraction * pair))

        for fraction in np.linspace(1, 0, 9).tolist():
            if margin(fraction) >= 0:
                break
            above = fraction
        if fraction == 1:
            return 1.0
        # The margin may be exactly 0 over a stretch of free rounds, whose far end is wanted.
        tried = {fraction: margin(fraction)}
        brentq(lambda x: tried.setdefault(x, margin(x)) or -1e-3 * margin(above), fraction, above, xtol=1e-6, rtol=1e-4)
        return max(x for x, left in tried.items() if left >= 0)


def _crossing(margin: Callable[[float], float], low: float, high: float, slack: float) -> float:
    """Where a rising margin is within `slack` of 0."""

    def rounded_off(tender: float) -> float:
        value = margin(tender)
        return 0.0 if abs(value) <= slack and tender > 0 else value

    return float(brentq(rounded_off, low, high, xtol=1e-9 * high))


def _remarks(goal: Goal, pair: Array, fraction: float) -> tuple[Notice, ...]:
    remarks = [
        Notice("met_unaided", _("{technology} meets its target without a tender.").format(technology=_(NAMES[kind])))
        for kind, tender in zip(TECHNOLOGIES, pair, strict=True)
        if tender == 0
    ]
    if fraction < 1:
        message = _("The budget buys {share} of the tenders that would meet the targets.")
        remarks.append(Notice("budget_short", message.format(share=percent(fraction, 0))))
    elif goal == "budget":
        remarks.append(Notice("budget_not_spent", _("The budget is enough to meet both targets.")))
    return tuple(remarks)
