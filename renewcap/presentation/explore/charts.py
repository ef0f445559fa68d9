"""The charts of one scenario, each with its title, how to read it, and how to build it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from renewcap import analysis
from renewcap.analysis.results import Instrument, Solution
from renewcap.errors import SolverError
from renewcap.language import N_
from renewcap.presentation.explore import support_charts, time_charts, value_charts
from renewcap.presentation.figure import Figure
from renewcap.scenario import Scenario


@dataclass(frozen=True)
class Subject:
    """What to draw: a scenario, and the viewer's choices. `year` is when the valued plant is built."""

    scenario: Scenario
    pins: Sequence[Scenario] = ()
    instrument: Instrument = "premium"
    year: float = 0
    contour: bool = False
    draft: bool = False

    @cached_property
    def solution(self) -> Solution:
        return analysis.solve(self.scenario)

    @cached_property
    def pinned(self) -> dict[int, Solution]:
        solved = {}
        for position, pin in enumerate(self.pins):
            with suppress(SolverError):  # a pin without an answer must not take the scenario's charts with it
                solved[position] = analysis.solve(pin)
        return solved


@dataclass(frozen=True)
class Chart:
    """`title` and `reading` are in English; pass them through `_` to show them."""

    title: str
    reading: str
    build: Callable[[Subject], Figure]


def _surface(subject: Subject) -> Figure:
    surface = analysis.value_surface(subject.scenario, subject.year, draft=subject.draft)
    draw = value_charts.contour_chart if subject.contour else value_charts.surface_chart
    return draw(subject.solution, surface)


def _regimes(subject: Subject) -> Figure:
    """Contracts are not modelled under a monopoly, so both sides go without."""
    competition, monopoly = (
        analysis.solve(subject.scenario.replace({"market.regime": regime, "subsidy.contract": "none"}))
        for regime in ("competitive", "monopoly")
    )
    return time_charts.regimes_chart(competition, monopoly)


CHARTS = {
    "capacity": Chart(
        N_("Renewable capacity over time"),
        N_("Investors build until one more plant would no longer pay for itself."),
        lambda subject: time_charts.capacity_chart(subject.solution, subject.pinned),
    ),
    "price": Chart(
        N_("Spot price over time"),
        N_("More capacity lowers the price. Support adds to what a plant earns."),
        lambda subject: time_charts.price_chart(subject.solution, subject.pinned),
    ),
    "subsidy": Chart(
        N_("What support buys"),
        N_("The target is met where the two lines cross."),
        lambda subject: support_charts.support_chart(
            subject.scenario, analysis.support_curve(subject.scenario, subject.instrument)
        ),
    ),
    "value": Chart(
        N_("Value of a new plant"),
        N_("Investors build while value exceeds cost."),
        lambda subject: value_charts.value_chart(
            subject.solution, analysis.value_curve(subject.scenario, subject.year)
        ),
    ),
    "surface": Chart(
        N_("Value and the reserve"),
        N_("A plant's value for each mix of capacity."),
        _surface,
    ),
    "bill": Chart(
        N_("The yearly bill"),
        N_("What the public pays each year, before discounting. Below zero, plants pay back."),
        lambda subject: time_charts.bill_chart(subject.solution),
    ),
    "gains": Chart(
        N_("Who gains and who pays"),
        N_("Spending and revenue over all years, discounted. Plants' costs are left out."),
        lambda subject: support_charts.gains_chart(analysis.who_gains(subject.scenario)),
    ),
    "unit-support": Chart(
        N_("Support per megawatt-hour"),
        N_("What a supported plant gets on top of the spot price. A grant is not included."),
        lambda subject: time_charts.unit_support_chart(subject.solution),
    ),
    "objective": Chart(
        N_("The planner's trade-off"),
        N_("J adds a penalty for missing the target. Its lowest point is the best trade-off."),
        lambda subject: support_charts.objective_chart(
            subject.scenario, analysis.cost_curve(subject.scenario, subject.instrument)
        ),
    ),
    "fleet": Chart(
        N_("Renewables, reserve and their total"),
        N_("The total sets the price: a reserve that gives way keeps the price up."),
        lambda subject: time_charts.fleet_chart(subject.solution),
    ),
    "phase": Chart(
        N_("The reserve against renewables"),
        N_("The road from today's mix to the long-run one. It is flat when the reserve is fixed."),
        lambda subject: time_charts.phase_chart(subject.solution),
    ),
    "regimes": Chart(
        N_("Competition beside monopoly"),
        N_("With the same support, contracts aside, a monopoly holds back to keep the price high."),
        _regimes,
    ),
}
