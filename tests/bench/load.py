"""A room of users against the Procfile's own command: `python -m tests.bench.load [USERS] [SECONDS]`.

Each user drags a slider to a new value twice a second. As on the page, the lines are asked for first and the
surface after them, and the latest value wins. The users share this machine's cores with the server, so a real room
does a little better.
"""

import math
import random
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from http.client import HTTPException

import numpy as np

from tests.bench.room import Line, drag_requests
from tests.deployment import deployed

BETWEEN_CHANGES = 0.5
GOAL = 3
SLIDERS = {
    "subsidy.premium": (35, 55),
    "technology.installation_cost": (1200, 1600),
    "market.price_scale": (5.5e6, 8e6),
    "investors.responsiveness": (0.1, 2),
    "technology.decay_rate": (0.05, 0.09),
}
OWN = "system.renewable_capacity"  # no two users share it, and each reply starts from it
HEAVIEST = {
    "horizon": 500,
    "subsidy.withdrawal_risk": 0.1,
    "reserve.kind": "linear",
    "reserve.a": 0.6,
    "reserve.gamma": 90,
}


@dataclass
class Tally:
    waits: dict = field(default_factory=dict)
    errors: list = field(default_factory=list)
    strays: list = field(default_factory=list)

    def p95(self, view):
        return 1e3 * np.percentile(self.waits.get(view) or [math.inf], 95)


def start_of(reply):
    """Today's capacity, as a reply draws it."""
    charts = reply["charts"]
    return charts["capacity"]["data"][0]["y"][0] if "capacity" in charts else charts["surface"]["data"][1]["x"][0]


def ask(line, view, body, changes, tally):
    """One request, checked. Returns how long it took."""
    sent = time.perf_counter()
    try:
        status, reply = line.post(f"views/{view}", body | {"scenario": body["scenario"] | changes})
    except (OSError, HTTPException) as error:
        status, reply = error, None
        line.close()
    wait = time.perf_counter() - sent
    tally.waits.setdefault(view, []).append(wait)
    if status != 200 or any(isinstance(chart, str) for chart in reply["charts"].values()):
        tally.errors.append(status)
    elif not math.isclose(start_of(reply), changes[OWN], rel_tol=1e-9):
        tally.strays.append(view)
    return wait


def user(url, bodies, seed, start, seconds, tally):
    rng = random.Random(seed)
    own, count = rng.uniform(25, 35), round(seconds / BETWEEN_CHANGES)
    # Hands do not keep time, so users drift into and out of step with each other.
    due = start + BETWEEN_CHANGES * (np.arange(count) + rng.random() + [rng.uniform(0, 0.2) for _ in range(count)])
    turn, rest_until = 0, 0
    with closing(Line(url)) as line:
        while turn < count:
            time.sleep(max(due[turn] - time.perf_counter(), 0))
            turn = max(turn + 1, int(np.searchsorted(due, time.perf_counter())))
            slider = rng.choice(list(SLIDERS))
            changes = {slider: rng.uniform(*SLIDERS[slider]), OWN: own}
            ask(line, "explore", bodies["explore"], changes, tally)
            if time.perf_counter() > rest_until:
                wait = ask(line, "surface", bodies["surface"], changes, tally)
                # As in live.js, a slow surface is asked for less often.
                rest_until = time.perf_counter() + min(6 * wait, 3)


def room(server, bodies, users, seconds):
    tally, start, seed = Tally(), time.perf_counter() + 0.3, random.random()

    def server_time():
        return sum(sum(worker.cpu_times()[:2]) for worker in server.workers())

    used, own = server_time(), time.process_time()
    with ThreadPoolExecutor(users) as pool:
        jobs = [pool.submit(user, server.url, bodies, seed + each, start, seconds, tally) for each in range(users)]
    for job in jobs:
        job.result()
    used, own, changes = server_time() - used, time.process_time() - own, len(tally.waits["explore"])
    waits = ", ".join(f"{view} {tally.p95(view):.0f} ms" for view in bodies)
    print(
        f"{users:3} users: p95 {waits}; {changes / users / seconds:.2f} changes a second each; "
        f"{len(tally.errors)} errors, {len(tally.strays)} stray replies; {1e3 * used / changes:.1f} ms of processor "
        f"a change; cores busy: server {used / seconds:.2f}, users {own / seconds:.2f}"
    )
    return tally


def press(url, stop):
    """One person's heaviest request, again and again, and never the same."""
    with closing(Line(url)) as line:
        while not stop.is_set():
            scenario = HEAVIEST | {"technology.decay_rate": random.uniform(0.05, 0.09), "subsidy.premium": 60}
            line.post("views/costs", {"scenario": scenario, "shown": ["objective", "gains"]})


def main(users=50, seconds=60):
    users, short = min(users, 200), min(seconds, 20)
    with deployed() as server:
        bodies = drag_requests(server.url)
        print(f"{len(server.workers())} workers; a drag asks for: {', '.join(bodies)}")
        lone = room(server, bodies, 1, min(seconds, 40))

        def ratio(count, duration):
            tally = room(server, bodies, count, duration)
            return (
                math.inf if tally.errors or tally.strays else max(tally.p95(view) / lone.p95(view) for view in bodies)
            )

        full = ratio(users, min(seconds, 300))
        print(f"p95 with {users} users is {full:.1f} times a lone user's, for the worse view (goal: at most {GOAL})")
        held, too_many = (users, users) if full <= GOAL else (1, users)
        while too_many - held > max(users // 12, 1):
            middle = (held + too_many) // 2
            held, too_many = (middle, too_many) if ratio(middle, short) <= GOAL else (held, middle)
        print(f"users held within the goal: {held}")

        print("beside one person who repeats a very heavy request:")
        stop = threading.Event()
        with ThreadPoolExecutor(1) as pool:
            pressing = pool.submit(press, server.url, stop)
            try:
                print(f"p95 is {ratio(min(users, 10), short):.1f} times a lone user's")
            finally:
                stop.set()
            pressing.result()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
