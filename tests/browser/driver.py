"""A gunicorn, a Chromium, and the page as a user handles it. Shared by the browser tests and the benchmarks."""

import os
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path
from urllib.request import urlopen

from renewcap.scenario import from_query
from renewcap.web.contents import PAGE_KEYS

ROOT = Path(__file__).parents[2]
NO_WEBGL = """{
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.includes("webgl") ? null : getContext.call(this, kind, ...rest);
  };
}"""
PLOTTED = """expected => {
  const plotted = document.querySelector("#graph-capacity .js-plotly-plot").data[0].y;
  return plotted.length === expected.length && plotted.every((y, at) => Math.abs(y - expected[at]) < 1e-6);
}"""
CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser")
WORKER = "--workers=1 --threads=4 --log-level=warning"
QUIET = "--disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"


def launch(playwright, *flags):
    """The Chromium in the CHROMIUM setting, else the one on PATH, else Playwright's own."""
    found = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUMS)), None)
    return playwright.chromium.launch(executable_path=found, args=[*QUIET.split(), *flags])


class Server:
    """gunicorn with one worker on a free loopback port. It can be stopped and started again on the same port."""

    def __init__(self, app="app:server", **settings):
        self.app, self.settings, self.port = app, settings, 0

    def start(self):
        with socket.create_server(("127.0.0.1", self.port)) as listener:
            self.port = listener.getsockname()[1]
            self.process = subprocess.Popen(
                [sys.executable, "-m", "gunicorn", self.app, f"--bind=fd://{listener.fileno()}", *WORKER.split()],
                cwd=ROOT,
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


class Dashboard:
    """One user's window. `page` is Playwright's; `tolerated` lists the console errors that a test brings about.

    A `flat` window has no WebGL, and so draws the surface as a map: without a graphics card, that is much quicker.
    """

    def __init__(self, browser, url, flat=False, **settings):
        self.url, self.complaints, self.tolerated = url, [], []
        self.context = browser.new_context(**{"viewport": {"width": 1440, "height": 900}, "locale": "en-GB"} | settings)
        if flat:
            self.context.add_init_script(NO_WEBGL)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.complaints.append(f"{error}\n{error.stack}"))
        self.page.on("console", lambda message: message.type == "error" and self.complaints.append(message.text))
        self.page.on("request", self._check_origin)

    def _check_origin(self, request):
        if not request.url.startswith((self.url, "blob:", "data:")):
            self.complaints.append(f"outside request: {request.url}")

    def close(self):
        self.context.close()
        assert [text for text in self.complaints if not any(known in text for known in self.tolerated)] == []

    def open(self, query=""):
        self.page.goto(self.url + query)
        return self.settle()

    def settle(self):
        """Wait until every request is answered and every chart is drawn."""
        self.page.wait_for_selector("body[data-state=idle]", state="attached")
        return self

    @property
    def scenario(self):
        """The scenario in the address."""
        return from_query(self.page.evaluate("location.search"), ignore=PAGE_KEYS)

    def traces(self, chart):
        """The plotted traces of the card with this name, on the open tab."""
        return self.card(chart).locator(".js-plotly-plot").evaluate("plot => JSON.parse(JSON.stringify(plot.data))")

    def expect_capacity(self, expected):
        """Wait until the capacity chart holds these values, which it does before the page settles."""
        self.page.wait_for_function(PLOTTED, arg=list(expected))

    def card(self, chart):
        return self.page.locator(f'[data-chart="{chart}"]:visible')

    def control(self, field):
        """A field's control in the sidebar, unfolded."""
        control = self.page.locator(f'[data-field="{field}"]')
        folded = self.page.locator(f'details:not([open]):has([data-field="{field}"]) > summary')
        if folded.count():
            folded.click()
        return control

    def type(self, field, text):
        box = self.control(field).locator("input")
        box.fill(str(text))
        box.press("Enter")
        return self.settle()

    def grab(self, field):
        """Press on a slider's thumb, and return where it is."""
        thumb = self.control(field).locator("[role=slider]")
        thumb.scroll_into_view_if_needed()
        box = thumb.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        return x, y

    def drag(self, field, pixels, steps=3):
        x, y = self.grab(field)
        self.page.mouse.move(x + pixels, y, steps=steps)
        self.page.mouse.up()
        return self.settle()

    def click(self, action, value=None, within=None):
        """Click the button of an action, opening its menu if it is in one."""
        selector = f'[data-action="{action}"]' + (f'[data-value="{value}"]' if value is not None else "")
        scope = within or self.page
        menu = scope.locator(f".menu:not([open]):has({selector}) > summary")
        if menu.count() and not scope.locator(f"{selector}:visible").count():
            menu.first.click()
        scope.locator(f"{selector}:visible").first.click()
        return self.settle()

    def download(self, action, value=None, within=None):
        """The bytes of the file that a button saves."""
        with self.page.expect_download() as saved:
            self.click(action, value, within)
        return saved.value.path().read_bytes()
