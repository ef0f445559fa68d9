"""A second method: the equilibrium under tenders as one convex programme, which shares no code with the solver.

Investors who take prices as given build what minimises the discounted area under the price curve, plus their own costs
weighted by θ. A tender is a floor on building, and storage is a choice within its power and energy.
"""

import cvxpy as cp
import numpy as np


def convex_equilibrium(scenario, tolerance=1e-8):
    """For each year, each technology's building and capacity in GW, and the mean price. Money is in bn €."""
    outlook, finance, hours = scenario.outlook, scenario.finance, scenario.days
    rate = finance.discount_rate + finance.merchant_premium
    years = max(scenario.horizon, scenario.scheme.closes_after, outlook.years) + 1
    years += 2 * max(scenario.wind.life, scenario.solar.life)
    t = np.arange(years)
    ramp, discount = np.minimum(t / outlook.years, 1), (1 + rate) ** -t.astype(float)
    demand = scenario.system.demand * (1 + outlook.demand_change * ramp)
    level = scenario.system.price_level * (1 + outlook.price_level_change * ramp)
    weight = np.repeat(hours.weight, 24) / (24 * sum(hours.weight))
    load, *shapes = (np.ravel(days) / (np.ravel(days) @ weight) for days in (hours.load, hours.wind, hours.solar))
    per_gigawatt = (ramp * 8.76 / demand)[:, None]

    residual, cost, rules, built, capacity = load + outlook.plants_closed * per_gigawatt, 0, [], {}, {}
    for (kind, plants), shape in zip(scenario.plants.items(), shapes, strict=True):
        assert plants.level is None, "a set level has no convex programme"
        x, influence = cp.Variable(years, nonneg=True), getattr(hours.influence, kind)
        age = t[:, None] - t
        runs = ((age >= 1) & (age <= plants.life)).astype(float)
        old = plants.capacity * np.clip((plants.life - t) / min(2 * plants.mean_age, plants.life), 0, 1)
        share = cp.Variable((years, 1))
        rules.append(share[:, 0] == (old * plants.fleet_hours + runs @ x * plants.full_load_hours) / (1e3 * demand))
        residual = residual - influence * share @ shape[None]
        ages = np.arange(1.0, plants.life + 1)
        outlay = plants.installation_cost * (1 + plants.installation_cost_change * ramp)
        outlay += plants.upkeep * np.sum((1 + finance.discount_rate) ** -ages)
        # A late plant bears only the part of its cost that falls within the years of the programme.
        borne = influence * np.maximum(discount @ runs / np.sum((1 + rate) ** -ages), 1e-3 * discount)
        cost += borne @ (cp.multiply(outlay, x) + cp.square(x) / (2 * plants.responsiveness)) / 1e3
        limit = np.inf if plants.build_limit is None else plants.build_limit
        if plants.build_limit is not None:
            rules.append(x <= limit)
        if plants.support != "none":
            later = plants.tender if plants.later_tender is None else plants.later_tender
            volume = np.where(t < scenario.scheme.later_from, plants.tender, later) * (t < scenario.scheme.closes_after)
            rules.append(x >= np.minimum(volume, limit))
        built[kind], capacity[kind] = x, old + runs @ x

    if outlook.storage_added:
        power = outlook.storage_added * per_gigawatt
        into, out = (cp.Variable((years, len(weight)), bounds=[0, power * np.ones(len(weight))]) for _ in range(2))
        by_day = np.kron(np.eye(len(hours.weight)), np.ones((24, 1)))
        rules += [into @ by_day == out @ by_day, into @ by_day <= power * scenario.system.storage_hours]
        residual = residual + into - out

    # The other plants, as one block of output for each rising piece of the price curve.
    knots, prices = np.array(hours.curve.load), np.array(hours.curve.price)
    slopes = np.diff(prices) / np.diff(knots)
    first = max(int((prices <= 0).sum()) - 1, 0)
    edges = np.array([knots[first] - prices[first] / slopes[first], *knots[first + 1 : -1], np.inf])
    worth, supply = np.outer(discount * demand * level / 1e3, weight), edges[0]
    for width, start, slope in zip(np.diff(edges), (0, *prices[first + 1 : -1]), slopes[first:], strict=True):
        block = cp.Variable(worth.shape, bounds=[0, width])
        cost += cp.sum(cp.multiply(worth, start * block + slope / 2 * cp.square(block)))
        supply = supply + block
    balance = supply >= residual
    problem = cp.Problem(cp.Minimize(cost), [*rules, balance])
    problem.solve(cp.CLARABEL, canon_backend="SCIPY", tol_gap_abs=tolerance, tol_gap_rel=tolerance, tol_feas=tolerance)
    assert problem.status == cp.OPTIMAL
    series = {"price": balance.dual_value.sum(axis=1) * 1e3 / (discount * demand)}
    for kind in built:
        series |= {f"{kind}.built": built[kind].value, f"{kind}.capacity": capacity[kind].value}
    return {name: values[: scenario.horizon + 1] for name, values in series.items()}


def disagreement(solution, series):
    """The largest gap between the two methods, as a share of the stated accuracy."""
    ours = {"price": solution.path.price}
    for kind, fleet in solution.fleets.items():
        ours |= {f"{kind}.built": fleet.built, f"{kind}.capacity": fleet.capacity}
    return max(
        np.abs(ours[name] - theirs).max() / ((0.01 if name.endswith("built") else 0.005) * max(theirs.max(), 2))
        for name, theirs in series.items()
    )
