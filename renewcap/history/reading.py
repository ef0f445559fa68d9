"""`read_history`: several files in, one table of years out."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from renewcap.history.fleet import add_up
from renewcap.history.prices import yearly_prices
from renewcap.history.records import UNITS, Column, Correction, History, UnreadableData
from renewcap.history.report import Report
from renewcap.history.selection import correct, countries_in, of_country, role_of, wanted_among
from renewcap.history.tables import names
from renewcap.history.tables.files import MAX_FILES, Source, name_of, open_grids
from renewcap.history.tables.grid import shown
from renewcap.history.tables.layout import series_in
from renewcap.history.tables.places import country_name, place_named
from renewcap.history.tables.series import Series
from renewcap.history.values import Reader
from renewcap.history.yearly import Figure, by_year, fluctuates
from renewcap.language import _, number

MAX_COUNTRY_SERIES = 600
_PLAUSIBLE = {"capacity": (0, 10_000), "reserve": (0.05, 10_000), "price": (1, 1000), "generation": (0, 20_000)}


def read_history(
    files: Source | Iterable[Source], country: str | None = None, corrections: Mapping[str, Correction] | None = None
) -> History:
    """Read CSV or XLSX files, each a path or a `(name, bytes)` pair, and join them by year.

    `country` is a name in English, French or German, an ISO code or a bidding zone. `corrections` are keyed by a
    `Column.key`, or by a file's name to give its decimal mark and the unit of its columns that state none.
    Raises `UnreadableData` rather than guess.
    """
    single = isinstance(files, str | os.PathLike) or (
        isinstance(files, tuple) and isinstance(files[-1:] and files[-1], bytes)
    )
    reading = _Reading(corrections or {})
    try:
        return reading.run([files] if single else list(files), country or None)  # type: ignore[list-item, arg-type]
    except UnreadableData as error:
        error.columns, error.countries = reading.columns(), reading.countries()
        raise


class _Reading:
    def __init__(self, corrections: Mapping[str, Correction]) -> None:
        self.corrections, self.report = corrections, Report()
        self.codes: list[str] = []
        self.chosen: list[Series] = []
        self.used: set[Series] = set()
        self.figures: dict[Series, dict[int, Figure]] = {}

    def run(self, files: Sequence[Source], country: str | None) -> History:
        every = self._open(files)
        self.codes = countries_in(every)
        chosen = of_country(every, self.codes, country, self.report)
        if len(chosen) > MAX_COUNTRY_SERIES:
            message = _(
                "These files hold more than the limit of {most} series for one country. Export national totals."
            )
            raise UnreadableData(message.format(most=MAX_COUNTRY_SERIES))
        self.chosen = chosen
        wanted = wanted_among(chosen, self.report)
        self.used = set(wanted)
        reader = Reader(every, self.report)
        values = {series: reader.values(series, self._decimal(series)) for series in wanted}
        outputs = {series.grid for series in wanted if fluctuates(series, values[series])}
        for series in wanted:
            self.figures[series] = by_year(series, values[series], series.grid in outputs)
        code = min(place_named(country).countries) if country else next(iter(self.codes), None)
        return self._history(country_name(code) if code else None)

    def _decimal(self, series: Series) -> str | None:
        marks = (self.corrections.get(key, Correction()).decimal for key in (series.key, series.grid.file))
        return next(filter(None, marks), None)

    def _open(self, files: Sequence[Source]) -> list[Series]:
        if not 0 < len(files) <= MAX_FILES:
            raise UnreadableData(_("Give from 1 to {most} files.").format(most=MAX_FILES))
        every: list[Series] = []
        seen: Counter[str] = Counter()

        def unique(name: str) -> str:
            seen[name] += 1
            return name if seen[name] == 1 else f"{name} ({seen[name]})"

        for source in files:
            name = unique(name_of(source))
            grids = open_grids(source, name, self.report)
            found = [series for grid in grids for series in series_in(grid, self.report)]
            if not found:
                message = _(
                    "{file} holds no table that could be read. It needs headings, and figures against years or dates "
                    "that run down a column or across a row, as in the template."
                )
                raise UnreadableData(message.format(file=name))
            for series in found:
                series.key = unique(f"{series.grid.source}: {series.heading}")
                if series.key in self.corrections:
                    correct(series, self.corrections[series.key])
                if whole_file := self.corrections.get(name):
                    bare = (
                        series.meaning.fuels
                        and not series.meaning.unit
                        and series.meaning.measure in (None, "capacity")
                    )
                    correct(series, Correction(None, whole_file.unit if bare else None, whole_file.decimal))
            every += found
        for key in sorted(self.corrections.keys() - seen.keys()):
            self.report.warn("unused_correction", _("There is no column or file “{key}” to correct."), key=shown(key))
        return every

    def _of(self, quantity: str) -> dict[Series, dict[int, Figure]]:
        return {series: figures for series, figures in self.figures.items() if series.meaning.quantity == quantity}

    def _history(self, country: str | None) -> History:
        prices, priced = yearly_prices(self._of("price"), self.report)
        fleet = add_up(self._capacities(), self.report)
        output = add_up(self._generation(), self.report)
        self.used = priced | fleet.used | output.used
        sums = {**fleet.sums, "generation": output.sums["capacity"]}
        sums["price"] = {year: figure.value for year, figure in prices.items()}
        years = sorted({year for values in sums.values() for year in values})
        self._check(sums, bool(years))
        arrays = {name: np.array([round(sums.get(name, {}).get(year, np.nan), 9) for year in years]) for name in UNITS}
        year = np.array(years)
        for array in (year, *arrays.values()):
            array.setflags(write=False)
        return History(
            year,
            **arrays,
            partial_price_years=tuple(year for year, figure in prices.items() if not figure.complete),
            country=country,
            countries=self.countries(),
            columns=self.columns(),
            warnings=self.report.notices(),
        )

    def _capacities(self) -> dict[Series, dict[int, float]]:
        capacities = self._of("capacity")
        for series, figures in capacities.items():
            for year in (year for year, figure in figures.items() if not figure.complete):
                message = _("{file} stops before the end of {years}. Its latest capacities were used.")
                self.report.warn("partial_capacity", message, year, file=series.grid.source)
        return {
            series: {year: figure.value for year, figure in figures.items()} for series, figures in capacities.items()
        }

    def _generation(self) -> dict[Series, dict[int, float]]:
        """Whole years only, pieced together where a year is spread over several files."""
        firsts: dict[tuple[object, int], Series] = {}
        whole: dict[Series, dict[int, Figure]] = {}
        for series, figures in self._of("generation").items():
            if not series.meaning.fuels <= names.WIND_AND_SOLAR:
                self.report.notes[series.key] = _("Only the generation of wind and solar is needed.")
                continue
            whole[series] = {}
            for year, figure in figures.items():
                first = firsts.setdefault((series.meaning, year), series)
                if first is not series and (joined := whole[first][year].joined(figure, mean=False)):
                    whole[first][year] = joined
                    self.report.notes[series.key] = _("Counted within “{heading}”.").format(heading=first.heading)
                else:
                    whole[series][year] = figure
        for series, figures in whole.items():
            for year in (year for year, figure in figures.items() if not figure.complete):
                message = _("{series} covers only part of {years}, so that generation was left out.")
                self.report.warn("partial_generation", message, year, series=series.name)
        return {s: {year: f.value for year, f in figures.items() if f.complete} for s, figures in whole.items()}

    def _check(self, sums: Mapping[str, Mapping[int, float]], found: bool) -> None:
        files = dict.fromkeys(series.grid.file for series in self.chosen)
        if not found:
            message = _(
                "No capacity, price or generation was recognised in {files}. Name the columns as in the template, "
                "such as “Wind (GW)” and “Price (EUR/MWh)”, or say what each holds."
            )
            reasons = [notice.message for notice in self.report.notices()[:2]]
            raise UnreadableData(" ".join([message.format(files=", ".join(files)), *reasons]), "role")
        for file in files:
            if not any(series.grid.file == file for series in self.figures):
                self.report.warn("unused_file", _("Nothing in {file} was used."), file=file)
        for name, (low, high) in _PLAUSIBLE.items():
            odd = {year: value for year, value in sums.get(name, {}).items() if not low <= value <= high}
            for year in odd:
                message = _("A figure such as {value} {unit}, in {years}, is unlikely for a country. Check the unit.")
                self.report.warn("implausible", message, year, value=number(odd[min(odd)], 3), unit=UNITS[name])

    def countries(self) -> tuple[str, ...]:
        return tuple(map(country_name, self.codes)) if len(self.codes) > 1 else ()

    def columns(self) -> tuple[Column, ...]:
        return tuple(map(self._column, self.chosen))

    def _column(self, series: Series) -> Column:
        used, meaning = series in self.used, series.meaning
        note = self.report.notes.get(series.key, "" if used else _("Another series is used instead."))
        if used and role_of(meaning) != "total":
            note = ""
        elif used and meaning.fuels == names.RENEWABLES:
            meaning, note = replace(meaning, fuels=names.WIND_AND_SOLAR), ""
        role = role_of(meaning) if used else "ignore"
        years = tuple(self.figures.get(series, ()))
        return Column(series.key, series.grid.source, series.position, series.heading, role, meaning.unit, note, years)
