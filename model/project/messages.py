"""Turns pydantic's validation errors into one plain message with the path of the key."""

from typing import Any

from pydantic import ValidationError

from model.core.errors import ProjectError

_TAG_KEYS = ("kind", "distribution")
_OBJECT = "must be an object in {{ }}"
_REASONS = {
    "missing": "is required",
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "int_parsing": "must be a whole number",
    "int_from_float": "must be a whole number",
    "finite_number": "must be a finite number",
    "string_type": "must be text in quotes",
    "bool_type": "must be true or false",
    "tuple_type": "must be a list in [ ]",
    "dict_type": _OBJECT,
    "model_type": _OBJECT,
    "model_attributes_type": _OBJECT,
    "greater_than": "must be greater than {gt:g}",
    "greater_than_equal": "must be at least {ge:g}",
    "less_than": "must be less than {lt:g}",
    "less_than_equal": "must be at most {le:g}",
    "literal_error": "must be {expected}",
    "too_short": "needs at least {min_length} entries",
    "too_long": "has more than the limit of {max_length} entries",
    "string_too_long": "is longer than the limit of {max_length} characters",
    "union_tag_invalid": "must be one of {expected_tags}",
    "union_tag_not_found": "is required",
}


def explain(error: ValidationError, data: Any) -> ProjectError:
    first = error.errors(include_url=False, include_input=False)[0]
    path = _key_path(first["loc"], data)
    context = first.get("ctx", {})
    cause = context.get("error")
    if isinstance(cause, ProjectError) and not path:
        return cause
    if isinstance(cause, ProjectError):
        return ProjectError(cause.reason, ".".join([*path, cause.field] if cause.field else path))
    if "discriminator" in context:
        path.append(context["discriminator"].strip("'"))
    template = _REASONS.get(first["type"])
    reason = template.format(**context) if template else str(cause or first["msg"])
    return ProjectError(reason, ".".join(path))


def _key_path(location: tuple[int | str, ...], data: Any) -> list[str]:
    """The location without the union tags that pydantic puts among the keys."""
    path, tag_passed = [], False
    for part in location:
        if not tag_passed and isinstance(data, dict) and any(data.get(key) == part for key in _TAG_KEYS):
            tag_passed = True
            continue
        path.append(str(part))
        tag_passed = False
        try:
            data = data[part]
        except (LookupError, TypeError):
            data = None
    return path
