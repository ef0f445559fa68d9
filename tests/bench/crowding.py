"""A plain solve beside 24 heavy plans, or 24 uploads that stall: `python -m tests.bench.crowding [SECONDS]`.

The server runs under the Procfile's own command, with one worker, so that all 24 fall on the one that is timed.
"""

import random
import socket
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import urlsplit

from tests.bench.room import Line
from tests.deployment import deployed

CROWD, GOAL_SECONDS = 24, 2
STALLED_UPLOAD = (
    b"POST /data/read HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; boundary=x\r\n"
    b"Content-Length: 9000000\r\n\r\n--x\r\n"
)


def heavy_plan(url):
    subsidy = {"price_linked": 1e10, "premium": 20, "withdrawal_risk": 0.05, "contract": "one_way"}
    scenario = {
        "subsidy": subsidy,
        "reserve": {"kind": "linear"},
        "investors": {"can_dismantle": True},
        "technology": {"decay_rate": random.uniform(0.06, 0.08)},
    }
    with closing(Line(url)) as line:
        return line.post("api/v1/plan", {"scenario": scenario, "instrument": "strike", "goal": "deadline"})[0]


def stalled_upload(url):
    with socket.create_connection(("127.0.0.1", urlsplit(url).port), 60) as connection:
        connection.sendall(STALLED_UPLOAD)
        return int(connection.recv(12)[9:])


def repeat(request, url, stop):
    """Again and again, without honouring Retry-After. Gives each status and how long it took to come."""
    replies = []
    while not stop.is_set():
        sent = time.perf_counter()
        replies.append((request(url), time.perf_counter() - sent))
    return replies


def plain_solves(url, seconds):
    waits, end = [], time.perf_counter() + seconds
    while (sent := time.perf_counter()) < end:
        with closing(Line(url)) as line:
            assert line.post("api/v1/solve", {"subsidy": {"premium": random.uniform(35, 55)}})[0] == 200
        waits.append(time.perf_counter() - sent)
        time.sleep(0.1)
    return f"a plain solve waits {sorted(waits)[len(waits) // 2]:.3f} s at the median, and {max(waits):.3f} s at most"


def main(seconds=20):
    with deployed(RENEWCAP_WORKERS="1") as server:
        print(f"alone: {plain_solves(server.url, 2)}")
        for request in (heavy_plan, stalled_upload):
            stop = threading.Event()
            with ThreadPoolExecutor(CROWD) as pool:
                crowd = [pool.submit(repeat, request, server.url, stop) for _ in range(CROWD)]
                try:
                    waits = plain_solves(server.url, seconds)
                finally:
                    stop.set()
            replies = [reply for member in crowd for reply in member.result()]
            print(f"beside {CROWD} × {request.__name__.replace('_', ' ')}: {waits} (goal: under {GOAL_SECONDS} s)")
            for status, count in sorted(Counter(status for status, _wait in replies).items()):
                slowest = max(wait for its_status, wait in replies if its_status == status)
                print(f"    {count} of them got {status}, after {slowest:.1f} s at most")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
