"""What a field's control looks like in a given scenario: whether it counts, its unit, and its slider's range."""

from renewcap.language import N_
from renewcap.scenario.hourly import HourlyScenario
from renewcap.scenario.scenario import AnyScenario, Scenario

# The usual ranges in these units are Germany's, and grow with demand.
_SIZES = ("GW", "GW/year", "MW²/(€·year)", "€")
_GERMAN_DEMAND = HourlyScenario().system.demand


def usual_range(scenario: AnyScenario, name: str) -> tuple[float, float] | None:
    """What the field's slider spans in this scenario."""
    declared = scenario.parameter(name)
    if declared.usual is None or declared.accepted is None:
        return None
    if isinstance(scenario, Scenario):
        return (0, scenario.highest_grant) if name == "subsidy.grant" else declared.usual
    if _is_grant(scenario, name):
        return 0, scenario.get(name.replace("level", "installation_cost"))
    if declared.unit not in _SIZES:
        return declared.usual
    size = scenario.system.demand / _GERMAN_DEMAND
    least, most = declared.accepted
    low, high = (min(max(float(f"{end * size:.2g}"), least), most) for end in declared.usual)
    return low, high


def unit_of(scenario: AnyScenario, name: str) -> str:
    """The field's unit, in English; that of a `level` depends on the kind of support."""
    return N_("€/kW") if _is_grant(scenario, name) else scenario.parameter(name).unit


def _is_grant(scenario: AnyScenario, name: str) -> bool:
    return name in ("wind.level", "solar.level") and scenario.get(name.replace("level", "support")) == "grant"


def counts(scenario: AnyScenario, name: str) -> bool:
    """Whether the field can change anything, given the scenario's other choices."""
    scenario.parameter(name)
    if isinstance(scenario, Scenario):
        if name in ("reserve.a", "reserve.b", "reserve.gamma"):
            return scenario.reserve.kind == "linear"
        return name != "subsidy.strike" or scenario.subsidy.contract != "none"
    if not name.endswith(("tender", "level", "storage_hours", "public_rate")) and not name.startswith("scheme."):
        return True  # the page asks about every field at each move
    supported = [plants for plants in scenario.plants.values() if plants.support != "none"]
    contracts = any(plants.support != "grant" for plants in supported)
    conditions = {
        "system.storage_hours": scenario.outlook.storage_added > 0,
        "scheme.closes_after": bool(supported),
        "scheme.later_from": any(None not in (plants.tender, plants.later_tender) for plants in supported),
        # The older contracts are of this length too.
        "scheme.contract_years": bool(supported),
        "scheme.erosion": contracts,
        "finance.public_rate": bool(supported),
    }
    for kind, plants in scenario.plants.items():
        conditions[f"{kind}.tender"] = conditions[f"{kind}.level"] = plants.support != "none"
        conditions[f"{kind}.later_tender"] = plants.support != "none" and plants.tender is not None
    return conditions.get(name, True)
