"""The table of names: what English, French and German headings call fuels, units and measures.

Patterns are matched against `fold`ed text: lower case, without accents, with one space between words.
"""

import re
import unicodedata
from contextlib import suppress
from functools import cache

from babel import Locale

Fuels = frozenset[str]


def fold(text: str) -> str:
    text = text[:300]
    with suppress(UnicodeError):
        text = text.encode("cp1252").decode()  # UTF-8 that was once opened as Windows text
    text = re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", re.sub("[¹²³⁴⁵]", "", text))  # as in SpotPriceEUR
    text = unicodedata.normalize("NFKD", text).casefold()
    return " ".join(re.findall(r"[^\W_]+|[€$£%/,&+]", re.sub("[\u0300-\u036f]", "", text)))


def words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\S)(?:{pattern})(?!\S)")


@cache
def month_numbers() -> dict[str, int]:
    calendars = [Locale(language).months["format"] for language in ("en", "fr", "de")]
    styles = (months[width] for months in calendars for width in ("wide", "abbreviated"))
    numbers = {fold(name): month for style in styles for month, name in style.items()}
    return numbers | {"mrz": 3, "fev": 2, "aou": 8, "maerz": 3}


def _fuels(names: str) -> Fuels:
    return frozenset(names.split())


# A name stands for a set of basic fuels, so that a subtotal is any name whose set contains another's.
OFFSHORE = _fuels("offshore")
WIND = _fuels("onshore offshore")
SOLAR = _fuels("photovoltaic solar_heat")
WIND_AND_SOLAR = WIND | SOLAR
OTHER = _fuels("other")
_HYDRO = _fuels("river reservoir mixed_hydro")
_COAL = _fuels("hard_coal")
_BIO = _fuels("biomass biogas bioliquid")
_FOSSIL = _COAL | _fuels("lignite coal_gas gas oil shale peat other_fossil")
_BURNT = _FOSSIL | _BIO | _fuels("waste")
RENEWABLES = WIND_AND_SOLAR | _HYDRO | _BIO | _fuels("geothermal marine other_renewable")
EVERYTHING = RENEWABLES | _BURNT | OTHER | _fuels("nuclear pumped storage")
RESERVE = EVERYTHING - WIND_AND_SOLAR
NO_THERMAL = RENEWABLES | _fuels("pumped waste")

# Publishers differ on whether the first includes the second. The figures decide; failing that, it does not.
MAY_INCLUDE = {_HYDRO: _fuels("pumped"), _COAL: _fuels("lignite"), _BIO: _fuels("waste")}
# The most that such a name is ever stretched to, and only where the figures beside it add up to it.
STRETCHES_TO = {
    _FOSSIL: _BURNT | OTHER | _fuels("nuclear geothermal"),
    _FOSSIL | _fuels("nuclear"): RESERVE,
    _fuels("biomass"): _BIO | _fuels("waste"),
    _fuels("other_fossil"): _FOSSIL,
    _fuels("other_renewable"): NO_THERMAL - WIND_AND_SOLAR,
}

_OTHER = r"others?|autres?|(?:sonstige|andere|ue?brige|restliche|weitere)[nrs]?|rest|reste|remaining|divers|misc\w*"
_RENEWABLE = r"renewables?|renouvelables?|erneuerbaren?|regenerative|enr|res"
_CONVENTIONAL = r"conventional|conventionnel\w*|konventionell\w*|non (?:renewables?|renouvelables?)|nicht erneuerbare"
_FOSSIL_NAMES = r"fossil\w*|thermal|thermiques?|thermisch\w*|warmekraft\w*"
_VARIABLE = r"variables?|intermittent\w*|fluktuierende\w*|volatile"
_PANELS = r"roof ?tops?|ground mounted|toitures?|au sol|\w*dachanlagen|freiflachen\w*"
_TURBINES = r"[co]cgt|ccg|(?:combined|open) cycle|cycles? combines?|gud"

# The first pattern that matches wins, so the particular comes before the general. Codes are Eurostat's.
FUELS: tuple[tuple[re.Pattern[str], Fuels], ...] = tuple(
    (words(pattern), fuels)
    for pattern, fuels in (
        (
            r"off ?shore\w*|en mer|eolien\w* (?:maritime|pose|flottant)|floating wind|auf see|wind\w* see|ra320",
            OFFSHORE,
        ),
        (r"on ?shore\w*|terrestres?|a terre|an land|wind\w* land|ra310", _fuels("onshore")),
        (r"wind|wind(?:kraft|energie|strom|anlagen|park|power|leistung)\w*|eolien\w*|ra300", WIND),
        (r"sola\w+ therm\w+|solarthermi\w+|csp|concentrat\w+ solar|thermodynamique|ra410", _fuels("solar_heat")),
        (r"(?:ph|f)otovolta\w+|pv|ra420", _fuels("photovoltaic")),
        (r"solar\w*|solaires?|sonne\w*|ra400", SOLAR),
        (_PANELS, _fuels("photovoltaic")),
        (rf"(?:{_VARIABLE}) (?:{_RENEWABLE})|(?:{_RENEWABLE}) (?:{_VARIABLE})|vres?", WIND_AND_SOLAR),
        (r"mixed (?:hydro|pumped|plants)\w*|ra120", _fuels("mixed_hydro")),
        (r"pumped|pompage|step|pumpspeicher\w*|ra130", _fuels("pumped")),
        (r"run of (?:the )?river|fil de l eau|laufwasser\w*", _fuels("river")),
        (r"reservoirs?|lacs?|eclusees?|speicherwasser\w*", _fuels("reservoir")),
        (r"pure hydro\w*|ra110", _fuels("river reservoir")),
        (r"hydro|hydro(?:power|elec\w+)|hydrauliques?|wasser|wasserkraft\w*|ra100", _HYDRO),
        (r"nuclear|nucleaires?|kern(?:energie|kraft\w*)|atom\w*|n9000", _fuels("nuclear")),
        (r"waste|dechets?|abfall\w*|mull\w*|\w+mull", _fuels("waste")),
        (r"bioga[sz]\w*|biomethan\w*|(?:deponie|klar)gas|(?:landfill|sewage) gas", _fuels("biogas")),
        (r"liquid biofuels?|bioliquid\w*", _fuels("bioliquid")),
        (r"biomasse?|solid biofuels?|wood|bois", _fuels("biomass")),
        (r"bio|bioenerg\w+|biofuels?|thermiques? renouvelables?|renewable thermal", _BIO),
        (r"geotherm\w+|ra200", _fuels("geothermal")),
        (r"marines?|tid(?:e|al)|waves?|ocean|maremotrice|ra500", _fuels("marine")),
        (r"coal derived gas|grubengas|kuppelgas", _fuels("coal_gas")),
        (r"lignite|brown coal|braunkohle\w*", _fuels("lignite")),
        (r"coal|charbon|houille|(?:stein)?kohle\w*", _COAL),
        (r"oil shale", _fuels("shale")),
        (r"peat|tourbe|torf", _fuels("peat")),
        (rf"ga[sz]|erdgas\w*|gaskraft\w*|{_TURBINES}", _fuels("gas")),
        (r"oil|fioul|fuel oil|petrole\w*|diesel|(?:mineral|heiz|erd)?oe?l(?:produkte)?", _fuels("oil")),
        (r"storage|batter\w+|stockage|\w*speicher", _fuels("storage")),
        (rf"(?:{_OTHER}) (?:{_FOSSIL_NAMES}|{_CONVENTIONAL})|fossil\w* (?:{_OTHER})", _fuels("other_fossil")),
        (r"fossil fuels n e [sc]|chp|cogenerations?|kwk", _fuels("other_fossil")),
        (rf"(?:{_OTHER}) (?:\w+ )?(?:{_RENEWABLE})", _fuels("other_renewable")),
        (r"combustible fuels|cf", _BURNT),
        (_FOSSIL_NAMES, _FOSSIL),
        (_CONVENTIONAL, _FOSSIL | _fuels("nuclear")),
        (r"reserve|dispatchable|firm|back ?up|pilotables?|steuerbare\w*|regelbare\w*", RESERVE),
        (rf"{_OTHER}|x9900|everything else", OTHER),
        (_RENEWABLE, RENEWABLES),
        (r"clean|low carbon|decarbonee?s?", RENEWABLES | _fuels("nuclear")),
    )
)
# "Coal" alone may be hard coal or all coal; these names can only be the part.
NARROWER = words(rf"hard|steinkohle\w*|houille|utility|{_PANELS}|{_TURBINES}")
CUMULATIVE = words(r"cumul\w*|kumul\w+|bestand")
AND = words(r"and|et|und|[,&+/]|plus|incl|including|inkl|y compris")
WITHOUT = words(r"non(?= (?:wind|solar|eolien))|excl|excluding|except|without|other than|hors|sauf|sans|ohne|exkl")
TOTAL = words(r"totals?|totale|totaux|gesamt\w*|insgesamt|summe|sum|somme|ensemble|all|tous|toutes|alle")
SUBTOTAL = words(r"sub ?total|sous total|zwischensumme")
OF_WHICH = words(r"of which|o / w|thereof|dont|davon|darunter")
SUMMARY = words(rf"{TOTAL.pattern}|{SUBTOTAL.pattern}|mean|average|avg|moyenne|mittel\w*|durchschnitt\w*|min\w*|max\w*")

MEASURES = {
    "price": words(r"prices?|prix|\w*preise?|spot|day ahead|baseload|epex"),
    "capacity": words(r"capacit\w+|parc|puissances?|installed|installees?|installierte?|\w*leistung|\w*kapazitat\w*"),
    "generation": words(
        r"generation|generated|actual aggregated|output|production|produite|\w*erzeugung|\w*produktion|einspeisung"
    ),
}
SPOT = words(r"spot\w*|day ahead|wholesale|gros|base|baseload|grosshandel\w*|borsen\w*")
# Measures that come with a fuel or a unit that we know, and are not what we want.
ASIDE = words(
    r"%|share|part de|anteil\w*|factor|facteur|taux|hours|heures|\w*laststunden|yoy|change|growth|croissance|"
    r"evolution(?! d)|veranderung\w*|neue?|neuinstall\w+|annual installations|[kmg]wh? ?th|"
    r"(?:installed|connected|raccordees?) (?:in the year|during|dans l annee|au cours)|"
    r"variation|additions?|added|new|nouve\w+|ajout\w*|\w*zubau|ruckbau|decommission\w*|retire\w+|curtail\w+|"
    r"forecasts?|previsions?|prognos\w+|targets?|objectifs?|\w*ziel|planned|pipeline|en developpement|construction|"
    r"demand|\w*consumption|\w*consommation|\w*verbrauch|load|ech|echanges?|interconne\w+|"
    r"\w*last|imports?|exports?|\w*emissions?|(?<!/ )(?<!/ t )t?co2e?|[gkm]\w*co2e?|"
    r"capita|costs?|couts?|\w*kosten|lcoe|nombre|number|anzahl|anrainer|neighbou?r\w*|sequence [2-9]"
)
LOAD = words(r"load|demand|consumption|consommation|charge|(?:netz|gesamt)?last|(?:strom|gesamt)?verbrauch")
NOT_LOAD = words(r"resid\w+|net load|peak|pointe|base|industr\w+|households?|heat\w*|pump\w*|self consumption only")
FORECAST = words(r"forecast\w*|previsions?|prognos\w+")
AHEAD = words(r"day ahead|week ahead|intraday|current|j 1|d 1")
ACTUAL = words(r"actual|realisierte?r?|realisee?s?|ist")
PRICE = words(r"prices?|prix|\w*preise?")
INSTALLED = words(r"capacit\w+|installed|installees?|installierte?|\w*kapazitat\w*")
TIME_ZONE = words(r"utc\w*|gmt\w*|[cew]es?t|[mow]es?z|hec|bst")
# Those same words, where they only say how a price was averaged.
AVERAGING = words(r"base load|\w*grundlast|(?:load|demand|consumption) weighted|(?:all|toutes les) (?:hours|heures)")
FUTURE = words(r"forecasts?|projections?|projected|targets?|planned|previsions?|objectifs?|prognose|ziel|geplant")
OTHER_PRICES = words(
    r"peak\w*|pointe|intraday|min|minimum|max|maximum|retail|households?|menages|haushalt\w*|industr\w+|forward|"
    r"futures?|terme|imbalance|balancing|capture\w*|strike|premium|prime|tarif\w*|"
    r"subsid\w+|support|subventions?|\w*forderung|\w*vergutung|spread|std|deviation|ecart|median\w*|volatilit\w+|"
    r"ttf|brent|carbone?|ets|eua|certificates?|(?:eur|€) / (?:t|tonne|bbl)(?! co2)"
)
# Words that do not tell two series of one fuel apart.
FILLER = words(
    r"[,&+/]|of|the|in|per|de|du|d|en|par|der|im|and|et|und|at|a|net|nette|netto|gross|brute?|brutto|ac|dc|"
    r"values?|valeurs?|wert|obs|electric\w*|electrique|strom|power|energy|energie|fuel|aggregated?|annual|yearly|"
    r"grand|general|overall|system|national|types?|technolog\w+|filieres?|sources?|plants?|fleet|statistics|"
    r"mean|average|moyen|moyenne|actual|\w*auflosungen|berechnete|original|calculated|resolutions?|bzn|cty|cta"
)

# The measure of each unit, and its size in GW, TWh or €/MWh.
UNITS = {
    "kW": ("capacity", 1e-6),
    "MW": ("capacity", 1e-3),
    "GW": ("capacity", 1.0),
    "kWh": ("generation", 1e-9),
    "MWh": ("generation", 1e-6),
    "GWh": ("generation", 1e-3),
    "TWh": ("generation", 1.0),
    "€/MWh": ("price", 1.0),
    "ct/kWh": ("price", 10.0),
    "€/kWh": ("price", 1000.0),
}
_EURO, _PER = r"€|euros?|eur|currency", r"(?: (?:/|per|par|pro|je))? ?"
UNIT_NAMES: tuple[tuple[re.Pattern[str], str], ...] = tuple(
    (words(pattern), unit)
    for pattern, unit in (
        (rf"(?:c €|(?:(?:{_EURO}) ?)?(?:cts?|cents?|centimes?|c)(?: (?:{_EURO}))?){_PER}kwh", "ct/kWh"),
        (rf"(?:{_EURO}){_PER}kwh", "€/kWh"),
        (rf"(?:{_EURO}|/){_PER}(?:mwhe?|megawatt ?hour)", "€/MWh"),
        (r"twh|terawatt ?(?:hours?|heures?|stunden)|(?:mrd|milliarden|billion|bn) kwh|(?:mio|million) mwh", "TWh"),
        (r"gwh|gigawatt ?(?:hours?|heures?|stunden)|(?:mio|millionen|million) kwh|(?:1 ?000|thousand) mwh", "GWh"),
        (r"mwh|megawatt ?(?:hours?|heures?|stunden)|(?:1 ?000|thousand) kwh", "MWh"),
        (r"kwh|kilowatt ?(?:hours?|heures?|stunden)", "kWh"),
        (r"gw(?:[pce]|el|[ad]c)?|gigawatts?|(?:1 ?000|thousand|tsd) mw|(?:mio|million) kw", "GW"),
        (r"mw(?:[pce]|el|[ad]c)?|megawatts?|(?:1 ?000|thousand|tsd) kw", "MW"),
        (r"kw[pce]?|kilowatts?", "kW"),
    )
)
UNIT_NOTE = words(r"(?:in|en|units?|unites?|einheit) (?:[kmgt]w\w?|(?:mega|giga)watts?)")
EURO = words(_EURO)
FOREIGN_MONEY = words(r"[$£]|usd|gbp|chf|pln|zl|zł|dkk|sek|nok|czk|huf|ron|bgn|uah|try|cad|aud|jpy|cny|inr|ore|øre")

# Headings of the columns that say when, where and which.
TIME = words(
    r"years?|yr|annees?|an|jahre?|\w+jahr|dates?|datum|datetime\w*|time|timestamp|zeit\w*|periode?|mtu|"
    r"months?|mois|monat|day|jour|tag|quarter|trimestre|quartal|start|debut|horodat\w+|unix|"
    r"weeks?|semaine|woche|hour (?:utc|dk)"
)
AS_OF = words(r"stand|as of|situation")
END = words(r"end|ende|to|until|bis|fin")
MONTH = words(r"month|mois|monat")
QUARTER = words(r"quarter|trimestre|quartal")
DAY = words(r"day|jour|tag")
CLOCK = words(r"hours?|heures?|stunde|uhrzeit|time|anfang|start|von")
REMARK = words(
    r"notes?|comments?|commentaires?|remarks?|remarques?|\w*merkung\w*|kommentar\w*|flag|statut|status|nature|"
    r"update\w*|updated|mise a jour|export\w*|extracted|downloaded|generated|stand|created|dataflow|structure\w*"
)
COUNTRY = words(
    r"country|countries|pays|land|staat|area(?! type)|geo(?! shape| point)|entity|\w*zone|\w*gebiet|"
    r"iso ?[23]|iso code|code iso"
)
REGION = words(r"(?<!ember )regions?|departement|bundesland|state|province|operator\w*( / trader)?|tso|unb")
