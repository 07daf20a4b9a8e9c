"""What all results share, and their form as strict JSON."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum
from typing import Any

import numpy as np
from pydantic import BaseModel

# Metadata for a field that serves the plots and stays out of the JSON.
NOT_IN_JSON = {"json": False}


@dataclass(frozen=True, kw_only=True)
class Result:
    method: str
    status: str = ""  # why there is no number, where there is none
    warnings: tuple[str, ...] = ()


def to_json(value: Any) -> Any:
    """Plain dictionaries, lists and numbers, with None for what is infinite or undefined."""
    if is_dataclass(value):
        return {
            item.name: to_json(getattr(value, item.name)) for item in fields(value) if item.metadata.get("json", True)
        }
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json", exclude_none=True)
    if isinstance(value, str):
        return str(value)
    if isinstance(value, Enum):
        return value.name.lower().replace("_", "-")
    if isinstance(value, Mapping):
        return {key: to_json(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return to_json(value.tolist())
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
