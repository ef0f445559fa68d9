"""A figure as static SVG, which needs no script, weighs little and prints sharply."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from markupsafe import Markup

from renewcap.language import _, number, rounded
from renewcap.presentation.contours import contour_segments
from renewcap.presentation.exports.svg_axis import Axis, plain
from renewcap.presentation.figure import Figure, Trace, round_step
from renewcap.presentation.theme import COLOUR

WIDTH, HEIGHT = 360, 215
_TOP, _RIGHT, _BOTTOM = 8, 14, 32
_CHARACTER = 5.4  # about the width of one, at the labels' size
_HALO = {"stroke": COLOUR["surface"], "stroke_width": 3, "stroke_linejoin": "round", "paint_order": "stroke"}
_DASHES = {"dash": "6 4", "dot": "2 3", "dashdot": "7 3 2 3", "longdash": "11 4", "longdashdot": "11 3 2 3"}


def _tag(name: str, content: str = "", **attributes: Any) -> Markup:
    """`content` is escaped unless it is `Markup` already."""
    spelt = {
        key.replace("_", "-"): round(value, 1) if isinstance(value, float) else value
        for key, value in attributes.items()
    }
    pairs = Markup().join(Markup(' {}="{}"').format(*pair) for pair in spelt.items() if pair[1] is not None)
    return Markup("<{0}{1}>{2}</{0}>").format(name, pairs, content)


def _shown(chart: Figure) -> list[Trace]:
    return [trace for trace in chart["data"] if trace.get("visible", True) is True]


def chart_svg(chart: Figure, title: str) -> Markup:
    traces, layout = _shown(chart), chart["layout"]
    x, y = (Axis.of(layout[f"{key}axis"], [value for trace in traces for value in trace[key]]) for key in "xy")
    second = Axis.of(layout["yaxis2"], []) if "yaxis2" in layout else None
    x.start, x.end = _room_for(y), WIDTH - (_room_for(second) if second else _RIGHT)
    scales = [(y, [trace for trace in traces if trace.get("yaxis") != "y2"])]
    scales += [(second, [trace for trace in traces if trace.get("yaxis") == "y2"])] if second else []
    inside: list[Markup] = []
    above: list[Markup] = []
    for scale, own in scales:
        scale.start, scale.end = HEIGHT - _BOTTOM, _TOP
        inside += [*_bars(own, layout, x, scale), *_curves(own, x, scale)]
        above += _markers(own, x, scale)
    box = {"x": x.start, "y": _TOP, "width": x.end - x.start, "height": y.start - _TOP}
    # An inner SVG clips what it holds.
    view = " ".join(f"{side:.1f}" for side in box.values())
    plot = _tag("svg", Markup().join([*inside, *_marks(layout, x, y)]), viewBox=view, **box)
    content = Markup().join([*_frame(x, y), *(_right_axis(x, second) if second else ()), plot, *above])
    return _tag(
        "svg",
        content,
        viewBox=f"0 0 {WIDTH} {HEIGHT}",
        role="img",
        aria_label=title,
        font_size=9.5,
        fill=COLOUR["muted"],
    )


def _room_for(y: Axis) -> float:
    return min(_CHARACTER * max(map(len, y.ticks.values()), default=0) + (22 if y.title else 8), WIDTH / 2)


def _right_axis(x: Axis, y: Axis) -> Iterator[Markup]:
    for tick, label in y.ticks.items():
        yield _tag("text", label, x=x.end + 5, y=y.at(tick) + 3)
    place = f"translate({WIDTH - 4} {(y.start + y.end) / 2}) rotate(-90)"
    yield _tag("text", y.title, transform=place, text_anchor="middle")


def legend(chart: Figure) -> list[tuple[Markup, str]]:
    """A swatch and a name for each trace that Plotly's legend would list."""
    listed = [trace for trace in _shown(chart) if trace.get("showlegend", True) and trace.get("name")]
    listed.sort(key=lambda trace: trace.get("legendrank", 1000))
    return [(_tag("svg", _swatch(trace), viewBox="0 0 22 10"), plain(trace["name"])) for trace in listed]


def _swatch(trace: Trace) -> Markup:
    if trace["type"] == "bar" or trace.get("fill"):
        return _tag("rect", x=5, width=12, height=10, fill=trace.get("fillcolor") or _colour(trace, 0))
    if trace.get("mode") == "markers":
        return _marker(trace, 0, 11, 5)
    return _stroke("M0 5H22", trace.get("line", {}))


def _colour(trace: Trace, position: int) -> str:
    colour = trace.get("marker", {}).get("color", COLOUR["ink"])
    return colour if isinstance(colour, str) else colour[position]


def _stroke(path: str, line: dict[str, Any]) -> Markup:
    look = {"stroke": line.get("color", COLOUR["ink"]), "stroke_width": 0.8 * line.get("width", 2)}
    return _tag(
        "path", d=path, fill="none", stroke_linejoin="round", stroke_dasharray=_DASHES.get(line.get("dash", "")), **look
    )


def _frame(x: Axis, y: Axis) -> Iterator[Markup]:
    for tick, label in y.ticks.items():
        if not y.categories:
            yield _stroke(
                f"M{x.start:.1f} {y.at(tick):.1f}H{x.end}", {"color": COLOUR["grid" if tick else "outline"], "width": 1}
            )
        yield _tag("text", label, x=x.start - 5, y=y.at(tick) + 3, text_anchor="end")
    # Long numbers on every tick would run into each other.
    crowding = len(x.ticks) * _CHARACTER * (max(map(len, x.ticks.values()), default=0) + 1) / (x.end - x.start)
    for tick, label in list(x.ticks.items())[:: 1 if x.categories else max(math.ceil(crowding), 1)]:
        yield _stroke(f"M{x.at(tick):.1f} {y.start}v3", {"color": COLOUR["outline"], "width": 1})
        room = max(int((x.end - x.start) / len(x.ticks) / _CHARACTER), 1)
        for count, part in enumerate(textwrap.wrap(label, room, break_long_words=False) if x.categories else [label]):
            middle = min(x.at(tick), WIDTH - _CHARACTER * len(part) / 2)
            yield _tag("text", part, x=middle, y=y.start + 14 + 11 * count, text_anchor="middle")
    yield _stroke(f"M{x.start:.1f} {y.start}H{x.end}", {"color": COLOUR["outline"], "width": 1})
    yield _tag("text", x.title, x=(x.start + x.end) / 2, y=HEIGHT - 4, text_anchor="middle")
    yield _tag("text", y.title, transform=f"translate(9 {(y.start + y.end) / 2}) rotate(-90)", text_anchor="middle")


def _through(points: Sequence[tuple[Any, Any]], x: Axis, y: Axis) -> str:
    """A path, broken where a value is missing."""
    runs = "".join("|" if None in point else f"{x.at(point[0]):.1f},{y.at(point[1]):.1f} " for point in points)
    return "".join(f"M{run.strip()}" for run in runs.split("|") if run)


def _curves(traces: list[Trace], x: Axis, y: Axis) -> Iterator[Markup]:
    previous: list[tuple[Any, Any]] = []
    for trace in traces:
        if trace["type"] == "contour":
            yield from _contours(trace, x, y)
        elif trace["type"] == "scatter":
            points = list(zip(trace["x"], trace["y"], strict=True))
            if trace.get("fill"):
                floor = [(points[-1][0], 0), (points[0][0], 0)]
                outline = points + {"tonexty": previous[::-1], "tozeroy": floor}.get(trace["fill"], [])
                yield _tag("path", d=_through(outline, x, y), fill=trace.get("fillcolor"), opacity=trace.get("opacity"))
            if "lines" in trace.get("mode", "lines"):
                yield _stroke(_through(points, x, y), trace.get("line", {}))
            previous = points


def _contours(trace: Trace, x: Axis, y: Axis) -> Iterator[Markup]:
    heights = np.array(trace["z"], dtype=float)
    low, high = np.nanmin(heights), np.nanmax(heights)
    if high - low <= 1e-6 * max(abs(high), 1):
        flat = _("{value} everywhere").format(value=rounded(high, 4))
        yield _tag(
            "text", flat, x=(x.start + x.end) / 2, y=(y.start + y.end) / 2, text_anchor="middle", fill=COLOUR["value"]
        )
        return
    high = min(high, trace.get("contours", {}).get("end", high))
    step = round_step(high - low, 9)
    for level in [count * step for count in range(math.floor(low / step) + 1, math.ceil(high / step))]:
        if segments := contour_segments(trace["x"], trace["y"], heights, level):
            yield _stroke(
                "".join(_through(segment, x, y) for segment in segments), {"color": COLOUR["value"], "width": 0.8}
            )
            across, up = sorted(segment[0] for segment in segments)[len(segments) // 2]
            place = {
                "x": np.clip(x.at(across), x.start + 16, x.end - 16),
                "y": np.clip(y.at(up) + 3, y.end + 9, y.start - 3),
            }
            yield _tag(
                "text", number(level, 6), text_anchor="middle", font_size=8.5, fill=COLOUR["value"], **place, **_HALO
            )


def _bars(traces: list[Trace], layout: dict[str, Any], x: Axis, y: Axis) -> Iterator[Markup]:
    """Bars stack on one another, each sign on its own, unless they have a `base`."""
    piled: dict[tuple[Any, bool], float] = {}
    for trace in (trace for trace in traces if trace["type"] == "bar"):
        lying = trace.get("orientation") == "h"
        (across, places), (along, sizes) = ((x, trace["x"]), (y, trace["y"]))[:: -1 if lying else 1]
        thickness = abs(across.at(1) - across.at(0)) * (1 - layout.get("bargap", 0.2))
        bases = np.broadcast_to(trace["base"], len(sizes)) if "base" in trace else None
        for position, (place, size) in enumerate(zip(places, sizes, strict=True)):
            base = piled.get((place, size < 0), 0.0) if bases is None else bases[position]
            piled[place, size < 0] = base + size
            near, far = sorted((along.at(base), along.at(base + size)))
            corner, sides = (across.at(place) - thickness / 2, near), (thickness, far - near)
            (left, top), (width, height) = (pair[:: -1 if lying else 1] for pair in (corner, sides))
            yield _tag("rect", x=left, y=top, width=width, height=height, fill=_colour(trace, position))
            if "text" in trace and not lying:
                middle, height = across.at(place), far + 11 if size < 0 else near - 4
                yield _tag(
                    "text",
                    plain(trace["text"][position]),
                    x=middle,
                    y=height,
                    text_anchor="middle",
                    fill=COLOUR["ink"],
                )


def _markers(traces: list[Trace], x: Axis, y: Axis) -> Iterator[Markup]:
    for trace in (trace for trace in traces if "markers" in trace.get("mode", "")):
        for position, (across, up) in enumerate(zip(trace["x"], trace["y"], strict=True)):
            if x.holds(across) and y.holds(up):
                yield _marker(trace, position, x.at(across), y.at(up))


def _marker(trace: Trace, position: int, x: float, y: float) -> Markup:
    marker = trace.get("marker", {})
    radius, edge = 0.36 * marker.get("size", 11), marker.get("line", {})
    look = {"fill": _colour(trace, position), "stroke": edge.get("color"), "stroke_width": 0.7 * edge.get("width", 0)}
    if marker.get("symbol") == "diamond":
        return _tag(
            "path", d="M{0:.1f} {1:.1f}m0 -{2}l{2} {2}l-{2} {2}l-{2} -{2}z".format(x, y, round(1.3 * radius, 1)), **look
        )
    return _tag("circle", cx=x, cy=y, r=radius, **look)


def _marks(layout: dict[str, Any], x: Axis, y: Axis) -> Iterator[Markup]:
    """Upright rules that span the chart, such as dates, and the labels of those and of lines."""
    for shape in layout.get("shapes", ()):
        if shape["type"] == "line" and shape.get("yref") == "paper":
            yield _stroke(f"M{x.at(shape['x0']):.1f} {y.start}V{y.end}", shape.get("line", {}))
    for note in layout.get("annotations", ()):
        if "yref" not in note and "xref" not in note:
            place = {"x": x.at(note["x"]), "y": y.at(note["y"]) + (10 if note.get("yanchor") == "top" else -3)}
            look = {"text_anchor": "start" if note.get("xanchor") == "left" else "end", "font_size": 8.5}
            yield _tag("text", plain(note["text"]), fill=note.get("font", {}).get("color"), **place, **look, **_HALO)
        elif note.get("yref") == "paper" and note.get("xref", "x") == "x":
            before = note.get("xanchor") == "right"
            height = min(
                max(y.start + note["y"] * (y.end - y.start) - 3 - 0.8 * note.get("yshift", 0), y.end + 8), y.start
            )
            place = {"x": x.at(note["x"]) + (-3 if before else 3), "y": height}
            yield _tag(
                "text", plain(note["text"]), text_anchor="end" if before else "start", font_size=8.5, **place, **_HALO
            )
