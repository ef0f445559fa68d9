"""Modules of release 1 that have moved. Their old import paths go on working."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_FOLDERS = {
    "presentation.explore": ("charts", "time_charts", "support_charts", "value_charts"),
    "presentation.compare": ("comparison", "overlay"),
    "presentation.data": ("calibration",),
    "presentation.method": ("model_limits",),
    "web.server": ("api", "guards", "limits", "logs", "memory", "openapi", "static_files"),
}
MOVED = {
    f"renewcap.{folder.partition('.')[0]}.{name}": f"renewcap.{folder}.{name}"
    for folder, names in _FOLDERS.items()
    for name in names
}
MOVED |= {f"renewcap.presentation.exports.{name}": f"renewcap.presentation.{name}" for name in ("contours", "parts")}
MOVED["renewcap.analysis.withdrawal.rest"] = "renewcap.analysis.withdrawal.steady_state"


class _OldPaths(MetaPathFinder, Loader):
    def find_spec(self, name: str, *_where: object, **_target: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def keep_old_paths() -> None:
    sys.meta_path.append(_OldPaths())
