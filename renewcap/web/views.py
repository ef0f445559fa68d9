"""What the page can ask of the server. A view turns a checked request into figures and text; it keeps no state."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, ConfigDict

from renewcap.presentation.figure import Figure
from renewcap.scenario import Scenario


class Options(BaseModel):
    """A view's choices besides the scenario. Give each a default and bounds; the page sends those it holds by name."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


Chosen = TypeVar("Chosen", bound=Options)


@dataclass(frozen=True)
class Ask(Generic[Chosen]):
    """`shown` names the charts and slots on screen: compute no others. `draft` is true during a drag."""

    scenario: Scenario
    options: Chosen
    pins: tuple[Scenario, ...] = ()
    shown: frozenset[str] = frozenset()
    draft: bool = False


@dataclass(frozen=True)
class Reply:
    """Each of `charts` goes to the cards of that name, and each of `slots` is HTML from `fragment`.

    A chart given as a string is the reason why it cannot be drawn. `data` is for the tab's own script.
    """

    charts: Mapping[str, Figure | str] = field(default_factory=dict)
    slots: Mapping[str, str] = field(default_factory=dict)
    data: Any = None


@dataclass(frozen=True)
class View:
    """Answers `POST views/<name>`.

    `pins` asks for the pinned scenarios too. A `heavy` view is refreshed only now and then during a drag, as a draft.
    """

    name: str
    build: Callable[[Ask[Any]], Reply]
    options: type[Options] = Options
    pins: bool = False
    heavy: bool = False


@dataclass(frozen=True)
class Export:
    """An entry of the Export menu, answering `POST files/<name>`. `label` is in English."""

    name: str
    label: str
    extension: str
    build: Callable[[Ask[Any]], bytes]
    options: type[Options] = Options
