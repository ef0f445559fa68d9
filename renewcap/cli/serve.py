"""`renewcap serve`."""

import os
import sys
from typing import Annotated

import typer


def serve(port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")] = 8050) -> None:
    """Serve the dashboard and the HTTP API."""
    gunicorn = [sys.executable, "-m", "gunicorn", "--bind", f"127.0.0.1:{port}", "renewcap.web:create_app()"]
    os.execv(sys.executable, gunicorn)
