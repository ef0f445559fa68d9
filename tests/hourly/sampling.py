"""Seeded scenarios of the hourly market, drawn over the usual ranges."""

import numpy as np

from renewcap import HourlyScenario
from renewcap.history import HOURLY_COUNTRIES
from renewcap.hourly import INSTRUMENTS
from renewcap.scenario import HOURLY_PARAMETERS, TECHNOLOGIES, counts, usual_range

# How often a field that can be left empty is set.
SET = {"tender": 0.65, "later_tender": 0.5, "level": 0.5, "build_limit": 0.25}


def draw(rng, scenario, name):
    declared, (low, high) = HOURLY_PARAMETERS[name], usual_range(scenario, name)
    if declared.kind == "whole":
        return int(rng.integers(low, high + 1))
    return float(np.exp(rng.uniform(np.log(low), np.log(high))) if declared.log else rng.uniform(low, high))


def random_scenario(rng):
    country = list(HOURLY_COUNTRIES.values())[rng.integers(len(HOURLY_COUNTRIES))]
    scenario = HourlyScenario().replace({"hours": country.hours, "system.demand": country.demand})
    always = [name for name, declared in HOURLY_PARAMETERS.items() if declared.usual and not declared.optional]
    scenario = scenario.replace({name: draw(rng, scenario, name) for name in always if name != "system.demand"})
    for kind in TECHNOLOGIES:
        scenario = scenario.replace({f"{kind}.support": str(rng.choice(["none", *INSTRUMENTS])), f"{kind}.tender": 0})
        fields = {key: draw(rng, scenario, f"{kind}.{key}") for key in SET}
        empty = [key for key, chance in SET.items() if rng.random() > chance]
        if {"tender", "level"} <= set(empty):
            empty.remove(str(rng.choice(["tender", "level"])))
        scenario = scenario.replace({f"{kind}.{key}": None if key in empty else fields[key] for key in SET})
    return scenario


def random_scenarios(seed, count):
    rng = np.random.default_rng(seed)
    return [random_scenario(rng) for _ in range(count)]


def nudged(scenario, name, share=0.02):
    """One small move of a slider: a fiftieth of its span, or one step if it is whole."""
    declared, (low, high), value = HOURLY_PARAMETERS[name], usual_range(scenario, name), scenario.get(name)
    if declared.log:
        return scenario.replace({name: value * (high / low) ** share})
    step = 1 if declared.kind == "whole" else share * (high - low)
    return scenario.replace({name: value + step if value + step <= high else value - step})


def random_move(rng, scenario):
    """A small move of any slider that counts in the scenario."""
    sliders = [name for name, declared in HOURLY_PARAMETERS.items() if declared.usual and counts(scenario, name)]
    return nudged(scenario, str(rng.choice([name for name in sliders if scenario.get(name) is not None])))
