"""The Plan tab's view. A comparison can take seconds, so each request does a slice of it and shows what there is.

The server keeps nothing: a reply's `data` is the progress so far, which the page sends back until there is none.
"""

import hashlib
import time
from contextlib import suppress
from typing import Annotated, Any

import orjson
from pydantic import Field

from renewcap import __version__
from renewcap.analysis import INSTRUMENTS, OPTIONS, Option, alone, solve
from renewcap.analysis.comparison import MOST_DIGITS, Frontier, attempt, frontier
from renewcap.analysis.results import Goal, Solution
from renewcap.errors import Notice, SolverError
from renewcap.language import _, current_language, percent
from renewcap.presentation.figure import Figure
from renewcap.presentation.plan.answer import answer, best_rows, is_unaided
from renewcap.presentation.plan.charts import bills_chart, frontier_chart, frontier_reach, paths_chart
from renewcap.presentation.plan.notes import Note, notes
from renewcap.presentation.plan.table import Miss, Row, cells, headings, row_of
from renewcap.scenario import Scenario
from renewcap.web.fragments import fragment
from renewcap.web.views import Ask, Options, Reply

# Processor seconds after which a request starts on nothing more. Most comparisons fit in one.
SLICE = 0.1
# Notes that stand under the paths. The rest explain the table.
ON_PATHS = {"closing_rush", "no_brake", "target_after_horizon", "not_settled", "temporary_scheme", "build_limit"}

Bounded = Annotated[float, Field(ge=-1e30, le=1e30)]
Point = tuple[Bounded, Bounded]  # capacity and cost


class Found(Options):
    """An option's level, or the `reason` why it has none."""

    level: float = 0
    digits: int = Field(default=4, ge=1, le=MOST_DIGITS)
    remarks: tuple[Notice, ...] = ()
    reason: str = ""


class Progress(Options):
    """What is known so far, in the order of the options. It counts only for the `question` that it was made for."""

    question: str = ""
    rows: tuple[Found, ...] = Field(default=(), max_length=len(OPTIONS))
    curves: tuple[tuple[Point, ...], ...] = Field(default=(), max_length=len(OPTIONS))


class PlanOptions(Options):
    plan_goal: Goal = "target"
    plan_progress: Progress = Progress()


class Comparison:
    """One request's share of the work: first the rows, then the frontier's curves."""

    def __init__(self, scenario: Scenario, goal: Goal, progress: Progress) -> None:
        self.scenario, self.goal = scenario, goal
        asked = orjson.dumps([scenario.flat(), goal, current_language(), __version__])
        self.question = hashlib.sha256(asked).hexdigest()
        self.is_new = progress.question != self.question
        known = Progress() if self.is_new else progress
        self.found, self.curves = list(known.rows), list(known.curves)
        self.results = [
            self._result(option, found) for option, found in zip(OPTIONS.values(), self.found, strict=False)
        ]
        self.here: Solution | None = None
        with suppress(SolverError):
            self.here = solve(scenario)

    def _result(self, option: Option, found: Found) -> Row | Miss:
        """Solved as Explore will solve it, so that applying a row shows the very same figures."""
        if found.reason:
            return Miss(option, found.reason)
        planned = alone(self.scenario, option).replace({f"subsidy.{option.instrument}": found.level})
        try:
            return Row(option, solve(planned), found.digits, found.remarks)
        except SolverError as error:
            return Miss(option, str(error))

    @property
    def rows(self) -> list[Row]:
        return [result for result in self.results if isinstance(result, Row)]

    @property
    def answered(self) -> bool:
        return len(self.results) == len(OPTIONS)

    @property
    def done(self) -> bool:
        return self.answered and len(self.curves) == len(OPTIONS)

    @property
    def reach(self) -> float:
        marked = [row.solution for row in self.rows] + ([self.here] if self.here else [])
        return frontier_reach(self.scenario, self.goal, marked)

    def step(self) -> None:
        if self.answered:
            self.curves.append(self._curve(self.results[len(self.curves)]))
            return
        option = list(OPTIONS.values())[len(self.results)]
        result = row_of(option, attempt(self.scenario, option, self.goal))
        if isinstance(result, Row):
            self.found.append(Found(level=result.level, digits=result.digits, remarks=result.remarks))
        else:
            self.found.append(Found(reason=result.reason))
        self.results.append(self._result(option, self.found[-1]))

    def _curve(self, result: Row | Miss) -> tuple[Point, ...]:
        through = result.level if isinstance(result, Row) else 0.0
        try:
            curve = frontier(self.scenario, result.option, self.goal, self.reach, through)
        except SolverError:
            return ()
        return tuple(zip(curve.capacity, curve.cost, strict=True))


def compare(ask: Ask[PlanOptions]) -> Reply:
    work = Comparison(ask.scenario, ask.options.plan_goal, ask.options.plan_progress)
    until = time.thread_time() + SLICE
    # At a risk of withdrawal even one row can take a second, so the old answer is first taken down.
    while not work.done and not (work.is_new and ask.scenario.subsidy.withdrawal_risk):
        work.step()
        if time.thread_time() >= until:
            break
    progress = Progress(question=work.question, rows=tuple(work.found), curves=tuple(work.curves))
    return Reply(_charts(work), _slots(work), None if work.done else progress.model_dump())


def _charts(work: Comparison) -> dict[str, Figure]:
    scenario, goal, rows = work.scenario, work.goal, work.rows
    curves = {key: Frontier(*zip(*points, strict=True)) for key, points in zip(OPTIONS, work.curves, strict=False)}
    charts = {"plan-frontier": frontier_chart(scenario, goal, curves, work.here, work.reach)}
    if rows or not work.answered:
        charts |= {"plan-paths": paths_chart(scenario, goal, rows), "plan-bills": bills_chart(scenario, goal, rows)}
    for name in [] if work.done else ["plan-frontier"] if work.answered else charts:
        charts[name]["layout"]["meta"] = {"reading": _("More lines are being worked out…")}
    return charts


def _slots(work: Comparison) -> dict[str, str]:
    scenario, goal, rows = work.scenario, work.goal, work.rows
    said = notes(rows, goal) if work.answered else []
    best = best_rows(rows, goal) if work.answered else []
    marked = best if len(best) < len(rows) and not any(map(is_unaided, best)) else []
    lines = [_line(work, result, marked) for result in work.results]
    waiting = _("Comparing the options: {done} of {count}…").format(done=len(lines), count=len(OPTIONS))
    return {
        "answer": fragment(
            "plan-answer",
            sentence=answer(scenario, goal, rows) if work.answered else waiting,
            answered=work.answered,
            needs_year=scenario.temporary and goal in ("target", "optimum"),
            at_risk=bool(scenario.subsidy.withdrawal_risk),
        ),
        "table": fragment(
            "plan-table",
            headings=headings(scenario, goal),
            lines=lines,
            pending=list(OPTIONS.values())[len(lines) :],
            rate=percent(scenario.investors.discount_rate),
            best_label={"budget": _("goes furthest"), "optimum": _("best trade-off")}.get(goal) or _("cheapest"),
        ),
        "table-notes": _notes([note for note in said if note.code not in ON_PATHS]),
        "path-notes": _notes([note for note in said if note.code in ON_PATHS], _("Why the paths look as they do")),
    }


def _notes(said: list[Note], title: str = "") -> str:
    """One paragraph for each set of options."""
    paragraphs: dict[str, list[Note]] = {}
    for note in said:
        paragraphs.setdefault(note.about, []).append(note)
    return fragment("plan-notes", paragraphs=paragraphs, title=title)


def _line(work: Comparison, result: Row | Miss, best: list[Row]) -> dict[str, Any]:
    if isinstance(result, Miss):
        return {"option": result.option, "reason": result.reason}
    planned = result.solution.scenario
    return {
        "option": result.option,
        "reason": "",
        "cells": cells(result, work.goal),
        "best": result in best,
        "changes": {f"subsidy.{name}": planned.get(f"subsidy.{name}") for name in (*INSTRUMENTS, "contract")},
    }
