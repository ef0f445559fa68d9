"""The JSON routes behind the page. Every refusal is a 4xx with `{"error": {"field", "message"}}`."""

import mimetypes
from collections.abc import Iterable
from typing import Any

from flask import Blueprint, Response, request
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from renewcap.errors import InvalidScenario, RenewcapError
from renewcap.language import _, using
from renewcap.scenario import MAX_PINS, Scenario, load_file
from renewcap.web.server.replies import BadRequest, error_response, json_response, request_language
from renewcap.web.views import Ask, Export, Options, View

DEFAULTS = Scenario()


class RefusedEntry(InvalidScenario):
    """The scenario that the page sent is itself invalid, so the page takes back its last edit."""


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    scenario: dict[str, Any] = {}
    options: dict[str, Any] = {}
    pins: list[dict[str, Any]] = Field([], max_length=MAX_PINS)
    shown: list[str] = Field([], max_length=100)
    draft: bool = False


def read_ask(options: type[Options]) -> Ask[Any]:
    try:
        body = Body.model_validate_json(request.get_data())
        chosen = options.model_validate(body.options)
    except ValidationError as error:
        first = error.errors()[0]
        name = ".".join(map(str, first["loc"]))[:80] or None
        message = _("The request is not valid at {field}: {problem}. Reload the page.")
        raise BadRequest(message.format(field=name or "/", problem=first["msg"]), name) from None
    pins = tuple(_pin(position, pin) for position, pin in enumerate(body.pins, 1))
    try:
        return Ask(DEFAULTS.replace(body.scenario), chosen, pins, frozenset(body.shown), body.draft)
    except InvalidScenario as error:
        raise RefusedEntry(str(error), error.field) from None


def _pin(position: int, flat: dict[str, Any]) -> Scenario:
    try:
        return DEFAULTS.replace(flat)
    except InvalidScenario as error:
        message = _("Pinned scenario {position}: {problem}").format(position=position, problem=error)
        raise BadRequest(message, error.field) from None


def page_routes(views: Iterable[View], exports: Iterable[Export]) -> Blueprint:
    routes = Blueprint("page", __name__)
    routes.register_error_handler(RenewcapError, error_response)
    view_named = {view.name: view for view in views}
    export_named = {export.name: export for export in exports}

    @routes.post("/views/<name>")
    def answer(name: str) -> Response:
        with using(request_language()):
            view = _known(view_named, name)
            return json_response(view.build(read_ask(view.options)))

    @routes.post("/files/<name>")
    def download(name: str) -> Response:
        with using(request_language()):
            export = _known(export_named, name)
            content = export.build(read_ask(export.options))
        kind = mimetypes.guess_type(f"{name}.{export.extension}")[0] or "application/octet-stream"
        return Response(content, mimetype=kind, headers={"Content-Disposition": "attachment"})

    @routes.post("/open")
    def open_file() -> Response:
        with using(request_language()):
            opened = load_file(request.get_data())
        return json_response({"scenario": opened.current.flat(), "pins": [pin.flat() for pin in opened.pinned]})

    return routes


def _known(declared: dict[str, Any], name: str) -> Any:
    if name not in declared:
        raise BadRequest(_("This server does not offer that. Reload the page."))
    return declared[name]
