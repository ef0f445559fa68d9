"""Timing for the solver's benchmarks."""

import sys
import time


def forget_results():
    """Empty every cache of results. Time meshes stay: they are constant tables, shared by all scenarios."""
    for name, module in list(sys.modules.items()):
        if name.startswith("renewcap.analysis"):
            for member in vars(module).values():
                if hasattr(member, "cache_clear"):
                    member.cache_clear()


def best_times(*works, rounds=25):
    """The least time of each, in seconds, taken in turns so that all meet the same load."""
    best = [float("inf")] * len(works)
    for _round in range(rounds):
        for index, work in enumerate(works):
            for _warm_then_timed in range(2 if rounds > 3 else 1):
                forget_results()
                started = time.perf_counter()
                work()
                best[index] = min(best[index], time.perf_counter() - started)
    return best
