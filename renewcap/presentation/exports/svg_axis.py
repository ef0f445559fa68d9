"""A Plotly axis laid out for a static drawing: its ticks, their labels, and where a value falls."""

import html
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from renewcap.language import number, percent
from renewcap.presentation.figure import round_range, round_step


def plain(label: Any) -> str:
    """The text that Plotly would show for a label."""
    return html.unescape(re.sub(r"<[^>]*>", "", str(label).replace("<br>", " ")))


@dataclass
class Axis:
    """Values from `low` to `high`, drawn from `start` to `end`. Categories stand at 0, 1, 2..."""

    title: str
    low: float
    high: float
    ticks: dict[float, str]
    categories: Sequence[str] = ()
    start: float = 0
    end: float = 0

    @classmethod
    def of(cls, layout: dict[str, Any], values: list[Any]) -> "Axis":
        title = plain(layout.get("title", {}).get("text", ""))
        if values and isinstance(values[0], str):
            names = list(dict.fromkeys(values))
            ends = (-0.5, len(names) - 0.5)[:: -1 if layout.get("autorange") == "reversed" else 1]
            return cls("", ends[0], ends[1], {place: plain(name) for place, name in enumerate(names)}, names)
        low, high = layout.get("range") or round_range([value for value in values if value is not None])
        high = high if high != low else low + 1
        step, first = layout.get("dtick") or round_step(abs(high - low), 6), layout.get("tick0", 0)
        counts = range(
            math.ceil((min(low, high) - first) / step), math.floor((max(low, high) - first) / step + 1e-9) + 1
        )
        spell = percent if str(layout.get("tickformat", "")).endswith("%") else number
        ticks = {tick: spell(tick, 6) for tick in (first + count * step for count in counts)}
        ticks = dict(zip(layout["tickvals"], layout["ticktext"], strict=True)) if "tickvals" in layout else ticks
        return cls(
            title,
            low,
            high,
            {at: layout.get("labelalias", {}).get(f"{at:g}".replace("-", "−"), text) for at, text in ticks.items()},
        )

    def holds(self, value: Any) -> bool:
        return value is not None and min(self.start, self.end) - 1 <= self.at(value) <= max(self.start, self.end) + 1

    def at(self, value: Any) -> float:
        value = self.categories.index(value) if isinstance(value, str) else value
        return float(self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start))
