"""A comparison as a part of the briefing, or a sheet of the workbook."""

from babel.lists import format_list

from renewcap.language import _, current_language
from renewcap.presentation.parts import Column, Section, Table
from renewcap.presentation.plan.shapes import Cell, Note, PlanView


def spelt(note: Note) -> str:
    return _("{label}: {value}").format(label=note.about, value=note.message) if note.about else note.message


def reasons(view: PlanView) -> list[Note]:
    """Why options have no figures, each reason once."""
    about: dict[str, list[str]] = {}
    for line in (line for line in view.lines if not line.cells):
        late = _("Not worked out in the time allowed. The Plan tab has it.")
        about.setdefault(line.reason or late, []).append(line.label)
    names = {reason: format_list(labels, locale=current_language()).capitalize() for reason, labels in about.items()}
    return [
        Note("unreachable", names[reason] if len(about[reason]) < len(view.lines) else "", reason) for reason in about
    ]


def _text(cell: Cell, with_detail: bool) -> str:
    """A detail goes on a second line. Columns can be narrow, so a unit may go under its number."""
    value = cell.value.replace("\u00a0", " ")
    return f"{value}\n{cell.detail}" if with_detail and cell.detail else value


def plan_section(view: PlanView, with_charts: bool = False, with_details: bool = False) -> Section:
    met = [line for line in view.lines if line.cells]
    rows = [(line.label, *(_text(cell, with_details) for cell in line.cells)) for line in met]
    table = Table("", [Column(heading) for heading in (_("Support"), *view.headings)], rows, brief=True)
    paragraphs = [view.answer if view.answered else "", view.remark, *map(spelt, reasons(view))]
    notes = [*filter(None, (view.footnote, *map(spelt, view.notes)))]
    plates = list(view.plates.values()) if with_charts else []
    return Section(_("The options side by side"), [*filter(None, paragraphs)], [table] if rows else [], plates, notes)
