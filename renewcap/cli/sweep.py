"""`renewcap sweep`."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Annotated, Any

import typer

from renewcap.analysis import sweep as sweeps
from renewcap.analysis.risk import default_ranges
from renewcap.analysis.risk.draws import SEED, checked_count
from renewcap.analysis.risk.ranges import checked_range
from renewcap.cli.arguments import Changes, Language, Output, Source, read_scenario
from renewcap.cli.output import complain, say
from renewcap.errors import InvalidScenario
from renewcap.language import _, ngettext, number
from renewcap.scenario import MODELS, AnyScenario, Value, parse_value
from renewcap.scenario.base import Model
from renewcap.scenario.scenario import quoted

INTERRUPTED = 130
_MOST_STEPS, _MOST_WORKERS = 1_000_000, 1024


def sweep(
    output: Output,
    source: Source = "paper",
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FIELD=VALUES",
            help="For a grid, LOW:HIGH:COUNT or a list such as 0,20,40. For a sample, LOW:HIGH. May be repeated.",
        ),
    ] = None,
    sample: Annotated[
        int | None,
        typer.Option(metavar="ROWS", help="Draw this many rows, from the default ranges if there is no --vary."),
    ] = None,
    seed: Annotated[int, typer.Option(help="The seed of a sample.")] = SEED,
    workers: Annotated[int | None, typer.Option(help="Processes to use. Left out, one for each core.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster with this scheduler.")
    ] = None,
    restart: Annotated[bool, typer.Option("--restart", help="Discard an unfinished sweep of this file.")] = False,
    changes: Changes = None,
    language: Language = "en",
) -> None:
    """Solve a grid or a sample of scenarios into a .csv or .parquet file. Run it again to resume."""
    scenario = read_scenario(source, changes).current
    design = _design(scenario, read_varied(vary or (), scenario.model), sample, seed)
    if workers is not None:
        checked_count("workers", workers, 1, _MOST_WORKERS)
    if workers is not None and scheduler is not None:
        raise InvalidScenario(_("A cluster has its own workers. Give --workers or --scheduler, not both."))
    pool = sweeps.local_workers(workers) if scheduler is None else sweeps.dask_workers(scheduler)
    try:
        with pool as (executor, cores), _progress_bar(design.size) as progress:
            if not cores:
                complain(_("The cluster has no workers yet. Waiting for some."))
            ahead = 8 * max(cores, 2)
            report = sweeps.sweep(
                scenario, design, output, executor=executor, blocks_ahead=ahead, progress=progress, restart=restart
            )
    except KeyboardInterrupt:
        complain(_("Stopped. The rows so far are kept: run the same command again to go on."))
        raise typer.Exit(INTERRUPTED) from None
    written = ngettext("Wrote {count} row to {file}.", "Wrote {count} rows to {file}.", report.rows)
    say(written.format(count=number(report.rows), file=output))
    if report.resumed:
        say(_("Rows kept from an earlier run: {count}.").format(count=number(report.resumed)))
    if report.failed:
        say(_("Rows without a result: {count}. The error column says why.").format(count=number(report.failed)))


def read_varied(options: Sequence[str], model: Model = "paper") -> dict[str, str]:
    varied: dict[str, str] = {}
    for option in options:
        name, equals, text = (part.strip() for part in option.partition("="))
        if not equals or not text:
            message = _("--vary takes a field and its values, as in subsidy.premium=0:90:10, not {text}.")
            raise InvalidScenario(message.format(text=quoted(option)))
        if varied.setdefault(MODELS[model].parameter(name).name, text) != text:
            raise InvalidScenario(
                _("{field} is given twice, with different values. Keep one.").format(field=name), name
            )
    return varied


def _design(
    scenario: AnyScenario, varied: dict[str, str], sample: int | None, seed: int
) -> sweeps.Grid | sweeps.Sample:
    if sample is not None:
        ranges = {name: read_range(name, text, scenario.model) for name, text in varied.items()}
        return sweeps.Sample(ranges or default_ranges(scenario), sample, seed, scenario.model)
    if not varied:
        raise InvalidScenario(_("Say what to sweep: --vary subsidy.premium=0:90:10 for a grid, or --sample 1024."))
    return sweeps.Grid({name: _steps(name, text, scenario.model) for name, text in varied.items()}, scenario.model)


def read_range(name: str, text: str, model: Model = "paper") -> tuple[float, float]:
    if text.count(":") != 1:
        message = _("Draws take a range for {field} as LOW:HIGH, not {text}.")
        raise InvalidScenario(message.format(field=name, text=quoted(text)), name)
    return checked_range(name, [parse_value(name, end, model) for end in text.split(":")], model=model)[1:]


def _steps(name: str, text: str, model: Model) -> list[Value]:
    """In a list commas part the values, unless semicolons do: then a comma is a decimal mark."""
    if ":" not in text:
        return [parse_value(name, item, model) for item in text.split(";" if ";" in text else ",") if item.strip()]
    *ends, count = text.split(":")
    if len(ends) != 2 or not count.strip().isdecimal() or len(count) > 20:
        message = _("A grid takes {field} as LOW:HIGH:COUNT or as a list, not {text}. For LOW:HIGH, add --sample.")
        raise InvalidScenario(message.format(field=name, text=quoted(text)), name)
    span = checked_range(name, [parse_value(name, end, model) for end in ends], model=model)
    return list(span.evenly(checked_count("COUNT", int(count), 2, _MOST_STEPS)).tolist())


@contextmanager
def _progress_bar(size: int) -> Iterator[Callable[[int], None]]:
    """The bar starts at the first report, so that rows kept from an earlier run do not flatter the time left."""
    with ExitStack() as stack:
        bars: list[Any] = []
        shown = 0

        def show(rows: int) -> None:
            nonlocal shown
            if bars:
                bars[0].update(rows - shown)
            else:
                bar = typer.progressbar(
                    length=size - rows, label=_("Solving"), show_pos=True, show_percent=True, file=sys.stderr
                )
                bars.append(stack.enter_context(bar))
            shown = rows

        yield show
