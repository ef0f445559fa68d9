"""Several scenarios on one chart."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from renewcap.analysis.results import Array, Solution
from renewcap.language import N_, _
from renewcap.presentation.figure import (
    Figure,
    as_text,
    axis,
    figure,
    guide,
    line,
    line_labels,
    round_range,
    round_step,
    time_axis,
)
from renewcap.scenario import Scenario


@dataclass(frozen=True)
class Series:
    """A yearly quantity, from year 0. The words are in English."""

    title: str
    axis: str
    unit: str
    values: Callable[[Solution], Array]


@dataclass(frozen=True)
class Layer:
    """One scenario's line. `colour` is a token of the theme."""

    name: str
    solution: Solution
    colour: str
    dash: str = "solid"
    width: float = 2


SERIES = {
    "capacity": Series(
        N_("Renewable capacity over time"), N_("Capacity K, GW"), N_("GW"), lambda each: each.path.capacity
    ),
    "price": Series(N_("Spot price over time"), N_("Price P, €/MWh"), N_("€/MWh"), lambda each: each.path.price),
    "bill": Series(N_("The yearly bill"), N_("Yearly bill, bn €"), N_("bn €"), lambda each: each.bill.total / 1e9),
}


def start_years(scenarios: Sequence[Scenario]) -> list[int] | None:
    """None unless every scenario has one, as only then do they share a calendar."""
    starts = [each.start_year for each in scenarios if each.start_year is not None]
    return starts if len(starts) == len(scenarios) else None


def overlay(layers: Sequence[Layer], name: str) -> Figure:
    """The series `name` of each layer. Capacity comes with the target, if they all have the same."""
    series, scenarios = SERIES[name], [layer.solution.scenario for layer in layers]
    calendar = start_years(scenarios)
    starts = calendar or [0] * len(layers)
    first, last = min(starts), max(start + each.horizon for start, each in zip(starts, scenarios, strict=True))
    traces = []
    for layer, start in zip(layers, starts, strict=True):
        values = series.values(layer.solution)
        years = range(start, start + len(values))
        style = {"dash": layer.dash, "width": layer.width}
        traces.append(line(years, values, as_text(layer.name), layer.colour, _(series.unit), **style))
    targets = {each.planner.target for each in scenarios}
    if name == "capacity" and len(targets) == 1:
        traces.append(guide([first, last], [*targets] * 2, _("Target")))
    y = axis(_(series.axis), round_range(*(trace["y"] for trace in traces)))
    pins = [trace for trace, layer in zip(traces, layers, strict=False) if layer.colour.startswith("pin-")]
    labels = line_labels(pins, (first, last), y["range"], traces)
    if calendar is None:
        x = time_axis(scenarios[0].replace({"horizon": last, "start_year": None}))
        return figure(traces, x, y, annotations=labels)
    if len(set(starts)) > 1:
        # The chart's table takes the order of its rows from the first line, so that one spans every year.
        known = dict(zip(traces[0]["x"], traces[0]["y"], strict=True))
        traces[0] |= {"x": list(range(first, last + 1)), "y": [known.get(year) for year in range(first, last + 1)]}
    step = max(round_step(last - first, 6), 1)
    x = axis(_("Year"), (first, last), dtick=step, tickformat="d", hoverformat="d")
    return figure(traces, x, y, annotations=labels)
