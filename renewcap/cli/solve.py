"""`renewcap solve`."""

from renewcap import HourlySolution, Solution, analysis
from renewcap.cli import hourly
from renewcap.cli.arguments import AsJson, Changes, Language, Source, read_scenario
from renewcap.cli.output import say, show_json, show_table, show_warnings
from renewcap.language import _, number
from renewcap.presentation.figure import round_step
from renewcap.presentation.wording import headline, key_figures


def solve(
    source: Source = "paper", changes: Changes = None, as_json: AsJson = False, language: Language = "en"
) -> None:
    """Solve a scenario: its capacity, price and cost of support."""
    solution = analysis.solve(read_scenario(source, changes).current)
    if as_json:
        show_json(solution.to_dict())
    elif isinstance(solution, HourlySolution):
        hourly.show_solution(solution)
    else:
        show_solution(solution)


def show_solution(solution: Solution) -> None:
    scenario, path = solution.scenario, solution.path
    if scenario.name:
        say(scenario.name)
    say(headline(solution))
    show_table([(figure.label, figure.value, figure.detail) for figure in key_figures(solution)], align="<><")
    step = max(int(round_step(scenario.horizon, 10)), 1)
    years = sorted({*range(min(scenario.horizon, 5)), *range(0, scenario.horizon, step), scenario.horizon})
    series = (path.capacity, path.reserve, path.price, path.unit_value)
    show_table(
        [
            (str((scenario.start_year or 0) + year), *(number(values[year], 1, trim=False) for values in series))
            for year in years
        ],
        (_("Year"), _("Capacity, GW"), _("Reserve, GW"), _("Spot price, €/MWh"), _("Value of a plant, €/kW")),
        align=">",
    )
    show_warnings(solution.warnings)
