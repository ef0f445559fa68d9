"""Scenarios of the hourly market for the tests of its presentation."""

import re

import numpy as np

from renewcap.scenario import BUILT_IN_HOURS, HOURLY_PARAMETERS, HourlyScenario

TENDERS = HourlyScenario().replace(
    {"start_year": 2025, "outlook.storage_added": 30, "wind.support": "two_way", "solar.support": "two_way"}
    | {"wind.tender": 14, "solar.tender": 20, "wind.later_tender": 5, "solar.later_tender": 6}
)
CORNERS = {
    "tenders": TENDERS,
    "no support": HourlyScenario(),
    "a grant beside a strike": TENDERS.replace({"solar.support": "grant", "scheme.closes_after": 40}),
    "an empty market": HourlyScenario().replace(
        {"horizon": 1, "wind.capacity": 0, "solar.capacity": 0, "wind.build_limit": 0, "solar.build_limit": 0}
    ),
    "a flood": TENDERS.replace({"wind.tender": 300, "wind.support": "grant", "solar.support": "grant"}),
    "no rounds": TENDERS.replace({"scheme.closes_after": 0, "planner.year": 40}),
}


def random_cases(seed, count):
    rng = np.random.default_rng(seed)
    return [_random_scenario(rng) for _ in range(count)]


def _random_scenario(rng):
    """Half of the fields leave their defaults, so that targets are met about as often as they are missed."""
    fields = {"hours": str(rng.choice(list(BUILT_IN_HOURS))), "start_year": 2025 if rng.random() < 0.5 else None}
    for name, declared in HOURLY_PARAMETERS.items():
        if declared.usual and name != "system.demand" and (rng.random() < 0.5 or name.endswith(".tender")):
            value = rng.uniform(*declared.usual)
            fields[name] = round(value) if declared.kind == "whole" else value
    for kind in ("wind", "solar"):
        fields[f"{kind}.support"] = str(rng.choice(list(HOURLY_PARAMETERS["wind.support"].choices)))
    return HourlyScenario().replace(fields)


def numbers_in(text):
    """The numbers of an English sentence."""
    return [float(each.replace(",", "").replace("−", "-")) for each in re.findall(r"[−+]?\d[\d,]*(?:\.\d+)?", text)]
