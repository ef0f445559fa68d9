"""The stage, which takes the place of the tabs: presentation mode, and the guided tour in either size."""

from dash import html
from dash.development.base_component import Component
from pydantic import Field

from renewcap.language import _
from renewcap.presentation.explore.charts import CHARTS, Subject
from renewcap.presentation.tour.steps import STEPS
from renewcap.scenario import PARAMETERS
from renewcap.web.fragments import fragment
from renewcap.web.parts import attributes, button, dialog, option, slot
from renewcap.web.sidebar import KEEP_ON_TARGET
from renewcap.web.tabs import explore
from renewcap.web.views import Ask, Options, Reply, View

MOST_SLIDERS = 4
# Those with a slider, and the two choices that need no other field to be set with them.
_MOVABLE = [name for name, each in PARAMETERS.items() if each.usual or name in ("market.regime", "subsidy.contract")]
# The target and the support come first. The budget shows on none of these charts.
OFFERED = sorted(
    (name for name in _MOVABLE if name != "planner.budget"),
    key=lambda name: (name != "planner.target", not name.startswith("subsidy.")),
)


class TourOptions(Options):
    tour_step: int = Field(1, ge=1, le=len(STEPS))


def _step(ask: Ask[TourOptions]) -> Reply:
    step = STEPS[ask.options.tour_step - 1]
    scenario = step.scenario()
    markup = fragment("tour", step=step, story=step.story(scenario))
    return Reply(slots={"step": markup}, data={"scenario": scenario.flat(), "onTarget": step.on_target})


def _charts(ask: Ask[TourOptions]) -> Reply:
    charts, subject = STEPS[ask.options.tour_step - 1].charts, Subject(ask.scenario)
    return Reply(
        {f"tour-{name}": chart.build(subject) for name, chart in charts.items() if f"tour-{name}" in ask.shown}
    )


VIEWS = (View("tour-step", _step, TourOptions), View("tour", _charts, TourOptions))


def strings() -> dict[str, str]:
    return {
        "tourEnded": _("The tour is over, and your own scenario is back."),
        "tourKept": _("You have left the tour. Undo brings back your own scenario."),
    }


def header_tools() -> list[Component]:
    presenting = [
        button(_("Meet the target"), "meet-target", look="quiet"),
        option(KEEP_ON_TARGET),
        button(_("Charts and sliders"), "dialog", "stage", look="quiet", icon="sliders"),
    ]
    return [
        html.Div(presenting, className="presenter-tools"),
        button(_("Tour"), "tour", look="quiet tour-button", icon="play"),
        button(_("Present"), "present", look="quiet icon-only present-button", icon="present"),
        button(_("Stop presenting"), "present", look="stop-presenting", icon="close"),
    ]


def menu_entries() -> list[Component]:
    """The same by name, and for a phone, whose header has no room for them."""
    return [button(_("Guided tour"), "tour", icon="play"), button(_("Presentation mode"), "present", icon="present")]


def _tour() -> Component:
    numbers = [
        html.Button(
            str(number),
            type="button",
            className="button",
            title=_(step.name),
            **attributes(
                data_action="tour-step",
                data_value=number,
                aria_label=_("Step {number}: {name}").format(number=number, name=_(step.name)),
            ),
        )
        for number, step in enumerate(STEPS, 1)
    ]
    moves = [
        html.Div(numbers, className="tour-numbers"),
        button(_("Explore this scenario"), "tour-keep", look="quiet"),
        button(_("Leave the tour"), "tour-end", look="quiet"),
        button(_("Back"), "tour-move", -1),
        html.Button(
            [html.Span(_("Next")), html.Span(_("Finish"))],
            type="button",
            className="button primary tour-next",
            **attributes(data_action="tour-move", data_value=1),
        ),
    ]
    parts = [html.Div(id="tour-step"), html.Nav(moves, **attributes(aria_label=_("Steps of the tour")))]
    return html.Section(parts, id="tour", className="stage", hidden=True, **attributes(aria_label=_("Guided tour")))


def _presentation() -> Component:
    parts = [
        slot("explore", "summary", "summary"),
        html.Div([explore.card(name) for name in CHARTS], className="stage-cards"),
        html.Div([slot("explore", f"{name}-warnings") for name in ("capacity", "price")], className="stage-warnings"),
        html.Div(className="stage-sliders"),
    ]
    label = attributes(aria_label=_("Presentation mode"))
    return html.Section(parts, id="presentation", className="stage", hidden=True, **label)


def _chooser() -> Component:
    charts = [html.Option(_(chart.title), value=name) for name, chart in CHARTS.items()]
    lists = [
        html.Label([_("First chart"), html.Select(charts)]),
        html.Label([_("Second chart"), html.Select([html.Option(_("No second chart"), value=""), *charts])]),
    ]
    sliders = html.Fieldset(
        html.Legend(_("Sliders, up to {most}").format(most=MOST_SLIDERS)),
        **attributes(data_most=MOST_SLIDERS, data_offered=" ".join(OFFERED)),
    )
    done = button(_("Done"), "close-dialog", look="primary")
    return dialog("stage", _("Charts and sliders"), html.Div(lists, className="stage-lists"), sliders, done)


def layout() -> list[Component]:
    return [_presentation(), _tour(), _chooser()]
