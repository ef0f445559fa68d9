"""Presentation mode: the result, a chart or two and a few sliders, in type that grows with the window."""

from renewcap.web.pages.presenting.callbacks import register
from renewcap.web.pages.presenting.layout import layout

__all__ = ["layout", "register"]
