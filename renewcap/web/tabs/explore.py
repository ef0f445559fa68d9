"""Explore: the result in a sentence, the key figures, and the charts that follow the controls."""

from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component
from pydantic import Field

from renewcap import analysis
from renewcap.analysis.results import Instrument, Solution
from renewcap.errors import RenewcapError, SolverError, Unreachable
from renewcap.language import N_, _
from renewcap.presentation.explore.charts import CHARTS, Subject
from renewcap.presentation.figure import Figure
from renewcap.presentation.wording import gigawatts, headline, key_figures
from renewcap.scenario import Parameter, Scenario
from renewcap.web.fragments import fragment
from renewcap.web.parts import Tab, attributes, chart_card, option, slot
from renewcap.web.views import Ask, Options, Reply, View

MAIN = ("capacity", "price", "subsidy", "value", "surface")
# The view that draws each chart. Slow ones are apart, so that they never hold up the lines.
VIEW_OF = dict.fromkeys(CHARTS, "explore") | {"surface": "surface", "objective": "costs", "gains": "costs"}
# Warnings that stand under the price chart. The rest stand under the capacity chart.
ON_PRICE = {"no_brake", "strike_below_price", "strike_unused", "idle_plants", "knife_edge", "extreme_price"}

VALUE_YEAR = Parameter(
    N_("Value a plant built after"),
    N_("When things change over time, what a plant is worth depends on the year in which it is built."),
    kind="whole",
    unit=N_("years"),
    accepted=(0, 100),
    usual=(0, 40),
    name="value_year",
    default=0,
)
SURFACE_LOOK = Parameter(
    N_("View"), "", kind="choice", choices={"3d": N_("3D"), "map": N_("Map")}, name="surface_look", default="3d"
)


class TargetOptions(Options):
    instrument: Instrument = "premium"


class ChartOptions(TargetOptions):
    keep_on_target: bool = False
    value_year: int = Field(0, ge=0, le=100)


class SurfaceOptions(ChartOptions):
    surface_look: str = Field("3d", pattern="^(3d|map)$")


def _instrument(ask: Ask[Any]) -> Instrument:
    """A strike does nothing without a contract."""
    unused = ask.options.instrument == "strike" and ask.scenario.subsidy.contract == "none"
    return "premium" if unused else ask.options.instrument


def _on_target(ask: Ask[Any]) -> dict[str, float]:
    instrument = _instrument(ask)
    return {f"subsidy.{instrument}": analysis.level_on_target(ask.scenario, instrument)}


def _subject(ask: Ask[Any]) -> tuple[Subject, dict[str, Any]]:
    """What to draw, and what "Keep on target" changed or why it could not."""
    scenario, kept = ask.scenario, dict[str, Any]()
    if ask.options.keep_on_target:
        try:
            kept["changes"] = _on_target(ask)
            scenario = scenario.replace(kept["changes"])
        except (Unreachable, SolverError) as error:
            kept["problem"] = str(error)
    year = ask.options.value_year if scenario.dated else 0
    return Subject(scenario, ask.pins, _instrument(ask), year, draft=ask.draft), kept


def _charts(subject: Subject, shown: frozenset[str]) -> dict[str, Figure | str]:
    drawn: dict[str, Figure | str] = {}
    for name in shown & CHARTS.keys():
        try:
            drawn[name] = CHARTS[name].build(subject)
        except RenewcapError as error:
            drawn[name] = str(error)
    return drawn


def _lesson(scenario: Scenario) -> str:
    """The same support leads somewhere else when the reserve moves: say where it would have led."""
    if scenario.reserve.kind == "fixed":
        return ""
    try:
        solutions = [analysis.solve(each) for each in (scenario, scenario.replace({"reserve.kind": "fixed"}))]
    except SolverError:
        return ""
    moving, fixed = (
        gigawatts(each.capacity_in_target_year if scenario.temporary else each.long_run.capacity) for each in solutions
    )
    return fragment("lesson", moving=moving, fixed=fixed)


def _warnings(solution: Solution, on_price: bool) -> str:
    return fragment("warnings", warnings=[each for each in solution.warnings if (each.code in ON_PRICE) == on_price])


def _explore(ask: Ask[ChartOptions]) -> Reply:
    subject, kept = _subject(ask)
    solution = subject.solution
    texts = {
        "summary": lambda: fragment("summary", headline=headline(solution), figures=key_figures(solution)),
        "capacity-warnings": lambda: _warnings(solution, on_price=False),
        "price-warnings": lambda: _warnings(solution, on_price=True),
        "lesson": lambda: _lesson(subject.scenario),
    }
    return Reply(_charts(subject, ask.shown), {name: texts[name]() for name in ask.shown & texts.keys()}, kept)


def _surface(ask: Ask[SurfaceOptions]) -> Reply:
    return Reply(_charts(replace(_subject(ask)[0], contour=ask.options.surface_look == "map"), ask.shown))


def card(name: str, *tools: Any, id: str | None = None) -> Component:
    """One of the scenario's own charts. It may stand on any tab."""
    return chart_card(VIEW_OF[name], name, _(CHARTS[name].title), _(CHARTS[name].reading), *tools, id=id)


def _layout() -> list[Component]:
    tools = {"surface": [option(SURFACE_LOOK, "segments")]}
    cards = {name: card(name, *tools.get(name, ()), id=f"graph-{name}") for name in CHARTS}
    year = html.Div(option(VALUE_YEAR, "row"), id="value-year", hidden=True)
    main = [
        *(part for name in MAIN[:2] for part in (cards[name], slot("explore", f"{name}-warnings", "warnings"))),
        *(cards[name] for name in MAIN[2:]),
        year,
    ]
    others = html.Div([cards[name] for name in CHARTS if name not in MAIN], className="cards")
    return [
        slot("explore", "summary", "summary"),
        html.Div(**attributes(data_pins="")),
        html.Div(main, className="main-cards"),
        html.Details(
            [html.Summary(_("More charts: the bill, who gains, the reserve, monopoly")), others],
            id="more-charts",
            className="fold",
        ),
    ]


TAB = Tab(
    "explore",
    N_("Explore"),
    _layout,
    views=(
        View("explore", _explore, ChartOptions, pins=True),
        View("surface", _surface, SurfaceOptions, heavy=True),
        View("costs", lambda ask: Reply(_charts(_subject(ask)[0], ask.shown)), ChartOptions, heavy=True),
        View("on-target", lambda ask: Reply(data=_on_target(ask)), TargetOptions),
    ),
    script="explore.js",
    sidebar=True,
)
