"""The paper's base case by hand: hp/(k + Y + ε) = c̄ − c̄_sub + ρδk/λ, in MW and euros."""

import math

HOURS, SCALE, OTHERS, DECAY, RESPONSE = 3000, 6.5e6, 70_000.1, math.log(2) / 10, 0.5
DISCOUNT = 0.1 + DECAY
SLOPE = DISCOUNT * DECAY / RESPONSE


def resting_capacity(premium, cost=1400):
    """GW, for a premium in €/MWh and an installation cost in €/kW."""
    net = HOURS * (15 - premium) + DISCOUNT * cost * 1000
    b, c = SLOPE * OTHERS + net, net * OTHERS - HOURS * SCALE
    return max((math.sqrt(b * b - 4 * SLOPE * c) - b) / (2 * SLOPE), 0) / 1000


def premium_for(target, cost=1400):
    k = 1000 * target
    return 15 + (DISCOUNT * cost * 1000 + SLOPE * k) / HOURS - SCALE / (k + OTHERS)
