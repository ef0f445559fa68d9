"""`renewcap reproduce`."""

from renewcap.analysis import paper_table
from renewcap.cli.arguments import AsJson, Language
from renewcap.cli.output import say, show_json, show_table
from renewcap.language import _, number, rounded


def reproduce(as_json: AsJson = False, language: Language = "en") -> None:
    """Recompute the figures that the paper prints."""
    rows = paper_table()
    if as_json:
        show_json({"rows": [row._asdict() for row in rows]})
        return
    say(_("The paper states λ = 5, but most of its figures are those of λ = 0.5, which is therefore the default."))
    show_table(
        [(row.label, row.unit, *map(_figure, (row.printed, row.at_half, row.at_five))) for row in rows],
        (_("Figure"), _("Unit"), _("Printed"), f"λ = {number(0.5, 1)}", "λ = 5"),
        align="<<",
    )


def _figure(value: float | None) -> str:
    """Gaps of less than a tenth of a megawatt are solver noise."""
    return "-" if value is None else number(value, 1) if abs(value) < 10 else rounded(value, 4)
