"""Where a year of hourly figures can be downloaded."""

from typing import NamedTuple

from renewcap.language import N_


class Publisher(NamedTuple):
    """`steps` say where the price is, the load, and wind and solar, in the publisher's own menu words."""

    name: str
    address: str
    covers: str
    steps: tuple[str, str, str]


PUBLISHERS = (
    Publisher(
        "ENTSO-E Transparency Platform",
        "https://transparency.entsoe.eu/",
        N_("Europe; needs a free account"),
        (
            N_("Market: Energy Prices"),
            N_("Load: Total Load, Day-ahead / Actual"),
            N_("Generation: Actual Generation per Production Type"),
        ),
    ),
    Publisher(
        "SMARD",
        "https://www.smard.de/en/downloadcenter/download-market-data/",
        N_("Germany and Austria"),
        (
            N_("Market: Day-ahead prices"),
            N_("Electricity consumption: Actual consumption"),
            N_("Electricity generation: Actual generation"),
        ),
    ),
    Publisher(
        "Energy-Charts",
        "https://www.energy-charts.info/",
        N_("Most of Europe"),
        (
            N_("Prices: Spot market prices"),
            N_("Power: Electricity production, with Load shown"),
            N_("In the same file as the load"),
        ),
    ),
    Publisher(
        "RTE éCO2mix",
        "https://odre.opendatasoft.com/explore/dataset/eco2mix-national-cons-def/",
        N_("France"),
        (
            N_("Take it from ENTSO-E or Energy-Charts"),
            N_("The national data, consolidated or final"),
            N_("In the same file as the load"),
        ),
    ),
)
