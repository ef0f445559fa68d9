"""Translation and number formats, in the language of the current request."""

from renewcap.language.catalogue import N_, _, current_language, languages, ngettext, using
from renewcap.language.numbers import exact, money, number, percent, rounded

__all__ = [
    "N_",
    "_",
    "current_language",
    "exact",
    "languages",
    "money",
    "ngettext",
    "number",
    "percent",
    "rounded",
    "using",
]
