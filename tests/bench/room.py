"""A user of a local server, who sends what the page itself was seen to send during a drag."""

import gzip
import http.client
from urllib.parse import urlsplit

import orjson
from playwright.sync_api import sync_playwright

from tests.browser.driver import Dashboard, launch


def drag_requests(url):
    """Drag a slider in Chromium, and give the last body that each view was sent before the release."""
    bodies = {}

    def note(request):
        if "/views/" in request.url:
            bodies[urlsplit(request.url).path.rpartition("/")[2]] = request.post_data_json

    with sync_playwright() as playwright, launch(playwright) as browser:
        dashboard = Dashboard(browser, url).open()
        x, y = dashboard.grab("subsidy.premium")
        dashboard.page.on("request", note)
        with dashboard.page.expect_response("**/views/explore?*"), dashboard.page.expect_response("**/views/surface?*"):
            dashboard.page.mouse.move(x + 20, y, steps=4)
        dashboard.close()
    return bodies


class Line:
    """One kept-alive connection, as a browser holds for each request in flight."""

    def __init__(self, url):
        address = urlsplit(url)
        assert address.hostname == "127.0.0.1"
        self.connection = http.client.HTTPConnection(address.hostname, address.port, timeout=60)

    def post(self, path, body):
        """The status and the reply. An intranet without TLS gets gzip."""
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip, deflate"}
        self.connection.request("POST", f"/{path}?lang=en", orjson.dumps(body), headers)
        response = self.connection.getresponse()
        content = response.read()
        return response.status, orjson.loads(
            gzip.decompress(content) if response.getheader("Content-Encoding") else content
        )

    def close(self):
        self.connection.close()
