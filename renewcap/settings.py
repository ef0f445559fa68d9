"""A server's settings, each read from an environment variable named `RENEWCAP_` and the field."""

import difflib
import os
import re
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, IPvAnyNetwork, ValidationError

from renewcap.errors import RenewcapError
from renewcap.language import N_, _

_FAMILY = "RENEWCAP_"
_ALLOWED = {
    "host": N_("an address or host name without a port, such as 127.0.0.1 or 0.0.0.0"),
    "port": N_("a whole number from 0 to 65535"),
    "workers": N_("a whole number from 1 to 64"),
    "prefix": N_("a path of letters, digits, hyphens and underscores, such as /tools/renewcap"),
    "trusted_proxy": N_("addresses or networks between commas, such as 127.0.0.1,10.0.0.0/8"),
    "password": N_("plain text"),
    "time_limit": N_("a number of seconds above 0 and up to 600"),
}


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _between_slashes(path: str) -> str:
    return f"/{path.strip().strip('/')}/".replace("//", "/")


def _listed(value: Any) -> Any:
    return re.findall(r"[^,\s]+", value) if isinstance(value, str) else value


class Settings(BaseModel):
    """`time_limit` is the processor time, in seconds, that one request may spend solving."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    host: str = Field("127.0.0.1", pattern=r"^([\w.-]+|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*)$")
    port: int = Field(8050, ge=0, le=65535)
    # A container sees all of its host's cores, and each worker takes memory.
    workers: int = Field(default_factory=lambda: min(_cores(), 4), ge=1, le=64)
    prefix: Annotated[str, Field(pattern=r"^/([A-Za-z0-9_-]+/)*$"), BeforeValidator(_between_slashes)] = "/"
    trusted_proxy: Annotated[tuple[IPvAnyNetwork, ...], BeforeValidator(_listed)] = ()
    password: str = Field("", repr=False, min_length=0)
    time_limit: float = Field(5, gt=0, le=600)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        """An empty variable counts as not set. `PORT`, which hosting platforms set, stands in for `RENEWCAP_PORT`."""
        variables = {name: _FAMILY + name.upper() for name in cls.model_fields}
        _refuse_misspelt(environment, list(variables.values()))
        if not environment.get(variables["port"]):
            variables["port"] = "PORT"
        try:
            return cls.model_validate(
                {name: environment[key] for name, key in variables.items() if environment.get(key)}
            )
        except ValidationError as error:
            name = str(error.errors()[0]["loc"][0])
            value = "…" if name == "password" else repr(environment[variables[name]][:80])
            message = _("{field} is {value}. It must be {allowed}.")
            raise RenewcapError(message.format(field=variables[name], value=value, allowed=_(_ALLOWED[name]))) from None

    @property
    def bind(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def _refuse_misspelt(environment: Mapping[str, str], known: list[str]) -> None:
    """A slip in the password's name would otherwise leave the server open without a word."""
    endings = [name.removeprefix(_FAMILY) for name in known]
    for name in environment:
        if name.upper().startswith(_FAMILY) and name not in known:
            for ending in difflib.get_close_matches(name.upper().removeprefix(_FAMILY), endings, 1, 0.8):
                message = _("There is no setting {name}. Did you mean {nearest}?")
                raise RenewcapError(message.format(name=name, nearest=_FAMILY + ending))
