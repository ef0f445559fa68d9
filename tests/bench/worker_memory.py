"""One worker's memory over many different scenarios: `python -m tests.bench.worker_memory [COUNT]`."""

import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing

import numpy as np

from tests.bench.room import Line, drag_requests
from tests.deployment import deployed
from tests.sampling import random_scenario

MOST_MB, MOST_GROWTH = 200, 1.05
STAGES, USERS = 10, 4


def explore(url, bodies, seed, count):
    """Every scenario gets its lines, and one in ten its surface. One in four is dated, one in a hundred at risk."""
    rng, statuses = np.random.default_rng(seed), Counter()
    with closing(Line(url)) as line:
        for _ in range(count):
            scenario = random_scenario(rng, rng.choice(["core", "policy", "risk"], p=[0.74, 0.25, 0.01])).flat()
            for view in bodies if rng.random() < 0.1 else ["explore"]:
                body = bodies[view] | {"scenario": scenario, "draft": bodies[view]["draft"] and rng.random() < 0.5}
                statuses[line.post(f"views/{view}", body)[0]] += 1
    return statuses


def main(count=20_000):
    each, sizes, peak, statuses = count // (STAGES * USERS), [], 0, Counter()
    with deployed(RENEWCAP_WORKERS="1") as server, ThreadPoolExecutor(USERS) as pool:
        bodies = drag_requests(server.url)
        (worker,) = server.workers()
        for stage in range(STAGES):
            jobs = [pool.submit(explore, server.url, bodies, (stage, user), each) for user in range(USERS)]
            while wait(jobs, 0.05).not_done:
                peak = max(peak, worker.memory_info().rss / 1e6)
            statuses = sum((job.result() for job in jobs), statuses)
            time.sleep(0.3)  # the worker tidies up after its reply
            sizes.append(worker.memory_info().rss / 1e6)
            print(f"{(stage + 1) * USERS * each:7,} scenarios: {sizes[-1]:.0f} MB resident, shared pages included")
    print(f"replies by status: {dict(statuses)}")
    print(f"largest: {max(sizes):.0f} MB between requests, {peak:.0f} MB during them (goal: under {MOST_MB})")
    print(f"at the end, {sizes[-1] / sizes[STAGES // 2 - 1]:.2f} times the size half way (goal: at most {MOST_GROWTH})")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
