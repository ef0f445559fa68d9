"""Sweeps from Python: their rows, their executors, and resuming."""

import csv
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor

import pytest
from pyarrow import parquet

from renewcap import Grid, InvalidScenario, RenewcapError, Sample, default_ranges, preset, simulate, sweep
from renewcap.analysis.sweep import formats
from renewcap.analysis.sweep.journal import journal_path
from renewcap.language import using
from tests.closed_form import resting_capacity

PAPER = preset("paper")
COST = "technology.installation_cost"
# The grant is above the cost in about one row in four.
DESIGNS = {
    "sample": Sample({COST: (500, 1500), "subsidy.grant": (0, 1200)}, 200, seed=3),
    "grid": Grid({COST: range(500, 1500, 50), "subsidy.grant": range(0, 1200, 120)}),
}


class Stop(Exception):
    pass


def rows_of(file):
    return list(csv.DictReader(file.read_text("utf-8").splitlines()))


def interrupted(design, file, at, scenario=PAPER):
    def progress(rows):
        if rows >= at:
            raise Stop

    with pytest.raises(Stop):
        sweep(scenario, design, file, progress=progress)
    return journal_path(file)


def test_a_grid_has_every_combination_in_order_with_its_result(tmp_path):
    report = sweep(PAPER, Grid({"subsidy.premium": [30, 40, 50], COST: [1200, 1400]}), file := tmp_path / "out.csv")
    found = [(int(row["row"]), float(row["subsidy.premium"]), float(row[COST])) for row in rows_of(file)]
    assert found == [(0, 30, 1200), (1, 30, 1400), (2, 40, 1200), (3, 40, 1400), (4, 50, 1200), (5, 50, 1400)]
    expected = [resting_capacity(premium, cost) for _row, premium, cost in found]
    assert [float(row["long_run_capacity_gw"]) for row in rows_of(file)] == pytest.approx(expected, rel=1e-6)
    assert (report.rows, report.failed, report.resumed) == (6, 0, 0)
    assert list(tmp_path.iterdir()) == [file]


def test_a_sample_has_the_draws_of_the_fans(tmp_path):
    sweep(PAPER, Sample(default_ranges(PAPER), 100, seed=5), file := tmp_path / "out.csv")
    expected = simulate(PAPER, draws=100, seed=5).support_cost.tolist()
    assert [float(row["support_cost_eur"]) for row in rows_of(file)] == expected


def test_parquet_holds_the_same_values_with_their_types(tmp_path, monkeypatch):
    monkeypatch.setattr(formats, "_ROW_GROUP", 5)
    values = {"subsidy.grant": [0, 1500], "subsidy.contract": ["none", "two_way"], "system.build_limit": [None, 5]}
    grid = Grid(values | {"investors.can_dismantle": [False, True], "planner.year": [7]})
    reports = [sweep(PAPER, grid, tmp_path / name) for name in ("out.csv", "OUT.PARQUET")]
    typed = parquet.read_table(tmp_path / "OUT.PARQUET").to_pylist()
    spelt = [{name: "" if value is None else str(value) for name, value in row.items()} for row in typed]
    assert spelt == rows_of(tmp_path / "out.csv")
    assert [report.failed for report in reports] == [8, 8]
    assert (typed[1]["investors.can_dismantle"], typed[0]["planner.year"], typed[0]["error"]) == (True, 7, None)
    assert "more than a plant costs" in typed[-1]["error"]


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_the_file_is_the_same_on_threads_and_after_a_stop_at_any_byte(tmp_path, design):
    report = sweep(PAPER, design, whole := tmp_path / "whole.csv")
    assert report.failed == sum(bool(row["error"]) for row in rows_of(whole)) > 0
    with ThreadPoolExecutor(3) as threads:
        sweep(PAPER, design, file := tmp_path / "out.csv", executor=threads, blocks_ahead=2)
    assert file.read_bytes() == whole.read_bytes()

    journal = interrupted(design, file, at=design.size)
    written = journal.read_bytes()
    third_block = written.index(b"\n128,") + 1
    leftovers = [
        (written[:20], 0),
        (written[: third_block - 1], 64),
        (written[: third_block + 700], 128),
        (written[: third_block + 40] + bytes(4096) + written[third_block + 4136 :], 128),  # as a power cut leaves it
        (written, 200),
    ]
    for leftover, kept in leftovers:
        journal.write_bytes(leftover)
        file.unlink()
        with using("fr"):
            again = sweep(PAPER, design, file)
        assert (again.rows, again.failed, again.resumed) == (200, report.failed, kept)
        assert file.read_bytes() == whole.read_bytes()


def test_another_study_is_not_resumed_and_nothing_is_lost(tmp_path):
    (file := tmp_path / "out.csv").write_text("an earlier result")
    ranges = {COST: (1300, 1500)}
    journal = interrupted(Sample(ranges, 128), file, at=64)
    before = journal.read_bytes()
    others = [(PAPER, Sample(ranges, 128, seed=2)), (PAPER, Sample(ranges, 129)), (PAPER, DESIGNS["grid"])]
    for scenario, design in [*others, (PAPER.replace({"subsidy.premium": 1}), Sample(ranges, 128))]:
        with pytest.raises(RenewcapError, match="a different sweep"):
            sweep(scenario, design, file)
    assert (journal.read_bytes(), file.read_text()) == (before, "an earlier result")
    assert sweep(PAPER, Sample(ranges, 3), file, restart=True).resumed == 0
    assert len(rows_of(file)) == 3


class Failing(Executor):
    """Does two blocks, and breaks on the third."""

    def __init__(self):
        self.futures = []

    def submit(self, work, *arguments):
        self.futures.append(future := Future())
        if len(self.futures) <= 2:
            future.set_result(work(*arguments))
        elif len(self.futures) == 3:
            future.set_exception(BrokenExecutor())
        return future


def test_only_a_few_blocks_wait_and_lost_workers_lose_no_rows(tmp_path):
    executor, file = Failing(), tmp_path / "out.csv"
    with pytest.raises(RenewcapError, match="run the sweep again"):
        sweep(PAPER, Sample({COST: (1300, 1500)}, 10**8), file, executor=executor, blocks_ahead=4)
    assert [future.cancelled() for future in executor.futures] == [False] * 3 + [True] * 3
    assert journal_path(file).read_bytes().count(b"\n") == 1 + 128


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "at least one field"),
        ({COST: []}, "needs a list"),
        ({COST: 1400}, "needs a list"),
        ({"name": ["=1+1"]}, "needs a list"),
        ({COST: [1400, -1]}, "is -1"),
        (dict.fromkeys([COST, "subsidy.grant", "subsidy.premium"], range(500)), "more than 100,000,000 rows"),
    ],
)
def test_a_bad_grid_is_refused(values, words):
    with pytest.raises(InvalidScenario, match=words):
        Grid(values)
