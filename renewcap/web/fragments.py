"""HTML made on the server. Jinja escapes every value, so a user's text stays text."""

from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from renewcap import language

_templates = Environment(
    loader=PackageLoader("renewcap.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
_templates.globals |= {
    name: getattr(language, name) for name in ("_", "ngettext", "number", "rounded", "money", "percent")
}


def fragment(template: str, **values: Any) -> str:
    """Render `templates/<template>.html`, in which `_`, `ngettext` and the number formats are at hand."""
    return _templates.get_template(f"{template}.html").render(values)
