"""`renewcap sweep`, on real processes and a real Dask cluster."""

import csv
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from renewcap import Sample, default_ranges, preset, sweep
from renewcap.analysis.sweep.journal import journal_path
from tests.cli.commands import run

ROWS = 4000


@pytest.fixture(scope="module")
def uninterrupted(tmp_path_factory):
    file = tmp_path_factory.mktemp("sweep") / "whole.csv"
    sweep(preset("paper"), Sample(default_ranges(preset("paper")), ROWS), file)
    return file.read_bytes()


def hear_interrupts():
    """A shell's background job, as CI may be, ignores them."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def under_way(file, rows):
    """The command, frozen once that many rows are on disk so that it cannot finish first."""
    command = [sys.executable, "-m", "renewcap", "sweep", f"--sample={ROWS}", "--workers=2", f"--output={file}"]
    process = subprocess.Popen(
        command, cwd=Path(__file__).parents[2], stderr=subprocess.PIPE, text=True, preexec_fn=hear_interrupts
    )
    journal = journal_path(file)
    while not journal.exists() or journal.read_bytes().count(b"\n") <= rows:
        assert process.poll() is None, process.communicate()
        time.sleep(0.005)
    process.send_signal(signal.SIGSTOP)
    return process


def test_a_sweep_that_is_killed_and_resumed_equals_one_that_was_not(tmp_path, uninterrupted):
    file = tmp_path / "out.csv"
    with under_way(file, 128) as process:
        workers = psutil.Process(process.pid).children()
        rival = run("sweep", "--sample", ROWS, "-o", file)
        process.kill()
        process.communicate()  # the pipe closes only when the workers, which share it, have ended too
    assert len(workers) >= 2
    assert "Another sweep is writing" in rival.refusal
    assert not file.exists()

    with under_way(file, journal_path(file).read_bytes().count(b"\n") + 64) as process:
        process.send_signal(signal.SIGINT)
        process.send_signal(signal.SIGCONT)
        complaint = process.communicate()[1]
    assert (process.returncode, "Traceback" in complaint) == (130, False)
    assert "run the same command again" in complaint

    assert "a different sweep" in run("sweep", "--sample", ROWS, "--seed", 2, "-o", file).refusal
    assert "Rows kept from an earlier run" in run("sweep", "--sample", ROWS, "--workers", 1, "-o", file).out
    assert file.read_bytes() == uninterrupted
    assert list(tmp_path.iterdir()) == [file]


def test_a_dask_cluster_gives_the_same_file(tmp_path, uninterrupted):
    from distributed import LocalCluster

    place = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": str(tmp_path / "dask")}
    with LocalCluster(n_workers=2, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **place) as cluster:
        ran = run("sweep", "--sample", 640, "--scheduler", cluster.scheduler_address, "-o", tmp_path / "out.csv")
        solved = sum(prefix.state_counts["memory"] for prefix in cluster.scheduler.task_prefixes.values())
    assert ran.status == 0
    assert solved == 10
    assert (tmp_path / "out.csv").read_bytes().splitlines() == uninterrupted.splitlines()[: 1 + 640]


def test_a_grid_is_read_as_people_type_it(tmp_path):
    options = ["subsidy.premium=0:0,3:4", "reserve.a = 0,5; 2", "reserve.kind=Fixed, linear"]
    ran = run("sweep", *(f"--vary={option}" for option in options), "--workers=1", "-o", file := tmp_path / "out.csv")
    rows = list(csv.DictReader(file.read_text("utf-8").splitlines()))
    assert [row["subsidy.premium"] for row in rows[::4]] == ["0.0", "0.1", "0.2", "0.3"]
    assert [(row["reserve.a"], row["reserve.kind"]) for row in rows[1:3]] == [("0.5", "linear"), ("2.0", "fixed")]
    assert "Rows without a result: 8." in ran.out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "Say what to sweep"),
        (["--vary", "premium=1,2"], "Did you mean subsidy.premium"),
        (["--vary", "subsidy.premium"], "--vary takes"),
        (["--vary", "subsidy.premium=0:90"], "add --sample"),
        (["--vary", "subsidy.premium=90:0:5"], "low end first"),
        (["--vary", "subsidy.premium=0:90:99999999999"], "COUNT is"),
        (["--vary", "subsidy.premium=1,2", "--sample", "9"], "LOW:HIGH"),
        (["--vary", "subsidy.premium=1", "--vary", "subsidy.premium=2"], "given twice"),
        (["--sample", "0"], "sample is 0"),
        (["--sample", "9", "--workers", "0"], "workers is 0"),
        (["--sample", "9", "--workers", "1", "--scheduler", "nonsense://"], "not both"),
        (["--sample", "9", "--scheduler", "nonsense://"], "No Dask scheduler"),
        (["--sample", "9", "-o", "out.xlsx"], ".csv or .parquet"),
        (["--sample", "9", "-o", "missing/out.csv"], "could not be written"),
    ],
)
def test_bad_input_is_refused_and_writes_nothing(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert words in run("sweep", "-o", "out.csv", *arguments).refusal
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("module", "arguments", "extra"),
    [
        ("pyarrow", ["-o", "out.parquet"], "parquet"),
        ("distributed", ["-o", "out.csv", "--scheduler=nonsense://"], "dask"),
    ],
)
def test_a_missing_extra_is_named(tmp_path, monkeypatch, module, arguments, extra):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, module, None)
    assert f"renewcap[{extra}]" in run("sweep", "--sample", 9, *arguments).refusal
