import numpy as np
import pytest

from renewcap import value_function
from renewcap.model.economy import Economy
from renewcap.model.long_run import starts_at
from renewcap.solvers.values import unit_values
from tests.sampling import random_scenarios

CORE, POLICY = random_scenarios(3, 300), random_scenarios(4, 300, "policy")
# In each of these, two coarse meshes agree by chance on a wrong value at some capacity.
TREACHEROUS = [CORE[13], CORE[54], CORE[55], CORE[150], CORE[273], POLICY[49], POLICY[166], POLICY[273]]


@pytest.mark.parametrize("scenario", [*TREACHEROUS, *CORE[:6], *POLICY[:6]])
def test_values_are_within_half_a_percent_of_their_range(scenario):
    ends = value_function(scenario).capacity[[0, -1]]
    curve, economy = value_function(scenario, np.linspace(*ends, 41)), Economy.of(scenario)
    starts = starts_at(economy, 1e3 * curve.capacity, np.full(len(curve.capacity), 1e3 * curve.reserve[0]))
    sharp = unit_values(economy, starts, 0.0, 1e-4, 1.0)[0] / 1e3
    assert curve.value[:, 0] == pytest.approx(sharp, abs=max(5e-3 * np.ptp(sharp), 0.05))
