"""What would surprise a reader of the comparison, and why it is so."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from renewcap.errors import Notice
from renewcap.language import _, money
from renewcap.presentation.plan.answer import either, lagging_year, same_cost
from renewcap.presentation.plan.table import Row
from renewcap.presentation.wording import gigawatts, when


@dataclass(frozen=True)
class Note:
    """`about` holds the labels of the options that it concerns, or nothing if it concerns them all."""

    code: str
    about: tuple[str, ...]
    message: str


def notes(rows: Sequence[Row], goal: str) -> list[Note]:
    """Each is said once, for all the options that it concerns."""
    by_key = {row.option.key: row for row in rows}
    found = [
        *((row, notice) for row in rows if goal in ("target", "optimum") for notice in _cheap_as_slow(row, rows)),
        *_grant_is_premium(by_key),
        *_contracts_agree(by_key),
        *((row, Notice("every_digit", _every_digit())) for row in rows if row.digits > 4),
        *((row, notice) for row in rows for notice in (*row.remarks, *row.solution.warnings)),
    ]
    about: dict[Notice, list[str]] = {}
    for row, notice in found:
        about.setdefault(notice, []).append(_(row.option.label))
    return [
        Note(notice.code, () if len(labels) == len(rows) > 2 else tuple(labels), notice.message)
        for notice, labels in about.items()
    ]


def _every_digit() -> str:
    return _("The level is on a knife edge, so quote every digit: rounded, it gives another capacity.")


def _cheap_as_slow(row: Row, rows: Sequence[Row]) -> Iterator[Notice]:
    year = lagging_year(row.solution)
    if year is None:
        return
    reached = row.solution.path.capacity[year]
    quicker = [other for other in rows if other.solution.path.capacity[year] > 1.1 * reached]
    rival = min(quicker, key=lambda other: other.cost, default=None)
    if rival and 0 < row.cost < 0.95 * rival.cost:
        message = _(
            "This looks cheap because it is slow: {capacity} {when}, against {more} with {options}. Plants that come "
            "later are paid later, and later bills count for less. Set a target year to compare at the same pace."
        )
        words = {
            "capacity": gigawatts(reached),
            "when": when(row.solution.scenario, year),
            "more": gigawatts(rival.solution.path.capacity[year]),
            "options": either([other for other in quicker if same_cost(other.cost, rival.cost)]),
        }
        yield Notice("cheap_as_slow", message.format(**words))


def _twins(rows: Mapping[str, Row], *keys: str) -> list[Row]:
    """The two rows, if both pay something and cost the same."""
    pair = [rows[key] for key in keys if key in rows]
    return pair if len(pair) == 2 and pair[0].cost > 1e8 and same_cost(pair[0].cost, pair[1].cost) else []


def _grant_is_premium(rows: Mapping[str, Row]) -> Iterator[tuple[Row, Notice]]:
    pair = _twins(rows, "grant", "premium")
    message = _(
        "They cost the same because investors and the public purse discount at the same rate: the grant is the "
        "premium paid in advance. Only the timing differs, with a peak bill of {grant} against {premium}."
    )
    peaks = {row.option.key: money(row.solution.bill.peak) for row in pair}
    yield from ((row, Notice("grant_is_premium", message.format(**peaks))) for row in pair)


def _contracts_agree(rows: Mapping[str, Row]) -> Iterator[tuple[Row, Notice]]:
    pair = _twins(rows, "one_way", "two_way")
    if pair and pair[1].solution.path.price.max() <= pair[1].level:
        message = _("The price stays below the strike, so nothing is paid back and the two contracts act alike.")
        yield from ((row, Notice("contracts_agree", message)) for row in pair)
