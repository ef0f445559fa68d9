"""A limit on solving time, so that one heavy request cannot hold up a shared server."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from renewcap.errors import SolverError
from renewcap.language import _

_deadline: ContextVar[float] = ContextVar("deadline", default=math.inf)


class OutOfTime(SolverError):
    """The time allowed ran out. It says nothing about the scenario, so it is never recorded as a failed case."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Inside the block, solvers raise `OutOfTime` once this thread has used `seconds` of processor time.

    Processor time makes the limit the same however busy the machine is.
    """
    token = _deadline.set(min(_deadline.get(), time.thread_time() + seconds))
    try:
        yield
    finally:
        _deadline.reset(token)


def check_time() -> None:
    deadline = _deadline.get()
    if deadline < math.inf and time.thread_time() > deadline:
        raise OutOfTime(
            _(
                "This takes longer to solve than one request may, so no figures are given. "
                "Bring its most extreme inputs closer to their usual ranges."
            )
        )
