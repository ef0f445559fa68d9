"""What support costs along a path, step by step."""

import math

import numpy as np
from scipy.special import exprel

from renewcap.model.economy import Economy
from renewcap.solvers.mesh import near_share
from renewcap.solvers.problem import Array, Real

# Below this many MW a stock is rounding noise, and must not show as a cost of a few cents.
_NOISE = 1e-6


class Discounting:
    """Integrals over each step of a flow that is linear between the nodes, in today's money."""

    def __init__(self, rate: Real, time: Array) -> None:
        self.step = time[1:] - time[:-1]
        self.mean_factor = np.exp(-rate * time[:-1]) * exprel(-rate * self.step)
        self.near_share = near_share(rate * self.step)

    def present_value(self, flow: Array) -> Array:
        late = flow[..., 1:]
        return self.mean_factor * self.step * (late + self.near_share * (flow[..., :-1] - late))


def new_plants(economy: Economy, time: Array, capacity: Array) -> Array:
    """All that was built since the start and still stands, MW."""
    stock = capacity - capacity[:, :1] * np.exp(-economy.decay * time)
    return stock * (np.abs(stock) > _NOISE)


def admitted_plants(economy: Economy, time: Array, capacity: Array) -> Array:
    """Q: the new plants that the scheme admitted, MW."""
    stock = new_plants(economy, time, capacity)
    if not math.isinf(economy.closes):
        node = int(np.searchsorted(time, economy.closes))
        stock[:, node:] = stock[:, node : node + 1] * np.exp(-economy.decay * (time[node:] - economy.closes))
    return stock


def running_share(economy: Economy, earnings: Array) -> Real:
    """The part of each step during which earnings cover the production cost. A monopoly always runs."""
    margin = earnings - economy.production_cost
    if economy.monopoly or margin.min() > 0:
        return 1.0
    gain, swing = np.maximum(margin, 0), np.abs(margin)
    return (gain[:, 1:] + gain[:, :-1]) / np.maximum(swing[:, 1:] + swing[:, :-1], 1e-300)


def step_bills(economy: Economy, time: Array, capacity: Array, price: Array) -> Array:
    """Euros for each step, [member, part, step]: grant, premium, price-linked, contract, then all four discounted.

    A risk of withdrawal adds to the discount rate, which makes the discounted part an expected cost.
    """
    discounting = Discounting(economy.interest + economy.withdrawal_risk, time)
    step, stock = discounting.step, admitted_plants(economy, time, capacity)
    bills = np.zeros((len(capacity), 5, len(step)))
    if np.any(economy.grant):
        wear = economy.decay * step
        built = (stock[:, 1:] - np.exp(-wear) * stock[:, :-1]) / exprel(-wear)
        bills[:, 0] = economy.grant * built * (np.abs(built) > _NOISE)
    top_ups = economy.top_ups(time, price)
    total = top_ups[0] + top_ups[1] + top_ups[2]
    running = economy.hours * running_share(economy, price + total)
    for part, top_up in enumerate(top_ups, 1):
        if np.any(top_up):
            flow = top_up * stock
            bills[:, part] = (0.5 * step * running) * (flow[:, 1:] + flow[:, :-1])
    bills[:, 4] = discounting.mean_factor * bills[:, 0] + running * discounting.present_value(total * stock)
    return bills
