"""Release 1's page routes: what they compute, and how they refuse."""

import pytest

import renewcap
from renewcap.web import create_app
from renewcap.web.frame.export import EXPORTS
from renewcap.web.server.release1 import VIEWS

ROUTES = [f"/views/{name}" for name in VIEWS] + [f"/files/{name}" for name in EXPORTS]
MALFORMED = [
    b"",
    b"[]",
    b"\xff\xfe",
    b'{"scenario": 3}',
    b'{"scenario": {"subsidy.premium": NaN}}',
    b'{"scenario": {"subsidy.premium": 1e999}}',
    b'{"scenario": {"horizon": ' + b"9" * 5000 + b"}}",
    b'{"scenario": {"subsidy": {"premium": 1}}}',
    b'{"scenario": {"name": "\\ud800"}}',
    b'{"scenario": {"name": ' + b"[" * 5000 + b"]" * 5000 + b"}}",
    b'{"options": {"unknown": 1}}',
    b'{"pins": [{"horizon": 0}]}',
    b'{"pins": [{}, {}, {}, {}, {}, {}, {}]}',
    b'{"shown": [null]}',
]


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client(use_cookies=False)


@pytest.mark.parametrize("route", ROUTES)
def test_malformed_bodies_are_refused_in_one_form(client, route):
    for body in MALFORMED:
        response = client.post(route, data=body)
        assert 400 <= response.status_code < 500, body[:50]
        assert {"field", "message"} <= response.json["error"].keys()


def test_only_what_is_shown_is_computed(client):
    reply = client.post("/views/explore", json={"shown": ["price", "summary"]}).json
    assert (list(reply["charts"]), list(reply["slots"])) == (["price"], ["summary"])


def test_keep_on_target_reports_the_level_that_it_drew(client):
    reply = client.post("/views/explore", json={"options": {"keep_on_target": True}, "shown": ["capacity"]}).json
    assert reply["data"]["changes"] == {"subsidy.premium": pytest.approx(renewcap.preset("paper").subsidy.premium)}
    assert reply["charts"]["capacity"]["data"][0]["y"][-1] == pytest.approx(60)


def test_refusal_names_the_field_in_the_language_asked_for(client):
    response = client.post("/views/explore?lang=fr", json={"options": {"value_year": 101}})
    assert (response.status_code, response.json["error"]["field"]) == (400, "value_year")
    assert "Rechargez" in response.json["error"]["message"]


@pytest.mark.parametrize(("name", "cautioned"), [("denmark", True), ("paper", False)])
def test_a_country_comes_with_a_caution(client, name, cautioned):
    reply = client.post("/views/preset", json={"options": {"preset": name}}).json
    assert reply["data"] == renewcap.preset(name).flat()
    assert ("not its policy" in reply["slots"].get("caution", "")) == cautioned
