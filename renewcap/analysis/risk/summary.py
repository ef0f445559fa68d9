"""What is said of many draws, in either model: their percentiles, and why some failed."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from renewcap.analysis.risk.draws import Draws
from renewcap.errors import InvalidScenario, SolverError
from renewcap.plain import Array
from renewcap.solvers.path import not_converged

PERCENTILES = (10, 25, 50, 75, 90)


class Spread(NamedTuple):
    """One draw in ten falls below `p10`, half below `p50`, and one in ten above `p90`."""

    p10: float
    p50: float
    p90: float

    def to_dict(self) -> dict[str, float]:
        return self._asdict()


@dataclass(frozen=True)
class Failure:
    """Why some draws gave no result, as worded for the first of them, and their numbers from 0."""

    message: str
    field: str | None
    draws: tuple[int, ...]


def finite_or_none(values: Array | float) -> Any:
    """JSON has neither NaN nor infinity."""
    return np.where(np.isfinite(values), np.asarray(values, dtype=object), np.array(None)).tolist()


def spread(values: Array) -> Spread:
    return Spread(*np.nanpercentile(values, (10, 50, 90)).tolist())


def failures_among(draws: Draws, failed: NDArray[np.bool_]) -> tuple[Failure, ...]:
    """The failed draws by cause. If every draw failed there is nothing to show, and the first cause is raised."""
    groups: dict[str | None, list[int]] = defaultdict(list)
    errors: dict[str | None, InvalidScenario | SolverError] = {}
    for index in np.flatnonzero(failed).tolist():
        (drawn,) = draws.scenarios(index, 1)
        error = drawn if isinstance(drawn, InvalidScenario) else not_converged()
        groups[error.field].append(index)
        errors.setdefault(error.field, error)
    if failed.all():
        raise next(iter(errors.values()))
    return tuple(Failure(str(errors[field]), field, tuple(numbers)) for field, numbers in groups.items())
