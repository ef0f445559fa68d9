"""The dashboard: a Dash layout, and the routes that its scripts call."""

from renewcap.web.application import create_app

__all__ = ["create_app"]
