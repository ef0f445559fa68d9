"""The path solver against `solve_bvp`, and dated scenarios and plans against the plain solve."""

from functools import partial

import numpy as np

from renewcap import Scenario, plan, preset, solve
from renewcap.analysis.paths import Case, starts_of, yearly_mesh
from renewcap.presets import PAPER_PRESETS
from renewcap.solvers.guess import first_guess
from renewcap.solvers.newton import converge
from renewcap.solvers.scheme import Scheme
from tests.bench.timing import best_times
from tests.collocation import collocation

STATED_ACCURACY = 1e-3
VARIANTS = {
    "closes in year 10": {"subsidy.closes_after": 10},
    "ends in year 10": {"subsidy.ends_after": 10},
    "5 GW a year at most": {"system.build_limit": 5},
    "outlook": {"outlook.price_scale_change": 0.3, "outlook.installation_cost_change": -0.25},
}


def bare_path(case, starts):
    """One Newton solve on the first mesh: no second mesh and no bill. Like its rival, it is given the long run."""
    mesh = yearly_mesh(case.economy, starts, case.years)
    scheme = Scheme(case.economy, starts, mesh)
    path, nodes = converge(scheme, first_guess(scheme)).path, mesh.year_nodes
    return path.capacity[nodes], path.reserve[nodes] if scheme.moving else path.reserve, path.unit_value(nodes)


def error(series, exact):
    return max(np.abs(ours - right).max() / right.max() for ours, right in zip(series, exact, strict=True))


def loosest_tolerance(run, exact, allowed):
    """The loosest at which `solve_bvp` turns out accurate enough, which no user could know beforehand."""
    return next(tolerance for tolerance in np.geomspace(1e-1, 1e-8, 15) if error(run(tolerance), exact) <= allowed)


def against_collocation():
    print("times as fast as solve_bvp   path, asked for 0.1%   path, tuned to our error   whole solve, likewise")
    totals = np.zeros(5)
    for name in PAPER_PRESETS:
        scenario = preset(name)
        path, case = solve(scenario).path, Case.of(scenario)
        run = partial(collocation, scenario, solve(scenario).long_run)
        exact = run(1e-9)
        ours = partial(bare_path, case, starts_of(case))
        bare = error([series / 1e3 for series in ours()], exact)
        whole = error([path.capacity, path.reserve, path.unit_value], exact)
        assert bare <= STATED_ACCURACY
        tolerances = STATED_ACCURACY, *(loosest_tolerance(run, exact, allowed) for allowed in (bare, whole))
        times = np.array(best_times(*(partial(run, each) for each in tolerances), ours, partial(solve, scenario)))
        totals += times
        print(f"{name:28} {times[0] / times[3]:20.1f} {times[1] / times[3]:26.1f} {times[2] / times[4]:23.1f}")
    print(f"{'all eight':28} {totals[0] / totals[3]:20.1f} {totals[1] / totals[3]:26.1f} {totals[2] / totals[4]:23.1f}")
    print(f"{'goal':28} {5:20} {5:26} {2:23}")
    print(f"whole solve against solve_bvp asked for 0.1%: {totals[0] / totals[4]:.1f} times as fast")
    print(f"a path takes {totals[3] / 8 * 1e3:.2f} ms, and a whole solve {totals[4] / 8 * 1e3:.2f} ms")


def against_plain_solve():
    paper = preset("paper")
    works = {name: partial(solve, paper.replace(changes)) for name, changes in VARIANTS.items()}
    goals = dict.fromkeys(works, "5")
    for name, work, goal in (
        ("deadline plan, year 3", partial(plan, Scenario(), "premium", "deadline", year=3), "15"),
        ("deadline plan, year 10", partial(plan, Scenario(), "premium", "deadline"), "15"),
        ("ten times the horizon", partial(solve, paper.replace({"horizon": 500})), "10"),
    ):
        works[name], goals[name] = work, goal
    plain, *times = best_times(partial(solve, paper), *works.values())
    for name, took in zip(works, times, strict=True):
        print(f"{name}: {took / plain:.1f} plain solves (goal: at most {goals[name]})")


def main():
    against_collocation()
    against_plain_solve()


if __name__ == "__main__":
    main()
