"""The scenario's controls, grouped so that the first screen holds only those that most people move."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from renewcap.language import N_, _
from renewcap.scenario import PARAMETERS, Parameter
from renewcap.web.parts import attributes, button, option, slot

INSTRUMENT = Parameter(
    N_("Instrument"),
    N_("The kind of support that is set to meet the target, and that “What support buys” varies."),
    kind="choice",
    choices={
        "premium": N_("with the premium"),
        "grant": N_("with the grant"),
        "price_linked": N_("with price-linked"),
        "strike": N_("with the strike"),
    },
    name="instrument",
    default="premium",
)
KEEP_ON_TARGET = Parameter(
    N_("Keep on target"),
    N_("Sets the instrument anew whenever you move another control."),
    kind="switch",
    name="keep_on_target",
    default=False,
)
DRIFT = Parameter(
    N_("As renewables grow, the reserve"),
    N_("The reserve is all other capacity. If it gives way, the price falls less and the same support builds more."),
    kind="choice",
    choices={
        "fixed": N_("stays fixed"),
        "one_for_one": N_("gives way one for one"),
        "partial": N_("gives way in part"),
        "phased_out": N_("is phased out"),
        "custom": N_("follows your own a, b and γ"),
    },
    name="drift",
    default="fixed",
)

SUPPORT = ("subsidy.grant", "subsidy.premium", "subsidy.price_linked")
MARKET = (
    "technology.installation_cost",
    "technology.production_cost",
    "technology.decay_rate",
    "market.price_scale",
    "investors.responsiveness",
)
RESERVE = ("reserve.a", "reserve.b", "reserve.gamma")
# A folded group opens by itself when a scenario that uses it is loaded.
FOLDED = {
    N_("Contracts"): ("subsidy.contract", "subsidy.strike"),
    N_("Dates and credibility"): (
        "subsidy.closes_after",
        "subsidy.ends_after",
        "planner.year",
        "subsidy.withdrawal_risk",
    ),
    N_("Outlook and build limit"): (
        "outlook.price_scale_change",
        "outlook.installation_cost_change",
        "outlook.years",
        "system.build_limit",
    ),
}
_PLACED = {"planner.target", "reserve.kind", *SUPPORT, *MARKET, *RESERVE}.union(*FOLDED.values())
_LAST = ("market.price_offset", "start_year", "name")
MORE = (*(name for name in PARAMETERS if name not in _PLACED and name not in _LAST), *_LAST)


def _controls(*names: str) -> list[Component]:
    """Only the sidebar's controls carry `data-field`, so that it names one element on the page."""
    return [html.Div(**attributes(data_control=name, data_field=name, data_look="full")) for name in names]


def _group(title: str, *content: Any) -> Component:
    return html.Section([html.H2(title), *content], className="group")


def _folded(title: str, names: tuple[str, ...], unfolds: bool = True) -> Component:
    marks = attributes(data_unfolds="" if unfolds else None)
    return html.Details([html.Summary(title), *_controls(*names)], className="group", **marks)


def sidebar() -> Component:
    meet = button(_("Meet the target"), "meet-target", look="primary")
    target = [
        *_controls("planner.target"),
        html.Div([meet, option(INSTRUMENT, "inline")], className="meet-row"),
        option(KEEP_ON_TARGET),
        html.P(id="target-problem", className="control-problem", role="alert"),
    ]
    reserve = [
        html.Div(option(DRIFT), **attributes(data_field="reserve.kind")),
        html.Div([slot("explore", "lesson", "lesson"), *_controls(*RESERVE)], id="reserve-details", hidden=True),
    ]
    groups = [
        html.Div(button(_("Done"), "drawer", look="primary"), className="drawer-head"),
        html.Section(target, className="group"),
        _group(_("Support for new plants"), *_controls(*SUPPORT)),
        _group(_("Plants and market"), *_controls(*MARKET)),
        html.Section(reserve, className="group"),
        *(_folded(_(title), names) for title, names in FOLDED.items()),
        _folded(_("More"), MORE, unfolds=False),
    ]
    return html.Aside(groups, id="sidebar", **attributes(aria_label=_("Scenario controls")))
