"""A second method for paths without dates: SciPy's collocation, written from the equations alone."""

import numpy as np
from scipy.integrate import solve_bvp


def collocation(scenario, rest, tolerance):
    """Capacity and reserve (GW) and value (€/kW) for each year, given the long-run state `rest` as the first guess.

    As a careful user would set it up: unknowns of order one, exact Jacobians, 40 graded nodes, and no unknown for a
    reserve that does not move.
    """
    technology, subsidy, investors, reserve = (
        scenario.technology,
        scenario.subsidy,
        scenario.investors,
        scenario.reserve,
    )
    h, delta, rho = technology.full_load_hours, technology.decay_rate, investors.discount_rate + technology.decay_rate
    # Capacities in units of 100 GW and values in M€/MW.
    lam, cost = investors.responsiveness * 10, (technology.installation_cost - subsidy.grant) / 1e3
    scale = h * (scenario.market.price_scale + subsidy.price_linked) / 1e11
    margin, offset = h * (subsidy.premium - technology.production_cost) / 1e6, scenario.market.price_offset / 1e5
    moves, monopoly = reserve.kind == "linear", scenario.market.regime == "monopoly"
    start = np.array([scenario.system.renewable_capacity, scenario.system.reserve_capacity]) / 100
    size, floor = 2 + moves, -np.inf if investors.can_dismantle else 0

    def payoff(z):
        others = (z[2] if moves else start[1]) + offset
        total = z[0] + others
        if monopoly:
            slope = -2 * scale * others / total**3
            return scale * others / total**2 + margin, slope, slope + scale / total**2
        value = np.maximum(scale / total + margin, 0)
        slope = -scale / total**2 * (value > 0)
        return value, slope, slope

    def rates(_t, z):
        rows = [np.maximum(lam * (z[1] - cost), floor) - delta * z[0], rho * z[1] - payoff(z)[0]]
        return np.array([*rows, reserve.gamma / 100 - reserve.a * z[0] - reserve.b * z[2]] if moves else rows)

    def jacobian(_t, z):
        matrix, (_value, by_capacity, by_reserve) = np.zeros((size, size, z.shape[1])), payoff(z)
        matrix[0, 0], matrix[0, 1] = -delta, lam * (lam * (z[1] - cost) > floor)
        matrix[1, 0], matrix[1, 1] = -by_capacity, rho
        if moves:
            matrix[1, 2], matrix[2, 0], matrix[2, 2] = -by_reserve, -reserve.a, -reserve.b
        return matrix

    def ends(first, last):
        return np.array([first[0] - start[0], rho * last[1] - payoff(last)[0], first[-1] - start[1]][:size])

    mesh = np.append(0, np.geomspace(0.05, scenario.horizon + 20 / investors.discount_rate, 39))
    guess = np.outer([rest.capacity / 100, rest.unit_value / 1e3, rest.reserve / 100][:size], np.ones(len(mesh)))
    solved = solve_bvp(rates, ends, mesh, guess, fun_jac=jacobian, tol=tolerance, max_nodes=50_000)
    assert solved.success, solved.message
    z = solved.sol(np.arange(scenario.horizon + 1))
    return np.array([100 * z[0], 100 * (z[2] if moves else start[1] + 0 * z[0]), 1e3 * z[1]])
