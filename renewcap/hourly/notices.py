"""What a reader of an hourly result must be told, in plain words and only where it applies."""

from collections.abc import Iterator, Mapping

import numpy as np

from renewcap.errors import Notice
from renewcap.hourly.economy import MW_PER_GW, Economy
from renewcap.hourly.outcome import Outcome
from renewcap.hourly.results import FleetPath, HourlySolution
from renewcap.language import N_, _, percent, rounded
from renewcap.scenario import HourlyScenario
from renewcap.scenario.hourly import Technology

NAMES: Mapping[Technology, str] = {"wind": N_("Wind"), "solar": N_("Solar")}
_HIGH_SHARE = 0.9
# Far outside the curve: beyond either end by this part of its span, in this part of the year's hours.
_FAR, _OFTEN = 0.25, 0.05


def notices(solution: HourlySolution, found: Outcome, bare: Outcome) -> tuple[Notice, ...]:
    """The most telling come first."""
    scenario = solution.scenario
    of_fleets = [
        Notice(code, _("{technology}: {remark}").format(technology=_(NAMES[kind]), remark=remark))
        for i, (kind, fleet) in enumerate(solution.fleets.items())
        for code, remark in _rounds(scenario, kind, fleet, bare.built[i, : scenario.horizon + 1] / MW_PER_GW)
    ]
    return (*of_fleets, *_market(solution, found), *_finance(solution))


def when(scenario: HourlyScenario, year: int) -> str:
    """ "2035", or "year 10" if the scenario has no start year."""
    return _("year {year}").format(year=year) if scenario.start_year is None else str(scenario.start_year + year)


def _rounds(
    scenario: HourlyScenario, kind: Technology, fleet: FleetPath, unaided: np.ndarray
) -> Iterator[tuple[str, str]]:
    plants, scheme = scenario.plants[kind], scenario.scheme
    year, limit = np.arange(len(fleet.built)), np.inf if plants.build_limit is None else plants.build_limit
    held = year < (0 if plants.support == "none" else scheme.closes_after)
    asked = np.full(len(year), np.nan if plants.tender is None else plants.tender)
    if plants.tender is not None and plants.later_tender is not None:
        asked[scheme.later_from :] = plants.later_tender

    def first(flags: np.ndarray) -> str:
        return when(scenario, int(flags.argmax()))

    if (short := held & (fleet.supported < 0.999 * np.minimum(asked, limit))).any():
        message = _("the ceiling is too low to fill the round of {when}, which awards {awarded} GW.")
        yield "undersubscribed", message.format(when=first(short), awarded=rounded(fleet.supported[short][0]))
    elif held.any() and plants.tender is None and limit > 0 and not fleet.supported.any():
        yield "no_takers", _("no plant takes support at this level.")
    if (outbuilt := held & (asked > 0) & (fleet.built > 1.001 * asked)).any():
        message = _("investors build more than the round of {when} without support, so that round adds no plant.")
        yield "outbuilt", message.format(when=first(outbuilt))
    free = (fleet.supported > 0) & (fleet.built > 1.01 * unaided) & (np.abs(fleet.round_cost[: len(year)]) < 1)
    if plants.support == "one_way" and (free & (fleet.level > 0)).any():
        message = _(
            "the one-way strike stays below the yearly capture price, so it adds plants at no cost by taking away "
            "risk. Real prices vary from year to year, and it would sometimes pay."
        )
        yield "free_guarantee", message
    if limit and (capped := fleet.built >= 0.999 * limit).any():
        message = _("building runs at its limit of {limit} GW a year in {when}.")
        yield "build_limit", message.format(limit=rounded(limit), when=first(capped))


def _market(solution: HourlySolution, found: Outcome) -> Iterator[Notice]:
    scenario, share = solution.scenario, solution.path.share
    year = int(share.argmax())
    if share[year] >= _HIGH_SHARE:
        message = _(
            "Wind and solar deliver {share} of demand in {when}. That relies on exports, and on a market that has "
            "never been observed."
        )
        yield Notice("high_share", message.format(share=percent(share[year], 0), when=when(scenario, year)))
    year, outside = _outside_the_curve(scenario, found)
    if outside >= _OFTEN:
        message = _(
            "In {when}, {share} of the hours lie far outside the range on which the price curve was fitted. "
            "Their prices and curtailment are an extrapolation."
        )
        yield Notice("outside_curve", message.format(share=percent(outside, 0), when=when(scenario, year)))


def _outside_the_curve(scenario: HourlyScenario, found: Outcome) -> tuple[int, float]:
    """A year shown in which many hours' residual load is far from any that was seen, and their part of that year."""
    economy, (low, *_between, high) = Economy.of(scenario), scenario.days.curve.load
    market, years = economy.market, np.arange(scenario.horizon + 1)
    # The extremes come with the most wind, the most sun, the most of both, or the least.
    pushes = market.influence[:, None] * found.shares[:, years]
    mean = pushes.sum(axis=0) - economy.closed[years]
    years = np.unique([*pushes.argmax(axis=1), mean.argmax(), mean.argmin()])
    cleared = market.clear(found.shares[:, years], economy.closed[years], economy.storage[years], economy.storage_hours)
    far = np.abs(cleared.residual - (low + high) / 2) > (0.5 + _FAR) * (high - low)
    parts = far.mean(axis=0) @ market.weight
    return int(years[parts.argmax()]), float(parts.max())


def _finance(solution: HourlySolution) -> Iterator[Notice]:
    finance = solution.scenario.finance
    supported = any(fleet.supported.any() for fleet in solution.fleets.values())
    if supported and finance.merchant_premium == 0 and finance.public_rate == finance.discount_rate:
        message = _(
            "With no price of market risk and one discount rate for all, the four kinds of support cost the same for "
            "the same tenders. Their ranking is the price of risk, not a law."
        )
        yield Notice("no_price_of_risk", message)
    if solution.support_cost < 0:
        message = _(
            "The two-way contracts pay back more than they cost. Investors accept that to be rid of market risk, "
            "which the public then carries: if prices fall, the gain becomes a bill."
        )
        yield Notice("pays_back", message)
