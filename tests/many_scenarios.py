"""A long run of random scenarios, too long for every change: `python -m tests.many_scenarios [COUNT] [SEED]`."""

import sys
import time

from renewcap import SolverError, solve
from renewcap.scenario import to_query
from tests.sampling import random_scenarios


def failures(kind, count, seed):
    failed, slowest = 0, (0.0, "")
    for scenario in random_scenarios(seed, count, kind):
        started = time.process_time()
        try:
            solve(scenario)
        except SolverError:
            failed += 1
            print(f"failed: ?{to_query(scenario)}")
        slowest = max(slowest, (time.process_time() - started, to_query(scenario)))
    print(f"{kind}: {failed} of {count} failed; the slowest took {slowest[0]:.2f} s: ?{slowest[1]}")
    return failed


if __name__ == "__main__":
    count, seed = (int(word) for word in [*sys.argv[1:], *("2000", "1")[len(sys.argv) - 1 :]])
    sys.exit(
        sum(failures(kind, count // (10 if kind == "risk" else 1), seed) for kind in ("core", "policy", "risk")) > 0
    )
