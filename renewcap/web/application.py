"""The Dash app: its first page, its layout in the visitor's language, its callbacks and its other routes."""

import re
from collections.abc import Callable
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

import dash
from dash.development.base_component import Component
from dash.exceptions import CallbackException
from flask import Response, after_this_request, has_request_context, render_template, request, send_file

from renewcap.errors import RenewcapError
from renewcap.language import _, languages, using
from renewcap.presentation.theme import TOKENS, chart_template, css_variables
from renewcap.settings import Settings
from renewcap.web.components import notify
from renewcap.web.frame import layout
from renewcap.web.server.api import api_routes
from renewcap.web.server.callbacks import as_json, check_envelope, checked
from renewcap.web.server.guards import guard
from renewcap.web.server.release1 import release_1_routes
from renewcap.web.server.replies import BadRequest, error_response, json_response, malformed, request_language

# Mantine 3 gives a blank page with the React that Dash loads by default.
dash._dash_renderer._set_react_version("19.2.4")

_IN_WHEEL = Path(__file__).parent / "assets"
ASSETS = _IN_WHEEL if _IN_WHEEL.is_dir() else Path(__file__).parents[2] / "assets"
PLOTLY_PATH = f"vendor/plotly-{version('plotly')}.min.js"
REGENERATOR_PATH = f"vendor/regenerator-{dash.__version__}.js"
# Dash lists these whether or not a layout needs them.
_UNUSED_SCRIPTS = re.compile(r'<script src="[^"]*/dash/(dash_table/|deps/polyfill)[^"]*"></script>\s*')
YEAR = 365 * 24 * 3600


class Dashboard(dash.Dash):
    def callback(self, *dependencies: Any, **options: Any) -> Callable[..., Any]:
        register = super().callback(*dependencies, **options)
        return lambda function: register(checked(function))

    def _add_url(self, name: str, view_func: Callable[..., Any], methods: Any = ("GET",)) -> None:
        """An unknown address is a 404 rather than the page, and a malformed callback a 400 rather than a 500."""

        def strictly() -> Any:
            check_envelope(self.callback_map)
            return view_func()

        if name not in ("_reload-hash", "<path:path>"):
            super()._add_url(name, strictly if name == "_dash-update-component" else view_func, methods)

    def serve_layout(self) -> Response:
        return _unless_unchanged(as_json(self.get_layout()))

    def dependencies(self) -> Response:
        return _unless_unchanged(self._callback_list)

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        language, prefix = request_language(), self.config.requests_pathname_prefix

        @after_this_request
        def remember_language(response: Response) -> Response:
            if request.args.get("lang") in languages():
                response.set_cookie("renewcap-language", language, max_age=YEAR, path=prefix, samesite="Lax")
            response.headers["Cache-Control"] = "no-cache"
            return response

        parts["scripts"] = f'<script src="{prefix}{REGENERATOR_PATH}"></script>' + _UNUSED_SCRIPTS.sub(
            "", parts["scripts"]
        )
        modules = [file.name for file in sorted((ASSETS / "scripts").glob("*.js"))]
        query = f"?{request.query_string.decode(errors='replace')}" if request.query_string else ""
        with using(language):
            boot = {"prefix": prefix, "language": language, "words": _words()}
            boot |= {"template": chart_template(), "darkColours": dict(TOKENS.values())}
            return render_template(
                "page.html", dash=parts, boot=boot, modules=modules, plotly=PLOTLY_PATH, query=query, _=_
            )


def _unless_unchanged(content: Any) -> Response:
    """A second visit then downloads neither the layout nor the list of callbacks."""
    response = json_response(content)
    response.headers["Cache-Control"] = "private, no-cache"
    response.add_etag()
    response.make_conditional(request)
    return response


def _regenerator() -> str:
    """The one part of Dash's polyfill that `dcc` needs. The rest slows the first chart, and no browser lacks it."""
    polyfill = next((Path(dash.__file__).parent / "deps").glob("polyfill@*.min.js")).read_text(encoding="utf-8")
    module = re.search(r"\b305:\[(function.*regeneratorRuntime=.*?),\{\}\],306:", polyfill)
    return f"({module[1]})(null, {{exports: {{}}}});" if module else polyfill


def _script(text: str) -> Response:
    return Response(text, mimetype="text/javascript", headers={"Cache-Control": f"max-age={YEAR}"})


def _words() -> dict[str, str]:
    """What the page must be able to say when the server cannot."""
    return {
        "offline": _("Out of date: the server does not answer. Trying again; your scenario and pins are safe."),
        "waiting": _("Out of date: waiting for the server."),
        "signIn": _("Out of date: you need to sign in again. Your scenario and pins are safe."),
        "busy": _("The server is busy with other people's long calculations. Trying again in a moment."),
        "fault": _("The server could not work this out. Undo the last change, or tell its administrator."),
        "dismiss": _("Dismiss"),
        "notKept": _("This browser keeps nothing between visits. Export the pins to keep them."),
    }


def _page() -> Component:
    """`connection.js` adds the page's query to Dash's request for the layout."""
    asked = has_request_context() and request.path.endswith("_dash-layout")
    with using(request_language() if asked else languages()[0]):
        return layout.page(request.query_string.decode(errors="replace") if asked else "")


def _explain(error: Exception) -> None:
    """A callback that raises one of the library's errors changes nothing, and the user is told why."""
    if isinstance(error, BadRequest) or not isinstance(error, RenewcapError):
        raise error
    with using(request_language()):
        notify(str(error), "fault")


def create_app(settings: Settings | None = None) -> dash.Dash:
    """The dashboard and the HTTP API. Settings default to the environment's."""
    settings = settings or Settings.from_environment()
    prefix = settings.prefix
    app = Dashboard(
        __name__,
        assets_folder=str(ASSETS),
        assets_ignore=r"\.js$",  # they are modules, which page.js imports
        url_base_pathname=prefix,
        title="renewcap",
        update_title="",
        suppress_callback_exceptions=True,  # a tab's components come and go
        on_error=_explain,
    )
    app.layout = _page
    layout.register(app)
    server = app.server
    plotly = str(files("plotly") / "package_data" / "plotly.min.js")
    server.add_url_rule(prefix + PLOTLY_PATH, "plotly", lambda: send_file(plotly, max_age=YEAR))
    server.add_url_rule(prefix + "theme.css", "theme", lambda: Response(css_variables(), mimetype="text/css"))
    server.add_url_rule(prefix + REGENERATOR_PATH, "regenerator", lambda: _script(_regenerator()))
    server.register_blueprint(api_routes(), url_prefix=f"{prefix}api/v1")
    server.register_blueprint(release_1_routes(), url_prefix=prefix)
    server.register_error_handler(CallbackException, lambda _error: error_response(malformed("outputs")))
    guard(server, settings)
    return app
