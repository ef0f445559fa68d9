"""From hours, days or months to years: prices are averaged over time, energy is added up, capacity is the last."""

from dataclasses import dataclass, replace

import numpy as np

from renewcap.history.records import UnreadableData
from renewcap.history.tables.dates import DAY
from renewcap.history.tables.series import Series
from renewcap.history.tables.timeline import calendar, first_minute, month_lengths, with_lengths
from renewcap.language import _

COMPLETE = 0.98


@dataclass(frozen=True)
class Figure:
    """A year's value, the `share` of the year behind it, and the first and last minute that it covers."""

    value: float
    share: float
    first: int
    last: int

    @property
    def complete(self) -> bool:
        return self.share >= COMPLETE

    def apart_from(self, other: "Figure") -> bool:
        return self.last <= other.first or other.last <= self.first

    def joined(self, other: "Figure", mean: bool) -> "Figure":
        share = self.share + other.share
        value = (self.value * self.share + other.value * other.share) / share if mean else self.value + other.value
        return Figure(value, share, min(self.first, other.first), max(self.last, other.last))


def fluctuates(series: Series, values: np.ndarray) -> bool:
    """Whether a series in MW rises and falls from row to row, as output does and capacity does not."""
    falls = np.count_nonzero(np.diff(values[np.argsort(series.times.start, kind="stable")]) < 0)
    return series.meaning.quantity == "capacity" and bool(falls > len(values) / 20)


def by_year(series: Series, values: np.ndarray, among_output: bool) -> dict[int, Figure]:
    """Daily or hourly megawatts are relabelled as generation if so named, or if their table is `among_output`."""
    times = with_lengths(series.times)
    kept = _once_each(series, times.start, times.length, values)
    start, length, values = times.start[kept], times.length[kept], values[kept]
    if not len(kept):
        return {}
    year = calendar(start, "Y")
    quantity = series.meaning.quantity
    output = series.meaning.measure == "generation" if series.meaning.measure else among_output
    if quantity == "capacity" and length.max() <= DAY and output:
        quantity, values = "generation", values * length / 60_000
    if quantity == "capacity" and values.min() < 0:
        message = _("{where}: a capacity cannot be negative. Correct it, or mark the column as not used.")
        raise UnreadableData(message.format(where=series.where(kept[values.argmin()])))
    series.meaning = replace(series.meaning, measure=quantity, output=quantity != series.meaning.quantity)
    figures = {}
    for part in np.split(np.arange(len(kept)), np.flatnonzero(np.diff(year)) + 1):
        opening = first_minute(12 * year[part[:1]])
        minutes, last = int(month_lengths(opening, 12)[0]), int(start[part[-1]] + length[part[-1]])
        share = length[part].sum() / minutes
        if quantity == "capacity":
            value, share = values[part[-1]], (last - opening[0]) / minutes
        else:
            value = np.average(values[part], weights=length[part]) if quantity == "price" else values[part].sum()
        figures[int(year[part[0]]) + 1970] = Figure(float(value), float(share), int(start[part[0]]), last)
    return figures


def _once_each(series: Series, start: np.ndarray, length: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The indices of the known values in time order, without rows that merely repeat one."""
    known = np.flatnonzero(~np.isnan(values))
    order = known[np.argsort(start[known], kind="stable")]
    repeats = np.flatnonzero(np.diff(start[order]) == 0) + 1
    when = start[order[repeats]]
    month = calendar(when, "M")
    clocks_go_back = (month % 12 == 9) & (when - first_minute(month) >= 24 * DAY) & (when % DAY < 240)
    repeats = repeats[~(clocks_go_back & (length[order[repeats]] <= 60))]
    for at in repeats[values[order[repeats]] != values[order[repeats - 1]]][:1]:
        message = _("{where}: this date already has another figure, in {other}. Keep one of the two.")
        raise UnreadableData(message.format(where=series.where(order[at]), other=series.where(order[at - 1])))
    return np.delete(order, repeats)
