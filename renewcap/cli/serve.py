"""`renewcap serve`."""

import os
import socket
import sys
from pathlib import Path
from typing import Annotated

import typer

from renewcap.cli.arguments import Language
from renewcap.errors import RenewcapError
from renewcap.language import _
from renewcap.settings import Settings

_PACKAGE = Path(__file__).parents[1]


def serve(
    port: Annotated[int | None, typer.Option(min=0, max=65535, help="8050 by default; 0 picks a free one.")] = None,
    host: Annotated[str | None, typer.Option(help="127.0.0.1 by default; 0.0.0.0 lets other machines in.")] = None,
    language: Language = "en",
) -> None:
    """Serve the dashboard and the HTTP API. Other settings come from RENEWCAP_* environment variables."""
    given = {"RENEWCAP_PORT": port, "RENEWCAP_HOST": host}
    environment = {**os.environ, **{name: str(value) for name, value in given.items() if value is not None}}
    _check_free(Settings.from_environment(environment))
    os.chdir(_PACKAGE.parent)  # gunicorn imports from the working folder first
    command = [sys.executable, "-m", "gunicorn", "--config", str(_PACKAGE / "web" / "gunicorn_config.py")]
    os.execve(sys.executable, command, environment)


def _check_free(settings: Settings) -> None:
    """gunicorn would try for five seconds, and then say less."""
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        socket.create_server((settings.host, settings.port), family=family).close()
    except OSError as error:
        message = _(
            "Cannot listen on {address}: {reason}. Choose another with --port or RENEWCAP_PORT, or check the host."
        )
        raise RenewcapError(message.format(address=settings.bind, reason=str(error.strerror).split(" (")[0])) from None
