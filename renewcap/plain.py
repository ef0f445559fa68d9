"""Results as read-only arrays, and as JSON-ready lists and dicts."""

from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array


def plain(value: Any) -> Any:
    """A result, or any part of one, as JSON-ready lists and dicts."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    return plain_fields(value) if is_dataclass(value) else value


def plain_fields(result: Any) -> dict[str, Any]:
    return {field.name: plain(getattr(result, field.name)) for field in fields(result)}
