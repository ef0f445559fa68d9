"""Seeded random scenarios across the usual ranges."""

import contextlib
import math

import numpy as np

from renewcap import InvalidScenario, Scenario
from renewcap.scenario import PARAMETERS

ALWAYS = [name for name, declared in PARAMETERS.items() if declared.usual and name.split(".")[0] in
          ("technology", "market", "investors", "system", "planner") and not declared.optional]  # fmt: skip


def usual_value(rng, name):
    """Anywhere in the usual range, and at one of its ends one time in seven."""
    declared = PARAMETERS[name]
    low, high = declared.usual
    share = rng.choice([0.0, 1.0]) if rng.random() < 1 / 7 else rng.random()
    value = low * math.exp(share * math.log(high / low)) if declared.log else low + share * (high - low)
    return round(value) if declared.kind == "whole" else float(value)


def random_scenario(rng, kind="core"):
    """`kind` is "core" for the paper's model, "policy" for contracts, dates and limits too, or "risk"."""
    fields = {name: usual_value(rng, name) for name in ALWAYS}

    def sometimes(chance, *names):
        if rng.random() < chance:
            fields.update({name: usual_value(rng, name) for name in names})

    sometimes(0.3, "horizon")
    sometimes(0.7, "subsidy.premium")
    sometimes(0.3, "subsidy.price_linked")
    fields["market.regime"] = "monopoly" if rng.random() < 0.25 else "competitive"
    fields["investors.can_dismantle"] = bool(rng.random() < 0.25)
    if rng.random() < 0.6:
        b = usual_value(rng, "reserve.b")
        a = b * float(rng.choice([0, 1, rng.random(), rng.random()]))
        total = fields["system.renewable_capacity"] + fields["system.reserve_capacity"]
        gamma = 0.0 if rng.random() < 0.1 else b * total * rng.uniform(0.6, 1.4)
        fields |= {"reserve.kind": "linear", "reserve.a": a, "reserve.b": b, "reserve.gamma": gamma}
    if kind != "core":
        sometimes(0.4, "system.build_limit")
        if fields["market.regime"] == "competitive" and rng.random() < 0.5:
            fields["subsidy.contract"] = str(rng.choice(["one_way", "two_way"]))
            sometimes(1, "subsidy.strike")
    if kind == "policy":
        sometimes(0 if fields["investors.can_dismantle"] else 0.45, "subsidy.closes_after")
        sometimes(0.35, "subsidy.ends_after")
        sometimes(0.4, "outlook.years", "outlook.price_scale_change", "outlook.installation_cost_change")
    if kind == "risk":
        fields["subsidy.withdrawal_risk"] = rng.uniform(0.001, 0.2)
    scenario = Scenario().replace(fields)
    if rng.random() < 0.4:
        scenario = scenario.replace({"subsidy.grant": scenario.highest_grant * min(rng.uniform(0, 1.1), 1)})
    return scenario


def random_scenarios(seed, count, kind="core"):
    rng = np.random.default_rng(seed)
    return [random_scenario(rng, kind) for _ in range(count)]


def extreme_scenarios(seed, count):
    """Random mixes with a few fields anywhere in what is accepted, often at its very ends."""
    rng, found = np.random.default_rng(seed), []
    numbers = [declared for declared in PARAMETERS.values() if declared.kind in ("number", "whole")]
    while len(found) < count:
        changes = {}
        for index in rng.choice(len(numbers), rng.integers(2, 9)):
            low, high = numbers[index].accepted
            high = min(high, 1e15)
            value = float(rng.choice([low, high, low + (high - low) * 10 ** rng.uniform(-9, 0)]))
            changes[numbers[index].name] = round(value) if numbers[index].kind == "whole" else value
        with contextlib.suppress(InvalidScenario):
            found.append(random_scenario(rng, rng.choice(["core", "policy", "policy", "risk"])).replace(changes))
    return found
