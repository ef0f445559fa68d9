"""The dashboard: a Dash app, and the HTTP API beside it."""

from renewcap.web.application import create_app

__all__ = ["create_app"]
