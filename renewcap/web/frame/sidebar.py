"""The scenario's controls, grouped so that the first screen holds only those that most people move."""

from collections.abc import Iterable, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from renewcap.language import N_, _
from renewcap.web.components import attributes, button, control, edit_button, live_text
from renewcap.web.editing.work import Work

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
_LAST = ("market.price_offset", "start_year", "name")


def _controls(work: Work, *names: str) -> list[Component]:
    """Only the sidebar's controls carry `data-field`, so that it names one element on the page."""
    return [control(work, name, "sidebar", field=name) for name in names]


def _group(title: str | None, *content: Any) -> Component:
    return html.Section([html.H2(title), *content] if title else list(content), className="group")


def _folded(work: Work, title: str, names: Sequence[str], unfolds: bool = False) -> Component:
    marks = attributes(data_unfolds="" if unfolds else None)
    return html.Details([html.Summary(title), *_controls(work, *names)], className="group", **marks)


def _more(work: Work, placed: Iterable[str]) -> Component:
    """Every field that has no other place, so that a new one is on the page as soon as it is declared."""
    rest = [name for name in work.fields if name not in set(placed)]
    return _folded(work, _("More"), sorted(rest, key=lambda name: _LAST.index(name) if name in _LAST else -1))


def _target(work: Work, meet: str, *beside: Any) -> list[Component]:
    return [
        html.Div([edit_button(meet, "meet_target", place="sidebar", look="primary"), *beside], className="meet-row"),
        control(work, "keep_on_target", "sidebar"),
        html.P(id="target-problem", className="control-problem", role="alert", disable_n_clicks=True),
    ]


def _paper_groups(work: Work) -> list[Component]:
    placed = {"planner.target", "reserve.kind", *SUPPORT, *MARKET, *RESERVE}.union(*FOLDED.values())
    instrument = control(work, "instrument", "sidebar", "inline")
    drift = control(work, "drift", "sidebar", field="reserve.kind")
    return [
        _group(
            None,
            *_controls(work, "planner.target"),
            *_target(work, _("Meet the target"), live_text("timing"), instrument),
        ),
        _group(_("Support for new plants"), *_controls(work, *SUPPORT)),
        _group(_("Plants and market"), *_controls(work, *MARKET)),
        _group(None, drift, live_text("lesson"), *_controls(work, *RESERVE)),
        *(_folded(work, _(title), names, unfolds=True) for title, names in FOLDED.items()),
        _more(work, placed),
    ]


def sidebar(work: Work) -> list[Component]:
    return [html.Div(button(_("Done"), {"drawer": "close"}, "primary"), className="drawer-head"), *_paper_groups(work)]
