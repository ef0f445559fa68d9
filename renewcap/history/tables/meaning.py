"""What a heading says, and what several say together: its own cells, the group above it, the title."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from renewcap.history.tables import names
from renewcap.history.tables.names import Fuels, fold
from renewcap.history.tables.places import Place, place_in


@dataclass(frozen=True)
class Meaning:
    """`words` are what is left to tell two series of one fuel apart, and `region` the part of a country it covers.

    `aside` marks a measure that we do not want, such as a share, and `output` megawatts that are being generated.
    """

    fuels: Fuels = frozenset()
    unit: str | None = None
    measure: str | None = None
    place: Place | None = None
    region: str = ""
    words: frozenset[str] = frozenset()
    total: bool = False
    of_which: bool = False
    aside: bool = False
    other_price: bool = False
    foreign_money: bool = False
    output: bool = False
    load: bool = False
    forecast: bool = False

    @property
    def quantity(self) -> str | None:
        """Capacity, generation or price. The unit outweighs the words: "generation capacity" has both."""
        return self.measure if not self.unit or self.output or self.measure == "price" else names.UNITS[self.unit][0]

    @property
    def telling(self) -> bool:
        return bool(self.fuels or self.quantity or self.place or self.foreign_money)


def unit_in(folded: str) -> tuple[str | None, str]:
    """The unit that a text names, and the text without it."""
    for pattern, unit in names.UNIT_NAMES:
        if pattern.search(folded):
            return unit, pattern.sub("", folded)
    return None, folded


def units_in(folded: str) -> list[str]:
    """Every unit that a text names, those of capacity first."""
    unit, rest = unit_in(folded)
    return sorted([unit, *units_in(rest)], key=list(names.UNITS).index) if unit else []


def _fuels_in(folded: str) -> Fuels:
    found: Fuels = frozenset()
    for part in names.AND.split(folded):
        if found and found <= names.SOLAR and part.strip() in ("thermal", "thermique"):
            found = names.SOLAR
        else:
            found |= next((fuels for pattern, fuels in names.FUELS if pattern.search(part)), frozenset())
    return found


def meaning_of(text: str) -> Meaning:
    return _meaning_of(text[:300])


@lru_cache(maxsize=4096)
def _meaning_of(text: str) -> Meaning:
    folded = fold(text)
    unit, rest = unit_in(folded)
    named, *excluded = names.WITHOUT.split(rest, maxsplit=1)
    fuels, total = _fuels_in(named), bool(names.TOTAL.search(named))
    if total:
        fuels |= names.MAY_INCLUDE.get(fuels, frozenset())
    if excluded and (left_out := _fuels_in(excluded[0])):
        fuels = (fuels or names.EVERYTHING) - left_out or fuels
    foreign = bool(names.FOREIGN_MONEY.search(folded))
    measure = next((measure for measure, pattern in names.MEASURES.items() if pattern.search(rest)), None)
    if unit and (foreign or names.EURO.search(rest)):
        measure = "price"
    power = unit is not None and names.UNITS[unit][0] != "price"
    forecast = bool(names.FORECAST.search(rest) or ((power or fuels) and names.AHEAD.search(rest)))
    if power and measure == "price" and not names.PRICE.search(rest) and not (foreign or names.EURO.search(rest)):
        measure = None  # "Solar [MW] Day Ahead"
    other_load = names.ASIDE.search(names.FORECAST.sub("", names.LOAD.sub("", folded))) or names.NOT_LOAD.search(rest)
    place = place_in(text)
    for pattern in (names.FILLER, names.TOTAL, names.EURO, names.MEASURES["capacity"], names.MEASURES["generation"]):
        rest = pattern.sub("", rest)
    return Meaning(
        fuels,
        unit,
        measure,
        place,
        words=frozenset(rest.split()).difference(place.spelling if place else (), names.month_numbers()),
        total=total,
        of_which=bool(names.OF_WHICH.search(folded)),
        aside=bool(
            names.ASIDE.search(names.AVERAGING.sub("", folded))
            or (forecast and power)
            or (not fuels and names.SUBTOTAL.search(folded))
        ),
        other_price=bool(names.OTHER_PRICES.search(folded)),
        foreign_money=foreign,
        load=bool(names.LOAD.search(rest)) and not other_load,
        forecast=forecast,
    )


def together(parts: Sequence[Meaning]) -> Meaning:
    """One series' labels, as in a long table's row. The narrowest fuel is meant; otherwise the first to speak."""
    fuels = min((part.fuels for part in reversed(parts) if part.fuels), key=len, default=frozenset())
    return Meaning(
        fuels,
        next((part.unit for part in reversed(parts) if part.unit), None),
        next((part.measure for part in parts if part.measure), None),
        max((part.place for part in parts if part.place), key=lambda place: place.known, default=None),
        " ".join(part.region for part in parts if part.region),
        frozenset().union(*(part.words for part in parts)),
        any(part.total for part in parts),
        any(part.of_which for part in parts),
        any(part.aside for part in parts),
        any(part.other_price for part in parts),
        any(part.foreign_money for part in parts),
        load=any(part.load for part in parts) and all(part.load or not part.aside for part in parts),
        forecast=any(part.forecast for part in parts),
    )


def within(own: Meaning, group: Meaning, titles: Sequence[Meaning]) -> Meaning:
    """Fill in what a series does not say itself from the group that it stands under, then from the titles."""
    own = replace(own, place=own.place or group.place, aside=own.aside or (group.aside and not own.unit))
    own = replace(own, forecast=own.forecast or group.forecast)
    for outer in (group, *titles):
        # "Wind" under the title "Capacities and prices" is no price, and "Notes" under "MW" is no capacity.
        fits = outer.quantity == own.quantity or (
            own.quantity is None
            and (bool(own.fuels or own.total or own.load) != (outer.quantity == "price") or not own.words)
        )
        if fits and not own.unit:
            money = own.foreign_money or outer.foreign_money
            own = replace(own, unit=outer.unit, measure=own.measure or outer.measure, foreign_money=money)
        if not (own.fuels or own.words or own.load) and own.quantity != "price" and (outer is group or not own.total):
            own = replace(own, fuels=outer.fuels)
    total = own.total or (own.place and any(title.total and not title.words for title in titles))
    # A title names the country only if it says nothing else: "France", or "Country: France".
    places = (title.place for title in titles if all(map(names.COUNTRY.fullmatch, title.words)))
    own = replace(own, place=own.place or next(filter(None, places), None))
    return replace(own, fuels=names.EVERYTHING) if total and not own.fuels and not own.words else own
