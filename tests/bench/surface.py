"""U(k, y) against first-order upwind Newton with `spsolve`, both within 0.1% of U's range everywhere in a box."""

from functools import partial

import numpy as np
from scipy.interpolate import RectBivariateSpline

from renewcap import preset, value_function
from renewcap.model.economy import Economy
from renewcap.solvers.upwind import upwind_newton
from tests.bench.timing import best_times

ALLOWED = 1e-3
# GW. Paths that start in this box stay in it.
BOX = (20, 100), (30, 120)


def axes(points):
    return [np.linspace(*side, points) for side in BOX]


def ours(scenario, points):
    return value_function(scenario, *axes(points)).value


def upwind(scenario, points):
    return upwind_newton(Economy.of(scenario), *(1e3 * axis for axis in axes(points))) / 1e3


def coarsest(method, scenario, sizes, exact):
    """The fewest points from which a spline is accurate enough, between the points as well as on them."""
    for points in sizes:
        between = RectBivariateSpline(*axes(points), method(scenario, points))(*axes(len(exact)))
        if np.abs(between - exact).max() <= ALLOWED * np.ptp(exact):
            return points
    raise AssertionError(f"{method.__name__} is not accurate enough on {points} points a side")


def main():
    for name in ("paper", "paper-partial"):
        scenario = preset(name)
        exact = value_function(scenario, *axes(38)).value
        few, many = (
            coarsest(ours, scenario, range(9, 80, 2), exact),
            coarsest(upwind, scenario, range(61, 500, 40), exact),
        )
        fast, slow = best_times(partial(ours, scenario, few), partial(upwind, scenario, many), rounds=3)
        print(f"{name}: {few}² points against {many}², {slow / fast:.0f} times as fast (goal: 10)")
    small, large = best_times(partial(ours, scenario, 19), partial(ours, scenario, 60), rounds=3)
    print(f"ten times the points: {large / small:.1f} times as long (goal: about 10 at most)")


if __name__ == "__main__":
    main()
