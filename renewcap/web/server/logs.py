"""Logs that say what was asked and how long it took, and never what a scenario holds."""

import logging
import re
import traceback
from typing import Any


class Discreet(logging.Formatter):
    """Leaves out queries and the messages of exceptions: both can quote a scenario."""

    def format(self, record: logging.LogRecord) -> str:
        # Another handler may have left its own wording of the exception on the record.
        return super().format(logging.makeLogRecord(vars(record) | {"exc_text": None}) if record.exc_info else record)

    def formatMessage(self, record: logging.LogRecord) -> str:
        line = re.sub(r"\?.*", "?...", super().formatMessage(record), flags=re.DOTALL)
        return line if line.isprintable() else line.encode("unicode_escape").decode()

    def formatException(self, details: Any) -> str:
        kind, _error, trace = details
        return "".join(traceback.format_tb(trace)) + getattr(kind, "__qualname__", "")


LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"discreet": {"()": Discreet, "fmt": "%(asctime)s %(levelname)s [%(process)d] %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "discreet", "stream": "ext://sys.stderr"}},
    "root": {"level": "INFO", "handlers": ["console"]},
    "loggers": {name: {"level": "INFO", "propagate": True} for name in ("gunicorn.error", "gunicorn.access")},
}
