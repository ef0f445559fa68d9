"""Explore: the result in a sentence, the key figures, and the charts that follow the controls."""

from renewcap.language import N_
from renewcap.web.components import Tab
from renewcap.web.pages.explore.callbacks import register
from renewcap.web.pages.explore.layout import layout

TAB = Tab("explore", N_("Explore"), layout, register, sidebar=True)
