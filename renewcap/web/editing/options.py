"""The page's own choices, which are no part of a scenario. Each is declared once, like a field."""

from dataclasses import replace
from typing import Any

from renewcap.language import N_
from renewcap.scenario import Parameter

# fmt: off
_DECLARED = {
    "instrument": Parameter(
        N_("Instrument"),
        N_("The kind of support that is set to meet the target, and that “What support buys” varies."),
        kind="choice", default="premium", choices={
            "premium": N_("with the premium"), "grant": N_("with the grant"),
            "price_linked": N_("with price-linked"), "strike": N_("with the strike")}),
    "keep_on_target": Parameter(
        N_("Keep on target"), N_("Sets the instrument anew whenever you move another control."),
        kind="switch", default=False),
    "drift": Parameter(
        N_("As renewables grow, the reserve"),
        N_("The reserve is all other capacity. If it gives way, the price falls less and the same support builds "
           "more."),
        kind="choice", default="fixed", choices={
            "fixed": N_("stays fixed"), "one_for_one": N_("gives way one for one"), "partial": N_("gives way in part"),
            "phased_out": N_("is phased out"), "custom": N_("follows your own a, b and γ")}),
    "value_year": Parameter(
        N_("Value a plant built after"),
        N_("When things change over time, what a plant is worth depends on the year in which it is built."),
        kind="whole", unit=N_("years"), accepted=(0, 100), usual=(0, 40), default=0),
    "surface_look": Parameter(N_("View"), "", kind="choice", choices={"3d": N_("3D"), "map": N_("Map")}, default="3d"),
    "time_span": Parameter(
        N_("Years on the time axis"), "", kind="choice", default="fitted",
        choices={"fitted": N_("Early years"), "whole": N_("All years")}),
    "presenting": Parameter(N_("Presentation mode"), "", kind="switch", default=False),
}
# fmt: on
OPTIONS = {name: replace(declared, name=name) for name, declared in _DECLARED.items()}
_DEFAULTS = {name: declared.default for name, declared in OPTIONS.items()}


def _accepts(declared: Parameter, value: Any) -> bool:
    if value is None:
        return declared.optional
    if declared.kind == "choice":
        return isinstance(value, str) and value in declared.choices
    if declared.kind == "switch":
        return isinstance(value, bool)
    low, high = declared.accepted or (0, 0)
    if declared.kind == "text":
        return isinstance(value, str) and len(value) <= high
    return type(value) in ((int,) if declared.kind == "whole" else (int, float)) and low <= value <= high


def checked_options(chosen: Any) -> dict[str, Any]:
    """Every option. One that is unknown is dropped, and one that is missing or out of range takes its default."""
    if not isinstance(chosen, dict):
        raise ValueError("not a set of options")
    return _DEFAULTS | {
        name: value for name, value in chosen.items() if name in OPTIONS and _accepts(OPTIONS[name], value)
    }
