"""Release 1's `views/plan`: a reply's `data` is the progress so far, to be sent back until there is none."""

from collections.abc import Sequence

from renewcap.analysis.comparison import Progress
from renewcap.analysis.results import Goal
from renewcap.language import _
from renewcap.presentation.figure import captioned
from renewcap.presentation.plan.shapes import Note
from renewcap.presentation.plan.view import plan_view
from renewcap.web.fragments import fragment
from renewcap.web.views import Ask, Options, Reply

SLICE = 0.1  # processor seconds


class PlanOptions(Options):
    plan_goal: Goal = "target"
    plan_progress: Progress = Progress()


def compare(ask: Ask[PlanOptions]) -> Reply:
    view = plan_view(ask.scenario, ask.options.plan_goal, ask.options.plan_progress.model_dump(), SLICE)
    slots = {
        "answer": fragment("plan-answer", view=view),
        "table": fragment("plan-table", view=view),
        "table-notes": _notes(view.notes),
        "path-notes": _notes(view.path_notes, _("Why the paths look as they do")),
    }
    charts = {name: captioned(plate.figure, plate.reading) for name, plate in view.plates.items()}
    return Reply(charts, slots, view.progress)


def _notes(said: Sequence[Note], title: str = "") -> str:
    paragraphs = {note.about: [each for each in said if each.about == note.about] for note in said}
    return fragment("plan-notes", paragraphs=paragraphs, title=title)
