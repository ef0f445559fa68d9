"""One block of a sweep, solved and spelt as lines of CSV. This is the part that runs on a worker."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from renewcap.analysis.results import Solution
from renewcap.analysis.risk.ranges import varied
from renewcap.analysis.solution import solve_many
from renewcap.analysis.sweep.designs import Inputs
from renewcap.errors import RenewcapError
from renewcap.language import using
from renewcap.scenario import Scenario

# Each column of results, and its kind as for an input. `error` must stay last: the journal counts failures by it.
RESULT_COLUMNS = {
    "long_run_capacity_gw": "number",
    "long_run_reserve_gw": "number",
    "long_run_price_eur_per_mwh": "number",
    "capacity_in_target_year_gw": "number",
    "year_target_met": "whole",
    "support_cost_eur": "number",
    "peak_bill_eur": "number",
    "warnings": "text",
    "error": "text",
}


def header(names: Sequence[str]) -> bytes:
    return (",".join(["row", *names, *RESULT_COLUMNS]) + "\n").encode()


def solve_block(scenario: Scenario, names: Sequence[str], first: int, inputs: Inputs) -> bytes:
    """A row that is refused or cannot be solved keeps its line, with the reason in place of results."""
    # One language, so that a file does not depend on which worker wrote a line.
    with using("en"):
        changed = [varied(scenario, dict(zip(names, row, strict=True))) for row in inputs]
        solved = iter(solve_many([item for item in changed if isinstance(item, Scenario)]))
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [number, *row, *_cells(next(solved) if isinstance(item, Scenario) else item)]
        for number, (row, item) in enumerate(zip(inputs, changed, strict=True), first)
    )
    return text.getvalue().encode()


def _cells(result: Solution | RenewcapError) -> list[Any]:
    if isinstance(result, RenewcapError):
        return [*[None] * (len(RESULT_COLUMNS) - 1), str(result)]
    return [
        result.long_run.capacity,
        result.long_run.reserve,
        result.long_run.price,
        result.capacity_in_target_year,
        result.year_target_met,
        result.support_cost,
        result.bill.peak,
        " ".join(notice.code for notice in result.warnings),
        None,
    ]
