"""docs/parameters.md, from the declaration. `python -m tests.parameter_table` rewrites it."""

import json
from pathlib import Path

from renewcap.language import exact
from renewcap.scenario import PARAMETERS

FILE = Path(__file__).parents[1] / "docs" / "parameters.md"
HEAD = """\
# Parameters

<!-- Written by `python -m tests.parameter_table`. Edit renewcap/scenario/groups.py instead. -->

A scenario file is a JSON object such as `{"format": 1, "subsidy": {"grant": 788.2}}`, and a link spells the same as
`/?v=1&subsidy.grant=788.2`. Anything left out takes its default. Rates are fractions here, and percentages on the page.

Sliders span the usual range, in which every scenario solves. Any other accepted scenario solves or is refused with a
message. [model.md](model.md) lists the combinations that are not accepted.

| Field | Symbol | Meaning | Default | Usual | Accepted |
|---|---|---|---|---|---|
"""


def table():
    rows = []
    for name, declared in PARAMETERS.items():
        default = declared.default
        shown = exact(default) if type(default) in (int, float) else f"`{json.dumps(default)}`"
        usual = " to ".join(map(exact, declared.usual or ()))
        cells = f"`{name}`", declared.symbol, f"{declared.label}. {declared.help}", shown, usual, declared.allowed()
        rows.append(f"| {' | '.join(cells)} |\n")
    return HEAD + "".join(rows)


if __name__ == "__main__":
    FILE.write_text(table(), encoding="utf-8")
