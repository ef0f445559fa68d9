"""The guided tour: one point at a time, with two charts and a slider to try."""

from renewcap.web.pages.tour.callbacks import register
from renewcap.web.pages.tour.layout import layout

__all__ = ["layout", "register"]
