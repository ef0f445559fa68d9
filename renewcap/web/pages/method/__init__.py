"""Method: the model in plain words and in equations, its limits, and the checks behind the numbers."""

from renewcap.language import N_
from renewcap.web.components import Tab
from renewcap.web.pages.method.callbacks import register
from renewcap.web.pages.method.layout import layout

TAB = Tab("method", N_("Method"), layout, register)
