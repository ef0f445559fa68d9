"""A limit on solving time, so that one heavy request cannot hold up a shared server."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from renewcap.errors import SolverError
from renewcap.language import _

_deadline: ContextVar[float] = ContextVar("deadline", default=math.inf)
_supervisor: ContextVar[Callable[[], None] | None] = ContextVar("supervisor", default=None)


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


@contextmanager
def supervised(supervisor: Callable[[], None]) -> Iterator[None]:
    """Inside the block, each `check_time` calls `supervisor`, which may pause the work or raise to stop it."""
    token = _supervisor.set(supervisor)
    try:
        yield
    finally:
        _supervisor.reset(token)


def check_time() -> None:
    """Any loop that can run long calls this every few milliseconds."""
    deadline, supervisor = _deadline.get(), _supervisor.get()
    if deadline < math.inf and time.thread_time() > deadline:
        raise out_of_time()
    if supervisor:
        supervisor()


def out_of_time() -> OutOfTime:
    return OutOfTime(
        _(
            "This takes longer to solve than one request may, so no figures are given. "
            "Bring its most extreme inputs closer to their usual ranges."
        )
    )
