"""The whole `renewcap sweep` command, start-up included: two workers against one, and memory against rows.

`python -m tests.bench.sweep 5` does a fifth of the rows, for a quick look.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

SPEED_GOAL, MEMORY_GOAL, ROUNDS = 1.6, 1.1, 2


def command(rows, workers, file):
    options = [f"--sample={rows}", f"--workers={workers}", f"--output={file}"]
    return [sys.executable, "-m", "renewcap", "sweep", *options]


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run(command(*arguments), check=True, capture_output=True)
    return time.perf_counter() - start


def peak_megabytes(*arguments):
    """Each process's highest resident size, added up."""
    peaks = {}
    with psutil.Popen(command(*arguments), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                for each in [process, *process.children()]:
                    peaks[each.pid] = max(peaks.get(each.pid, 0), each.memory_info().rss)
            time.sleep(0.02)
    assert process.returncode == 0
    return sum(peaks.values()) / 1e6


def main(shorter=1):
    few, many = 10_000 // shorter, 100_000 // shorter
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "rows.csv"
        rounds = [[seconds(many, workers, file) for workers in (1, 2)] for _round in range(ROUNDS)]
        one, two = map(min, zip(*rounds, strict=True))
        print(f"{many:,} rows: {one:.1f} s on one worker, {two:.1f} s on two")
        print(f"  x{one / two:.2f} as fast (goal: at least x{SPEED_GOAL})")
        for ending in (".csv", ".parquet"):
            small, large = (peak_megabytes(rows, 2, file.with_suffix(ending)) for rows in (few, many))
            print(f"{ending}: {small:.0f} MB for {few:,} rows, {large:.0f} MB for {many:,}")
            print(f"  x{large / small:.2f} the memory (goal: at most x{MEMORY_GOAL})")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
