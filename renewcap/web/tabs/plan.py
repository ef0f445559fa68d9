"""Plan: a question in a sentence, and every option's answer to it side by side."""

from dash import html
from dash.development.base_component import Component

from renewcap.language import N_, _
from renewcap.scenario import PARAMETERS, Parameter
from renewcap.web.parts import Tab, attributes, chart_card, field, option, slot
from renewcap.web.planning import PlanOptions, compare
from renewcap.web.views import View

GOAL = Parameter(
    N_("Goal"),
    "",
    kind="choice",
    choices={
        "target": N_("in the long run"),
        "deadline": N_("in year"),
        "budget": N_("as far as the budget allows:"),
        "optimum": N_("at the best trade-off"),
    },
    name="plan_goal",
    default="target",
)
# The scenario's budget, in the unit that people say. The script keeps the two in step.
_EUROS = PARAMETERS["planner.budget"]
BILLIONS = Parameter(_EUROS.label, _EUROS.help, unit=N_("bn €"), accepted=(0, 1e6), name="plan_billions", default=30)
CARRIED_OVER = ("subsidy.closes_after", "subsidy.ends_after", "system.build_limit", "subsidy.withdrawal_risk")
OUTLOOK = ("outlook.price_scale_change", "outlook.installation_cost_change", "outlook.years")


def _question() -> Component:
    details: dict[str, Component | list[Component]] = {
        "deadline": [field("planner.year", "inline"), html.Span(id="plan-calendar", className="muted")],
        "budget": option(BILLIONS, "inline"),
        "optimum": field("planner.miss_penalty", "box"),
    }
    parts = [
        html.Span(_("Reach")),
        field("planner.target", "inline"),
        html.Div(option(GOAL, "inline"), id="plan-goal"),
        *(html.Div(control, hidden=True, **attributes(data_goal=goal)) for goal, control in details.items()),
    ]
    return html.Div(parts, className="plan-question", role="group", **attributes(aria_label=_("Your question")))


def _layout() -> list[Component]:
    terms = _("Each option is tried as the only support. All else is as in Explore, including these:")
    conditions = [
        *(field(name, "box") for name in CARRIED_OVER),
        html.Div(field("planner.year", "box"), id="plan-year", hidden=True),
        html.Div([field(name, "box") for name in OUTLOOK], id="plan-outlook", hidden=True),
    ]
    charts = {
        "plan-paths": (_("Capacity with each option"), _("Where two options build alike, their lines coincide.")),
        "plan-bills": (_("Yearly bill with each option"), _("What the public purse pays each year, not discounted.")),
        "plan-frontier": (_("What each capacity costs"), _("A lower curve is cheaper, but not always as quick.")),
    }
    cards = [chart_card("plan", name, *words) for name, words in charts.items()]
    return [
        html.Div(
            [_question(), html.P(terms, className="muted"), html.Div(conditions, className="plan-conditions")],
            className="panel",
        ),
        html.Div(slot("plan", "answer", "plan-answer"), role="status"),
        html.Div([slot("plan", "table"), slot("plan", "table-notes")], className="panel plan-options"),
        html.Div(cards, className="plan-cards"),
        slot("plan", "path-notes", "panel plan-why"),
    ]


TAB = Tab("plan", N_("Plan"), _layout, views=(View("plan", compare, PlanOptions, heavy=True),), script="plan.js")
