import threading
from concurrent.futures import ThreadPoolExecutor

from renewcap.web.server.turns import Turns


def test_quick_requests_never_overlap():
    turns, inside, most = Turns(longest=60), [], []

    def request(number):
        with turns.take():
            inside.append(number)
            threading.Event().wait(0.001)
            most.append(len(inside))
            inside.remove(number)

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(request, range(40)))
    assert most == [1] * 40


def test_nobody_waits_for_a_heavy_request_to_end():
    turns = Turns(longest=0.01)

    def request():
        with turns.take():
            return "served"

    with ThreadPoolExecutor(1) as pool, turns.take():
        assert pool.submit(request).result(timeout=30) == "served"
