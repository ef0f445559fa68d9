"""A long run of random scenarios, too long for every change: `python -m tests.many_scenarios [COUNT] [SEED] [WORK]`.

Each is solved, drawn as both value charts, and planned for one goal. WORK is solve, values or plan, to run only that.
With `dismantling` after it, every scenario follows the paper's rule, which is the hardest to solve.
"""

import sys
import time
import warnings
from contextlib import suppress

import numpy as np

from renewcap import SolverError, Unreachable, plan, solve
from renewcap.analysis import GOALS, INSTRUMENTS, value_curve, value_surface
from renewcap.scenario import to_query
from tests.sampling import random_scenarios

DISMANTLING = {"investors.can_dismantle": True, "subsidy.closes_after": None}
SERVERS_LIMIT = 8  # processor seconds


def values(scenario, rng):
    year = float(rng.choice([0, 0, rng.uniform(0, 30)]))
    yield f"value_curve in year {year}", lambda: value_curve(scenario, year)
    yield f"value_surface in year {year}", lambda: value_surface(scenario, year)


def plans(scenario, rng):
    goal = str(rng.choice([*GOALS, "budget"]))
    instrument = str(rng.choice(INSTRUMENTS[: 3 if scenario.subsidy.contract == "none" else 4]))
    yield f"plan {instrument} for {goal}", lambda: plan(scenario, instrument, goal)


WORKS = {"solve": lambda scenario, _rng: [("solve", lambda: solve(scenario))], "values": values, "plan": plans}


def failures(work, kind, scenarios, seed):
    failed, times, rng = 0, [], np.random.default_rng(seed)
    for scenario in scenarios:
        for label, run in WORKS[work](scenario, rng):
            started = time.process_time()
            try:
                with suppress(Unreachable):
                    run()
            except (SolverError, RuntimeWarning) as error:
                failed += 1
                print(f"failed: {label} ({type(error).__name__}): ?{to_query(scenario)}", flush=True)
            times.append((time.process_time() - started, f"{label}: ?{to_query(scenario)}"))
    late, (seconds, slowest) = sum(seconds > SERVERS_LIMIT for seconds, _label in times), max(times)
    print(f"{work}, {kind}: of {len(times)}, {failed} failed and {late} took over {SERVERS_LIMIT} s", flush=True)
    print(f"  the slowest took {seconds:.2f} s: {slowest}", flush=True)
    return failed


def run_all(count="2000", seed="1", work=None, rule=None):
    warnings.simplefilter("error", RuntimeWarning)
    failed = 0
    for kind in ("core", "policy", "risk"):
        scenarios = random_scenarios(int(seed), int(count) // (10 if kind == "risk" else 1), kind)
        if rule == "dismantling":
            scenarios = [scenario.replace(DISMANTLING) for scenario in scenarios]
        failed += sum(failures(each, kind, scenarios, int(seed)) for each in ([work] if work else WORKS))
    return failed


if __name__ == "__main__":
    sys.exit(run_all(*sys.argv[1:]) > 0)
