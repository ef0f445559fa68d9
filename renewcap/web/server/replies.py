"""JSON replies, and the language that they are in. Every refusal is `{"error": {"field", "message"}}`."""

from typing import Any

import orjson
from flask import Response, request

from renewcap.errors import RenewcapError
from renewcap.language import _, languages


class BadRequest(RenewcapError):
    """The request is not one that the page would send."""


def json_response(content: Any, status: int = 200) -> Response:
    body = orjson.dumps(content, option=orjson.OPT_SERIALIZE_NUMPY, default=_listed)
    return Response(body, status, {"Cache-Control": "no-store"}, mimetype="application/json")


def _listed(value: Any) -> Any:
    """orjson leaves to us the arrays that are not contiguous, and Jinja's `Markup`."""
    return value.tolist() if hasattr(value, "tolist") else str.__str__(value)


def error_response(error: RenewcapError) -> Response:
    """`kind` is the error's class, by which the page tells a refused entry from an unsolved scenario."""
    problem = {"field": error.field, "message": str(error), "kind": type(error).__name__}
    return json_response({"error": problem}, 400 if isinstance(error, BadRequest) else 422)


def request_language() -> str:
    """The language in the address, else the one last chosen, else the browser's."""
    if (chosen := request.args.get("lang")) in languages():
        return chosen
    if (chosen := request.cookies.get("renewcap-language")) in languages():
        return chosen
    return request.accept_languages.best_match(languages(), languages()[0])


def malformed(field: str, problem: str = "") -> BadRequest:
    message = _("The request is not valid at {field}: {problem}. Reload the page.")
    return BadRequest(
        message.format(field=field[:80] or "/", problem=problem or _("it is not what the page sends")),
        field[:80] or None,
    )
