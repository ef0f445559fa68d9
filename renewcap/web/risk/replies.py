"""What the Risk tab shows of a study, and the ranges in force."""

from functools import singledispatch

from renewcap.analysis.risk import Assurance, Credibility, ResultMap, Simulation, Tornado
from renewcap.analysis.risk.ranges import UNCERTAIN, at_risk, checked_ranges, narrow_range
from renewcap.errors import InvalidScenario
from renewcap.language import _
from renewcap.presentation.risk import credibility, likelihood, sensitivity
from renewcap.presentation.risk.sections import Study
from renewcap.scenario import PARAMETERS, Scenario
from renewcap.web.fragments import fragment
from renewcap.web.risk.settings import RangeOptions
from renewcap.web.views import Ask, Reply


def _notes(notes: list[str]) -> str:
    return fragment("risk-notes", notes=notes)


@singledispatch
def reply_for(study: Study) -> Reply:
    raise TypeError(type(study))


@reply_for.register
def _tornado(study: Tornado) -> Reply:
    slots = {"headline": fragment("risk-headline", headline=sensitivity.tornado_headline(study))}
    slots["notes"] = _notes(sensitivity.tornado_notes(study))
    return Reply({"tornado": sensitivity.tornado_chart(study)}, slots)


@reply_for.register
def _map(study: ResultMap) -> Reply:
    sides = [{"name": study.across.name, "values": study.x}, {"name": study.up.name, "values": study.y}]
    return Reply({"map": sensitivity.map_chart(study)}, {"notes": _notes(sensitivity.map_notes(study))}, sides)


@reply_for.register
def _fan(study: Simulation) -> Reply:
    words = {"headline": likelihood.fan_headline(study), "costs": likelihood.fan_costs(study)}
    summary = fragment("risk-fan", basis=likelihood.fan_basis(study), notes=likelihood.fan_notes(study), **words)
    return Reply(likelihood.fan_charts(study), {"summary": summary})


@reply_for.register
def _assurance(study: Assurance) -> Reply:
    answer = fragment(
        "risk-assurance",
        headline=likelihood.assurance_headline(study),
        details=likelihood.assurance_details(study),
        notes=likelihood.assurance_notes(study),
        changes={f"subsidy.{study.instrument}": study.level},
    )
    return Reply(slots={"answer": answer})


@reply_for.register
def _credibility(study: Credibility) -> Reply:
    headings, rows = credibility.credibility_table(study)
    slots = {
        "headline": fragment("risk-headline", headline=credibility.credibility_headline(study)),
        "notes": _notes(credibility.credibility_notes(study)),
        "reasons": fragment("risk-reasons", reasons=credibility.credibility_reasons(study)),
        "levels": fragment("risk-levels", headings=headings, rows=rows),
    }
    return Reply({"credibility": credibility.credibility_chart(study)}, slots)


def _could_be_uncertain(scenario: Scenario, name: str) -> bool:
    """Leaves out the scheme's own terms, what does nothing in this scenario, and what it would refuse."""
    group = name.partition(".")[0]
    if group == "subsidy":
        return name == "subsidy.withdrawal_risk" and not scenario.dated
    if group == "reserve":
        return scenario.reserve.kind != "fixed"
    if group == "outlook":
        return name != "outlook.years" and not scenario.subsidy.withdrawal_risk
    return PARAMETERS[name].usual is not None


def ranges_in_force(ask: Ask[RangeOptions]) -> Reply:
    """`offers` are the inputs that can be added, each with a first range."""
    scenario, ranges = ask.scenario, ask.options.ranges(ask.scenario)
    try:
        checked = checked_ranges(scenario, ranges, UNCERTAIN)
    except InvalidScenario:
        checked = ()  # each study says why, where its results would be
    notes = []
    outside = _("The scenario's own “{input}” lies outside its range.")
    for name, low, high in checked:
        if scenario.get(name) is not None and not low <= scenario.get(name) <= high:
            notes.append(outside.format(input=_(PARAMETERS[name].label)))
    if at_risk(scenario, checked):
        notes.append(_("With a risk of withdrawal each draw takes far longer. Fewer draws give a first answer sooner."))
    offered = [name for name in UNCERTAIN if name not in ranges and _could_be_uncertain(scenario, name)]
    data = {
        "ranges": {name: ranges[name] for name in UNCERTAIN if name in ranges},
        "offers": {name: narrow_range(scenario, name)[1:] for name in offered},
        "sides": ask.options.sides(scenario),
    }
    return Reply(slots={"notes": _notes(notes)}, data=data)
