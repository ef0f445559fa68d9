"""The Dash app: its first page, its layout in the visitor's language, and its routes."""

import re
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

from dash import Dash
from dash.development.base_component import Component
from flask import Response, after_this_request, has_request_context, request, send_file

from renewcap.language import languages, using
from renewcap.presentation.theme import css_variables
from renewcap.settings import Settings
from renewcap.web.boot import boot_data
from renewcap.web.contents import EXPORTS, VIEWS
from renewcap.web.fragments import fragment
from renewcap.web.routes import page_routes
from renewcap.web.server.api import api_routes
from renewcap.web.server.guards import guard
from renewcap.web.server.replies import request_language
from renewcap.web.shell import page
from renewcap.web.uploads import upload_routes

_IN_WHEEL = Path(__file__).parent / "assets"
ASSETS = (_IN_WHEEL if _IN_WHEEL.is_dir() else Path(__file__).parents[2] / "assets") / "old"
PLOTLY_PATH = f"vendor/plotly-{version('plotly')}.min.js"
# Dash lists these whether or not a layout needs them.
_UNUSED_SCRIPTS = re.compile(r'<script src="[^"]*/dash/(dcc/|dash_table/|deps/polyfill)[^"]*"></script>\s*')
YEAR = 365 * 24 * 3600


class Dashboard(Dash):
    def _add_url(self, name: str, *arguments: Any, **options: Any) -> None:
        """Views take the place of server callbacks, and an unknown address is a 404 rather than the page."""
        if name not in ("_dash-update-component", "_reload-hash", "<path:path>"):
            super()._add_url(name, *arguments, **options)

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        language, prefix = request_language(), self.config.requests_pathname_prefix

        @after_this_request
        def remember_language(response: Response) -> Response:
            # Dash asks for the layout without the address's query, so the language travels in a cookie.
            if request.args.get("lang") in languages():
                response.set_cookie("renewcap-language", language, max_age=YEAR, path=prefix, samesite="Lax")
            response.headers["Cache-Control"] = "no-cache"
            return response

        with using(language):
            boot = boot_data(prefix, request.query_string.decode(errors="replace"))
            modules = [file.name for file in sorted((ASSETS / "js").glob("*.js"))]
            parts["scripts"] = _UNUSED_SCRIPTS.sub("", parts["scripts"])
            return fragment("index", dash=parts, boot=boot, modules=modules, plotly=PLOTLY_PATH)


def _layout() -> Component:
    with using(request_language() if has_request_context() else languages()[0]):
        return page()


def create_app(settings: Settings | None = None) -> Dash:
    """The dashboard and the HTTP API. Settings default to the environment's."""
    settings = settings or Settings.from_environment()
    prefix = settings.prefix
    app = Dashboard(
        __name__,
        assets_folder=str(ASSETS),
        assets_ignore=r"\.js$",  # they are modules, which main.js imports
        url_base_pathname=prefix,
        title="renewcap",
        update_title="",
        suppress_callback_exceptions=True,
    )
    app.layout = _layout
    server = app.server
    server.register_blueprint(page_routes(VIEWS, EXPORTS), url_prefix=prefix)
    plotly = str(files("plotly") / "package_data" / "plotly.min.js")
    server.add_url_rule(prefix + PLOTLY_PATH, "plotly", lambda: send_file(plotly, max_age=YEAR))
    server.add_url_rule(prefix + "theme.css", "theme", lambda: Response(css_variables(), mimetype="text/css"))
    server.register_blueprint(api_routes(), url_prefix=f"{prefix}api/v1")
    server.register_blueprint(upload_routes(), url_prefix=f"{prefix}data")
    guard(server, settings)
    return app
