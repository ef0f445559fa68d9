import json

import jsonschema
import numpy as np
import pytest
from openapi_spec_validator import OpenAPIV31SpecValidator

import renewcap
from renewcap.scenario import PARAMETERS
from renewcap.settings import Settings
from renewcap.web import create_app

GRANT = {"format": 1, "name": "Grant only", "subsidy": {"grant": 788.2}}


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).server.test_client()


@pytest.fixture(scope="module")
def document(client):
    return client.get("/api/v1/openapi.json").json


def fits(document, part, content):
    schema = part["content"]["application/json"]["schema"] | {"components": document["components"]}
    return jsonschema.Draft202012Validator(schema).is_valid(content)


def test_solve_answers_as_the_library_does(client):
    expected = renewcap.solve(renewcap.Scenario.from_dict(GRANT)).to_dict()
    assert client.post("/api/v1/solve", json=GRANT).json == expected
    assert client.post("/api/v1/solve", data=json.dumps(GRANT).encode("utf-16")).json == expected  # as PowerShell saves


@pytest.mark.parametrize(
    "question", [{}, {"instrument": "grant", "goal": "deadline", "year": 3}, {"goal": "budget", "budget": 6e10}]
)
def test_plan_answers_as_the_library_does(client, question):
    expected = renewcap.plan(renewcap.Scenario.from_dict(GRANT), **question).to_dict()
    assert client.post("/api/v1/plan", json={"scenario": GRANT, **question}).json == expected


@pytest.mark.parametrize(
    ("path", "body", "status", "field", "words"),
    [
        ("solve", '{"subsidy": {"premum": 1}}', 422, "subsidy.premum", "Did you mean subsidy.premium?"),
        ("solve", '{"subsidy": {"premium": NaN}}', 422, "subsidy.premium", "from 0 to 1,000"),
        ("solve", '{"format": 3}', 422, "format", "newer"),
        ("solve", '{"subsidy": ', 400, None, "line 1"),
        ("solve", "[" * 17 + "]" * 17, 400, None, "16 levels"),
        ("solve", " " * 8_000_001, 413, None, "8,000 kB"),
        ("plan", '{"instrumnt": "grant"}', 422, "instrumnt", "scenario, instrument, goal"),
        ("plan", '{"goal": "soon"}', 422, "goal", "deadline"),
        ("plan", '{"scenario": {"system": {"build_limit": 4}}}', 422, "system.build_limit", "57.7 GW"),
        ("plan?lang=fr", "[]", 422, None, "doit être un objet"),
        ("nothing", "{}", 404, None, "nothing at this address"),
        ("openapi.json", "{}", 405, None, "Allow"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_the_field_and_the_remedy(client, path, body, status, field, words):
    response = client.post(f"/api/v1/{path}", data=body)
    assert (response.status_code, response.json["error"]["field"]) == (status, field)
    assert words in response.json["error"]["message"]


def test_brackets_in_a_name_are_not_nesting(client):
    assert client.post("/api/v1/solve", json={"name": '"\\' + "[" * 100}).status_code == 200


def test_the_document_is_valid_openapi(document):
    OpenAPIV31SpecValidator(document).validate()


@pytest.mark.parametrize("path", ["/solve", "/plan"])
def test_the_document_describes_its_examples_and_their_answers(client, document, path):
    operation = document["paths"][path]["post"]
    example = operation["requestBody"]["content"]["application/json"]["example"]
    answer = client.post(f"/api/v1{path}", json=example).json
    assert fits(document, operation["requestBody"], example)
    assert fits(document, operation["responses"]["200"], answer)
    assert not fits(document, operation["responses"]["200"], answer | {"warnings": [{"code": 1}]})
    assert fits(document, operation["responses"]["422"], client.post(f"/api/v1{path}", json=[]).json)


@pytest.mark.parametrize(
    "name", [name for name, declared in PARAMETERS.items() if declared.kind in ("number", "whole")]
)
def test_the_document_states_each_fields_range(document, name):
    def accepts(value):
        for key in reversed(name.split(".")):
            value = {key: value}
        return fits(document, document["paths"]["/solve"]["post"]["requestBody"], value)

    low, high = PARAMETERS[name].accepted
    assert (accepts(low - 1), accepts(min(high, 1e300))) == (False, True)
    assert accepts(min(high, 1e300) + 1) == (high == float("inf"))


def test_a_budget_without_a_goal_is_the_goal(client):
    answer = client.post("/api/v1/plan", json={"budget": 1e10}).json
    assert (answer["goal"], answer["solution"]["support_cost"]) == ("budget", pytest.approx(1e10, rel=2e-3))


def test_both_routes_take_a_year_of_hours_and_answer_as_documented(client, document):
    scenario = renewcap.HourlyScenario().replace({"wind.life": 5, "solar.life": 5, "horizon": 5, "outlook.years": 1})
    days = (np.arange(366)[:, None] / 366 + np.array(scenario.days.wind[0])).tolist()
    hours = scenario.days.to_dict() | {
        "weight": [1] * 366,
        "load": days,
        "wind": days[::-1],
        "solar": days,
        "month": None,
    }
    content = scenario.replace({"hours": hours}).to_dict()
    for path, body in (("/solve", content), ("/plan", {"scenario": {"format": 2, "model": "hourly"}, "year": 6})):
        operation = document["paths"][path]["post"]
        response = client.post(f"/api/v1{path}", data=json.dumps(body, indent=4))
        assert response.status_code == 200
        assert fits(document, operation["requestBody"], body)
        assert fits(document, operation["responses"]["200"], response.json)
    assert response.json["tender"]["wind"] == pytest.approx((145 - 77.8) / 6)
    assert not fits(document, document["paths"]["/solve"]["post"]["requestBody"], {"model": "hourly", "hours": "mars"})
