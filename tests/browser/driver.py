"""A gunicorn and a Chromium. Shared by the browser tests and the benchmarks."""

import os
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path
from urllib.request import urlopen

ROOT = Path(__file__).parents[2]
CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser")
WORKER = "--workers=1 --threads=4 --log-level=warning"
QUIET = "--disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"


def launch(playwright, *flags):
    """The Chromium in the CHROMIUM setting, else the one on PATH, else Playwright's own."""
    found = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUMS)), None)
    return playwright.chromium.launch(executable_path=found, args=[*QUIET.split(), *flags])


class Server:
    """gunicorn with one worker on a free loopback port. It can be stopped and started again on the same port."""

    def __init__(self, app="app:server", folder=ROOT, **settings):
        self.app, self.folder, self.settings, self.port = app, folder, settings, 0

    def start(self):
        with socket.create_server(("127.0.0.1", self.port)) as listener:
            self.port = listener.getsockname()[1]
            self.process = subprocess.Popen(
                [sys.executable, "-m", "gunicorn", self.app, f"--bind=fd://{listener.fileno()}", *WORKER.split()],
                cwd=self.folder,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"} | self.settings,
                pass_fds=[listener.fileno()],
                start_new_session=True,
            )
        self.url = f"http://127.0.0.1:{self.port}/"
        urlopen(self.url + "healthz", timeout=60).close()
        return self

    def stop(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    __enter__ = start

    def __exit__(self, *_error):
        self.stop()
