"""The HTTP API: the library's `solve` and `plan`, JSON in and JSON out."""

from typing import Any

from flask import Blueprint, Response, request

from renewcap import analysis
from renewcap.errors import InvalidScenario, RenewcapError
from renewcap.language import _, using
from renewcap.scenario import Scenario
from renewcap.scenario.files import parse_json
from renewcap.scenario.scenario import quoted
from renewcap.web.server.openapi import PLAN_KEYS, openapi_document
from renewcap.web.server.replies import BadRequest, error_response, json_response, request_language
from renewcap.web.server.workload import often_heavy


def api_routes() -> Blueprint:
    routes = Blueprint("api", __name__)
    routes.register_error_handler(RenewcapError, error_response)

    @routes.post("/solve")
    def solve() -> Response:
        with using(request_language()):
            return json_response(analysis.solve(Scenario.from_dict(_content())).to_dict())

    @routes.post("/plan")
    def plan() -> Response:
        often_heavy()
        with using(request_language()):
            question = _question(_content())
            return json_response(analysis.plan(Scenario.from_dict(question.pop("scenario", {})), **question).to_dict())

    routes.add_url_rule("/openapi.json", "openapi", lambda: json_response(openapi_document()))
    return routes


def _content() -> Any:
    try:
        return parse_json(request.get_data())
    except InvalidScenario as error:
        raise BadRequest(str(error), error.field) from None


def _question(content: Any) -> dict[str, Any]:
    message = _("A plan's request must be an object with any of: {keys}. It cannot hold {value}.")
    if not isinstance(content, dict):
        raise InvalidScenario(message.format(keys=", ".join(PLAN_KEYS), value=quoted(content)))
    for key in content.keys() - set(PLAN_KEYS):
        raise InvalidScenario(message.format(keys=", ".join(PLAN_KEYS), value=quoted(key)), quoted(key).strip("'"))
    return content
