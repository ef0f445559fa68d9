"""The page in real Firefox. Playwright drives only a build of its own, so this speaks WebDriver BiDi."""

import json
import os
import re
import shutil
import signal
import subprocess
from itertools import count

import pytest
from websockets.sync.client import connect

import renewcap
from renewcap.scenario import from_query, load_file
from tests.browser.window import SETTLED

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
CENTRE = """(() => {
  const found = [...document.querySelectorAll(%r)].find((each) => each.textContent.startsWith(%r));
  const box = found.getBoundingClientRect();
  return {x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2)};
})()"""


class Firefox:
    def __init__(self, socket):
        self.socket, self.ids, self.events = socket, count(1), []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded", "browsingContext.downloadEnd"])
        self.context = self.send("browsingContext.getTree")["contexts"][0]["context"]

    def receive(self):
        message = json.loads(self.socket.recv(timeout=120))
        self.events += [message] if message["type"] == "event" else []
        return message

    def send(self, method, **params):
        own = next(self.ids)
        self.socket.send(json.dumps({"id": own, "method": method, "params": params}))
        while (message := self.receive()).get("id") != own:
            pass
        assert message["type"] == "success", message
        return message["result"]

    def evaluate(self, expression):
        wrapped = f"(async () => JSON.stringify(await ({expression}) ?? null))()"
        outcome = self.send("script.evaluate", expression=wrapped, target={"context": self.context}, awaitPromise=True)
        assert outcome["type"] == "success", outcome
        return json.loads(outcome["result"]["value"])

    def press(self, selector, text="", drag=0):
        """Click an element, or drag it so many pixels to the right, and wait for the page to settle."""
        start = {"type": "pointerMove", **self.evaluate(CENTRE % (selector, text))}
        along = [start | {"x": start["x"] + drag, "duration": 300}, {"type": "pause", "duration": 100}] * bool(drag)
        moves = [start, {"type": "pointerDown", "button": 0}, *along, {"type": "pointerUp", "button": 0}]
        self.send(
            "input.performActions", context=self.context, actions=[{"type": "pointer", "id": "mouse", "actions": moves}]
        )
        return self.settle()

    def settle(self):
        self.evaluate(f"({SETTLED})()")
        return from_query(self.evaluate("location.search"))

    def heard(self, method):
        return [event["params"] for event in self.events if event["method"] == method]


@pytest.fixture
def firefox(tmp_path):
    settings = {"browser.download.folderList": 2, "browser.download.dir": str(tmp_path), "webgl.disabled": True}
    (tmp_path / "user.js").write_text(
        "".join(f"user_pref({json.dumps([*pair])[1:-1]});\n" for pair in settings.items())
    )
    command = [FIREFOX, "--headless", "--no-remote", "--profile", tmp_path, "--remote-debugging-port", "0"]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        try:
            address = next(found[0] for line in process.stderr if (found := re.search(r"ws://127\S+", line)))
            with connect(f"{address}/session", proxy=None, max_size=None) as socket:
                yield Firefox(socket)
        finally:
            os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.skipif(not FIREFOX and not os.environ.get("CI"), reason="Firefox is not installed")
def test_the_page_loads_follows_a_drag_and_downloads(firefox, server, tmp_path):
    firefox.send("browsingContext.setViewport", context=firefox.context, viewport={"width": 1440, "height": 900})
    firefox.send("browsingContext.navigate", context=firefox.context, url=server.url, wait="complete")
    assert firefox.settle() == renewcap.preset("paper")
    dragged = firefox.press('[data-field="subsidy.premium"] [role=slider]', drag=30)
    assert dragged.subsidy.premium > 50
    plotted = firefox.evaluate('document.querySelector("#graph-capacity .js-plotly-plot").data[0].y')
    assert plotted == pytest.approx(renewcap.solve(dragged).path.capacity)

    firefox.press("[data-menu=export]")
    firefox.press("[role=menuitem]", "Scenario file")
    while not firefox.heard("browsingContext.downloadEnd"):
        firefox.receive()
    assert load_file((tmp_path / "renewcap-scenario.json").read_bytes()).current == dragged
    assert [entry["text"] for entry in firefox.heard("log.entryAdded") if entry["level"] == "error"] == []
