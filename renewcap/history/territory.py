"""Which country the files are about, and which of their series are that country's."""

from collections.abc import Callable, Iterable, Sequence

from renewcap.history.records import UnreadableData
from renewcap.history.report import Report
from renewcap.history.tables import names
from renewcap.history.tables.grid import shown
from renewcap.history.tables.places import Place, country_name, main_country, place_named
from renewcap.history.tables.series import Series
from renewcap.language import _

MAX_COUNTRY_SERIES = 600
_MOST_NAMED = 40


class Territory:
    """`telling` says which series count: trade with Spain is no second country."""

    def __init__(self, every: Sequence[Series], telling: Callable[[Series], bool], report: Report) -> None:
        self._every, self._report = every, report
        self._places: dict[str, dict[Place, None]] = {}
        for series in every:
            place, seen = series.meaning.place, self._places.setdefault(series.grid.file, {})
            if place and place not in seen and telling(series) and not series.empty:
                seen[place] = None
        self._places = {file: places for file, places in self._places.items() if places}
        self._codes = _countries([place for places in self._places.values() for place in places])
        self.code: str | None = None
        self.zone = ""

    @property
    def name(self) -> str | None:
        return country_name(self.code) if self.code else None

    @property
    def choices(self) -> tuple[str, ...]:
        return tuple(map(country_name, self._codes)) if len(self._codes) > 1 else ()

    def choose(self, country: str | None, by_overlap: bool = False) -> list[Series]:
        """With `by_overlap`, the one country that every file has needs no naming."""
        if country is not None and not isinstance(country, str):
            raise UnreadableData(_("The country must be a name or a code, such as France or FR."), "country")
        if country is None and len(self._codes) > 1:
            shared = set.intersection(*(set(_countries(list(places))) for places in self._places.values()))
            if not (by_overlap and len(shared) == 1):
                message = _("There is more than one country in {files}. Choose a country: {choices}.")
                first = next(iter(next(iter(self._places.values()))))
                raise self._question(message, guess=country_name(main_country(frozenset(shared) or first.countries)))
            country = country_name(shared.pop())
        wanted = place_named(country) if country else None
        self.code = main_country(wanted.countries) if wanted else next(iter(self._codes), None)
        self.zone = wanted.zone if wanted else ""
        chosen = self._of(wanted, country or "") if wanted and self._codes else list(self._every)
        if len(chosen) > MAX_COUNTRY_SERIES:
            message = _(
                "These files hold more than the limit of {most} series for one country. Export national totals."
            )
            raise UnreadableData(message.format(most=MAX_COUNTRY_SERIES))
        return chosen

    def warn_of_unnamed(self, used: Iterable[Series]) -> None:
        """A file that names no place may be another country's."""
        files = {series.grid.file: None for series in used}
        for file in files:
            if file not in self._places and self.name and self._codes:
                message = _("{file} names no country or zone, and was taken to be about {country}. Check that it is.")
                self._report.warn("unnamed_country", message, file=file, country=self.name)

    def _of(self, wanted: Place, country: str) -> list[Series]:
        def matches(series: Series) -> bool:
            place = series.meaning.place
            return not place or (self.code in place.countries and wanted.zone in ("", place.zone))

        chosen = list(filter(matches, self._every))
        if not any(series.meaning.place for series in chosen):
            message = _("There are no figures for the country “{country}” in {files}. Choose among: {choices}.")
            raise self._question(message, country=shown(country))
        for file in sorted({series.grid.file for series in self._every} - {series.grid.file for series in chosen}):
            message = _("{file} has no figures for {country}, and was left out.")
            self._report.warn("other_country", message, file=file, country=shown(country))
        return chosen

    def _question(self, message: str, guess: str | None = None, **details: str) -> UnreadableData:
        choices = ", ".join(map(country_name, self._codes[:_MOST_NAMED])) + "…" * (len(self._codes) > _MOST_NAMED)
        text = message.format(files=", ".join(self._places), choices=choices, **details)
        return UnreadableData(text, "country", guess=guess)


def _countries(places: Sequence[Place]) -> list[str]:
    """The codes to choose among; one alone if every place is in it."""
    if len(set(places)) == 1 and not places[0].known:
        return []
    sets = [place.countries for place in places]
    if sets and (common := frozenset.intersection(*sets)):
        return [main_country(common)]
    return sorted(frozenset().union(*sets), key=lambda code: names.fold(country_name(code)))
