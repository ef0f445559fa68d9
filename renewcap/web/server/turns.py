"""Let a worker's quick requests take turns.

NumPy hands Python's lock to another thread at nearly every call, so threads that solve together all finish late.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# Seconds after which a request counts as heavy, and others no longer wait for it.
LONGEST_TURN = 0.06


class Turns:
    def __init__(self, longest: float = LONGEST_TURN) -> None:
        self._longest, self._changed = longest, threading.Condition()
        self._holder: object | None = None
        self._until = 0.0

    @contextmanager
    def take(self) -> Iterator[None]:
        mine = object()
        with self._changed:
            while self._holder is not None and (left := self._until - time.monotonic()) > 0:
                self._changed.wait(left)
            self._holder, self._until = mine, time.monotonic() + self._longest
        try:
            yield
        finally:
            with self._changed:
                if self._holder is mine:
                    self._holder = None
                    self._changed.notify()
