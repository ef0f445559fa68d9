"""From a slider's move to redrawn lines in Chromium, against a stock Dash app; frames per second; the first chart.

A move is timed from its pointer event to the end of the first frame in which all four line charts have changed.
Every premium is new to the server. The stock app is timed with and without the 3D surface; renewcap always has it.
"""

import time
from contextlib import ExitStack
from statistics import median

from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, launch
from tests.browser.window import Dashboard

MOVES, ROUNDS, DRAG_SECONDS = 8, 3, 3
PROBE = """
const MARKS = ["#graph-capacity .js-line", "#graph-price .js-line", "#graph-value .js-line", "#graph-subsidy .point"];
const drawn = () => MARKS.map((mark) => document.querySelector(mark)).map((mark) => mark?.outerHTML);
const until = async (reached) => { while (!reached()) await new Promise(requestAnimationFrame); };
window.firstChart = until(() => drawn()[0]).then(() => performance.now());
window.timeNextMove = () => {
  const before = drawn();
  window.timed = new Promise((done) => addEventListener("pointermove", async ({timeStamp}) => {
    await until(() => drawn().every((mark, at) => mark !== before[at]));
    await scheduler.postTask(() => {}, {priority: "user-blocking"});
    done(performance.now() - timeStamp);
  }, {once: true, capture: true}));
};
window.countFrames = () => {
  const counts = window.counts = {frames: 0, redraws: 0};
  let last = drawn()[0];
  until(() => { counts.frames++; counts.redraws += last !== (last = drawn()[0]); return window.counts !== counts; });
};
"""


def open_page(browser, url):
    """A first visit: the page, and the milliseconds to its first chart."""
    dashboard = Dashboard(browser, url)
    dashboard.page.add_init_script(PROBE)
    dashboard.page.goto(url)
    first = dashboard.page.evaluate("firstChart")
    dashboard.page.wait_for_timeout(2500)
    return dashboard, first


def time_moves(dashboard):
    page, times = dashboard.page, []
    x, y = dashboard.grab("subsidy.premium")
    for move in range(1, MOVES + 1):
        page.evaluate("timeNextMove()")
        page.mouse.move(x + dashboard.pixels * move, y)
        times.append(page.evaluate("timed"))
        page.wait_for_timeout(350)
    page.mouse.up()
    return times


def rates(dashboard):
    """Frames and redraws per second, while the pointer sweeps to and fro sixty times a second."""
    page = dashboard.page
    x, y = dashboard.grab("subsidy.premium")
    page.evaluate("countFrames()")
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < DRAG_SECONDS:
        page.mouse.move(x - 100 * (1 - abs(elapsed % 2 - 1)), y)
    counts = page.evaluate("counts")
    elapsed = time.perf_counter() - start
    page.mouse.up()
    return counts["frames"] / elapsed, counts["redraws"] / elapsed


def main():
    with ExitStack() as stack:
        ours = stack.enter_context(Server())
        stock = stack.enter_context(Server("tests.bench.stock_page:create_server()"))
        browser = stack.enter_context(launch(stack.enter_context(sync_playwright())))
        results = {"renewcap": [], "stock Dash": [], "stock Dash, lines alone": []}
        for turn in range(ROUNDS):
            # Another production cost each time, so that nothing comes from the server's caches.
            link = f"{ours.url}?v=1&subsidy.premium=44&technology.production_cost={15 + turn / 100}"
            for name, url in zip(results, (link, stock.url + "five/", stock.url + "four/"), strict=True):
                dashboard, first = open_page(browser, url)
                dashboard.pixels = 3.4 if name == "renewcap" else 12  # about 1 €/MWh
                results[name].append((time_moves(dashboard), *rates(dashboard), first))
                dashboard.context.close()
    report(results)


def report(results):
    move = {name: median(each for run in runs for each in run[0]) for name, runs in results.items()}
    print(f"{'':26}{'move to lines':>14}{'frames/s':>10}{'redraws/s':>11}{'first chart':>13}")
    for name, runs in results.items():
        frames, redraws, first = (median(run[column] for run in runs) for column in (1, 2, 3))
        print(f"{name:26}{move[name]:11.0f} ms{frames:10.0f}{redraws:11.1f}{first:10.0f} ms")
    for name in list(results)[1:]:
        print(f"Slider to lines: {move['renewcap'] / move[name]:.2f} x {name} (must reach 0.7, aim 0.5)")


if __name__ == "__main__":
    main()
