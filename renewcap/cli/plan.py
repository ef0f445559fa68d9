"""`renewcap plan`."""

from typing import Annotated, Any

import typer

from renewcap import Plan, RenewcapError, Scenario, SolverError, Unreachable, analysis
from renewcap.cli.arguments import AsJson, Changes, Language, Source, read_scenario
from renewcap.cli.output import say, show_json, show_table, show_warnings
from renewcap.cli.solve import show_solution
from renewcap.errors import InvalidScenario
from renewcap.language import _, money, rounded
from renewcap.presentation.wording import gigawatts, when, with_unit, year_label
from renewcap.scenario import PARAMETERS


def plan(
    source: Source = "paper",
    instrument: Annotated[
        str | None,
        typer.Option(help=f"One of {', '.join(analysis.INSTRUMENTS)}. Left out, every option is compared on its own."),
    ] = None,
    goal: Annotated[
        str | None,
        typer.Option(
            help=f"One of {', '.join(analysis.GOALS)}. Left out, it follows --year or --budget, or is target."
        ),
    ] = None,
    year: Annotated[str | None, typer.Option(metavar="YEARS", help="The deadline, in years from the start.")] = None,
    budget: Annotated[str | None, typer.Option(metavar="EUR", help="The most that support may cost.")] = None,
    changes: Changes = None,
    as_json: AsJson = False,
    language: Language = "en",
) -> None:
    """Find the support that meets a goal."""
    given = {"year": year, "budget": budget}
    extra = [f"planner.{name}={text}" for name, text in given.items() if text is not None]
    scenario = read_scenario(source, [*(changes or ()), *extra]).current
    goal = goal or _implied_goal(year, budget)
    if instrument is None:
        _compare(scenario, goal, as_json)
        return
    answer = analysis.plan(scenario, instrument, goal)
    if as_json:
        show_json(answer.to_dict())
        return
    say(_question(scenario, goal))
    say(_("{label}: {value}").format(label=_(PARAMETERS[f"subsidy.{instrument}"].label), value=_level(answer)))
    show_warnings(answer.warnings)
    say()
    show_solution(answer.solution)


def _implied_goal(year: str | None, budget: str | None) -> str:
    if year is not None and budget is not None:
        raise InvalidScenario(_("With both --year and --budget, say which is the goal: --goal deadline or budget."))
    return "deadline" if year is not None else "budget" if budget is not None else "target"


def _question(scenario: Scenario, goal: str) -> str:
    sentence = {
        "target": _("The least support that holds capacity at {target} in the long run."),
        "deadline": _("The least support that brings capacity to {target} {when}."),
        "budget": _("The most support that costs no more than {budget}."),
        "optimum": _("The support that best trades its cost against missing {target}."),
    }[goal]
    planner = scenario.planner
    return sentence.format(
        target=gigawatts(planner.target), when=when(scenario, planner.year), budget=money(planner.budget)
    )


def _level(answer: Plan) -> str:
    """Six digits, as a tenth of a euro can be worth gigawatts."""
    return f"{rounded(answer.level, 6)} {_(PARAMETERS[f'subsidy.{answer.instrument}'].unit)}"


def _attempt(scenario: Scenario, option: analysis.Option, goal: str) -> Plan | RenewcapError:
    try:
        alone = analysis.alone(scenario, option)
    except InvalidScenario as error:  # a contract under a monopoly
        return error
    try:
        return analysis.plan(alone, option.instrument, goal)
    except (Unreachable, SolverError) as error:
        return error


def _compare(scenario: Scenario, goal: str, as_json: bool) -> None:
    answers = {option: _attempt(scenario, option, goal) for option in analysis.OPTIONS.values()}
    if as_json:
        show_json({"goal": goal, "options": {option.key: _as_dict(answer) for option, answer in answers.items()}})
        return
    dated = goal == "deadline" or scenario.temporary
    capacity = _("Capacity {when}").format(when=when(scenario, scenario.planner.year))
    header = [_("Support"), _("Level"), capacity if dated else _("Long-run capacity"), _("Cost of support")]
    header += [_("Peak yearly bill"), _("Target met"), _("Long-run price")]
    say(_question(scenario, goal))
    show_table([(_(option.label), *_cells(answer, dated)) for option, answer in answers.items()], header)
    remarks: dict[str, list[str]] = {}
    for option, answer in answers.items():
        notices = (*answer.warnings, *answer.solution.warnings) if isinstance(answer, Plan) else ()
        for message in [notice.message for notice in notices] if isinstance(answer, Plan) else [str(answer)]:
            remarks.setdefault(message, []).append(_(option.label))
    for message, labels in remarks.items():
        say()
        say(_("{label}: {value}").format(label=", ".join(labels), value=message))


def _as_dict(answer: Plan | RenewcapError) -> dict[str, Any]:
    return answer.to_dict() if isinstance(answer, Plan) else {"error": {"field": answer.field, "message": str(answer)}}


def _cells(answer: Plan | RenewcapError, dated: bool) -> tuple[str, ...]:
    if not isinstance(answer, Plan):
        return (_("none: see below"), *"-----")
    solution = answer.solution
    met = solution.year_target_met
    return (
        _level(answer),
        gigawatts(solution.capacity_in_target_year if dated else solution.long_run.capacity),
        money(solution.support_cost),
        money(solution.bill.peak),
        "-" if met is None else year_label(solution.scenario, met),
        with_unit(solution.long_run.price, "€/MWh"),
    )
