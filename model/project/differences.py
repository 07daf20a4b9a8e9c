"""The changes that turn one case into another."""

from collections.abc import Iterator, Mapping
from typing import Any

from model.inputs.declaration import Section
from model.project.studies import RandomField


def differences(path: str, parent: Any, own: Any) -> Iterator[tuple[str, Any]]:
    """Each path and its value, as far down as they can go, so that all else still follows the parent."""
    if own == parent:
        return
    if isinstance(own, Section) and _is_like(own, parent):
        derived = [key for source, keys in own.DERIVED.items() if getattr(own, source) is not None for key in keys]
        for key in type(own).model_fields:
            if key not in derived:
                yield from differences(f"{path}.{key}", getattr(parent, key), getattr(own, key))
    elif isinstance(own, Mapping) and isinstance(parent, Mapping) and own.keys() >= parent.keys():
        for key, value in own.items():
            yield from differences(f"{path}.{key}", parent.get(key), value)
    elif _extends_list_of_sections(own, parent):
        for index, entry in enumerate(own):
            yield from differences(f"{path}.{index}", parent[index] if index < len(parent) else None, entry)
    else:
        yield path, own


def _is_like(own: Section, parent: Any) -> bool:
    """A section that is described another way, such as a crack by distance and not by depth, is changed whole."""
    if type(own) is not type(parent) or getattr(own, "distribution", None) != getattr(parent, "distribution", None):
        return False
    if isinstance(own, RandomField):
        # Its keys have nothing to do with each other.
        return True
    keys = type(own).model_fields
    has_parts = any(isinstance(getattr(section, key), Section) for section in (own, parent) for key in keys)
    return has_parts or all(getattr(own, key) is not None or getattr(parent, key) is None for key in keys)


def _extends_list_of_sections(own: Any, parent: Any) -> bool:
    both_lists = isinstance(own, tuple) and isinstance(parent, tuple)
    return both_lists and len(own) >= len(parent) and all(isinstance(entry, Section) for entry in own)
