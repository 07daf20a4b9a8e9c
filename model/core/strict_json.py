"""Results as strict JSON."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Any

import numpy as np
from pydantic import BaseModel

# Metadata for a field that serves the plots and stays out of the JSON.
NOT_IN_JSON = {"json": False}


def to_json(value: Any) -> Any:
    """Plain dictionaries, lists and numbers, with None for what is infinite or undefined.

    A dataclass gives its fields, and the properties that it lists in DERIVED_KEYS.
    """
    if is_dataclass(value):
        keys = [item.name for item in fields(value) if item.metadata.get("json", True)]
        return {key: to_json(getattr(value, key)) for key in (*keys, *getattr(value, "DERIVED_KEYS", ()))}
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
