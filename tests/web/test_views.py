"""The page's routes: what they compute, and how they refuse."""

import json
import re

import pytest

import renewcap
from renewcap.scenario import PARAMETERS
from renewcap.web import create_app
from renewcap.web.application import ASSETS
from renewcap.web.boot import boot_data
from renewcap.web.contents import EXPORTS, VIEWS

ROUTES = [f"/views/{view.name}" for view in VIEWS] + [f"/files/{export.name}" for export in EXPORTS]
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


def boot_of(client, query="", **settings):
    page = client.get(f"/{query}", **settings).text
    return json.loads(re.search(r'<script id="boot" type="application/json">(.*?)</script>', page, re.DOTALL)[1])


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


def test_address_is_read_by_the_server(client):
    assert "linked" not in boot_of(client, "?tab=method")
    assert boot_of(client, "?v=1")["linked"] == renewcap.Scenario().flat()
    assert boot_of(client, "?v=1&name=</script><b>")["linked"]["name"] == "</script><b>"
    assert "horizon" in boot_of(client, "?v=1&horizon=0")["linkProblem"]


def test_language_is_the_address_then_the_cookie_then_the_browser(client):
    french = {"Accept-Language": "fr-FR,fr;q=0.9"}
    assert boot_of(client, headers=french)["language"] == "fr"
    assert boot_of(client, headers=french | {"Cookie": "renewcap-language=en"})["language"] == "en"
    assert boot_of(client, "?lang=fr", headers={"Cookie": "renewcap-language=en"})["language"] == "fr"
    assert boot_of(client, "?lang=xx")["language"] == "en"


def test_every_field_has_one_control_in_the_sidebar(client):
    assert sorted(re.findall(r'"data-field":"([^"]+)"', client.get("/_dash-layout").text)) == sorted(PARAMETERS)


def test_scripts_ask_only_for_strings_that_exist(client):
    asked = {key for file in (ASSETS / "js").rglob("*.js") for key in re.findall(r'\bt\("(\w+)"', file.read_text())}
    assert len(asked) > 10
    assert asked - boot_of(client)["strings"].keys() == set()


def test_a_link_opens_despite_a_newsletter_s_tags_but_not_despite_a_typo():
    assert boot_data("/", "v=1&utm_source=x&subsidy.premium=30&fbclid=1")["linked"]["subsidy.premium"] == 30
    assert {"linked", "linkProblem"}.isdisjoint(boot_data("/", "utm_source=x"))
    assert "subsidy.premum" in boot_data("/", "v=1&utm_source=x&subsidy.premum=30")["linkProblem"]


@pytest.mark.parametrize(("name", "cautioned"), [("denmark", True), ("paper", False)])
def test_a_country_comes_with_a_caution(client, name, cautioned):
    reply = client.post("/views/preset", json={"options": {"preset": name}}).json
    assert reply["data"] == renewcap.preset(name).flat()
    assert ("not its policy" in reply["slots"].get("caution", "")) == cautioned
