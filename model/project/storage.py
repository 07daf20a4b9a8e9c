"""Reading and writing the project file."""

import hashlib
import json
import os
from pathlib import Path
from typing import Any

import numpy as np

from model.core.errors import InputError, ProjectError
from model.disk.files import read_limited, unicode_encoding, write_atomically
from model.project.schema import FORMAT_VERSION, Project

SUFFIX = ".footwall"
LARGEST_FILE = 32 * 2**20
DEEPEST_NESTING = 16
# With every list at its limit, a project has about 1.5 million.
MOST_ENTRIES = 2_000_000
_ALWAYS_WRITTEN = ("format", "version", "info", "slope")


class ChangedOnDisk(ProjectError):
    """The file is not the revision that was opened or last saved, but `revision`."""

    def __init__(self, path: Path, revision: str) -> None:
        super().__init__(f"{path} has been changed by someone else")
        self.revision = revision


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file. Raises ProjectError with the cause and, where there is one, the field."""
    return load_revision(Path(path))[0]


def load_revision(path: Path) -> tuple[Project, str]:
    """The project, and a digest of its file: on a share, a file's time does not show whether it has changed."""
    try:
        content = read_limited(path, LARGEST_FILE)
    except InputError as error:
        raise ProjectError(f"the file {error}") from error
    try:
        return loads(content.decode(unicode_encoding(content))), hashlib.sha256(content).hexdigest()
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ProjectError(
            f"line {line} is not Unicode text; if this is a project file, save it again as UTF-8"
        ) from None


def loads(text: str) -> Project:
    """Read a project from the text of its file."""
    data = _parse(text)
    if not isinstance(data, dict) or data.get("format") != "footwall":
        raise ProjectError('this is not a Footwall project, which has "format": "footwall"', "format")
    version = data.get("version")
    if isinstance(version, bool) or not isinstance(version, int | float):
        raise ProjectError("must be a whole number", "version")
    if version > FORMAT_VERSION:
        raise ProjectError(
            f"the file is from a newer Footwall (format {version}; this one reads up to {FORMAT_VERSION}). "
            "Update Footwall to open it",
            "version",
        )
    return Project.validated(data)


def save(project: Project, path: str | os.PathLike[str]) -> None:
    """Write a project file atomically. Raises ProjectError, and leaves any earlier file whole."""
    save_revision(project, Path(path), over=None)


def save_revision(project: Project, path: Path, over: str | None) -> str:
    """Returns the new revision. With `over`, raises ChangedOnDisk if any other revision would be lost."""
    content = dumps(project).encode()
    if len(content) > LARGEST_FILE:
        raise ProjectError(f"the project is over the {LARGEST_FILE // 2**20} MB that a file may hold")
    revision = hashlib.sha256(content).hexdigest()

    def check() -> None:
        if over is not None and path.exists():
            with path.open("rb") as file:
                digest = hashlib.file_digest(file, "sha256").hexdigest()
            if digest not in (over, revision):
                raise ChangedOnDisk(path, digest)

    try:
        write_atomically(path, content, check)
    except ChangedOnDisk:
        raise
    except InputError as error:
        raise ProjectError(str(error)) from error
    return revision


def dumps(project: Project) -> str:
    """The text of the project's file: keys in the schema's order, untouched sections left out."""
    untouched = {
        key
        for key, field in Project.model_fields.items()
        if key not in _ALWAYS_WRITTEN and getattr(project, key) == field.get_default(call_default_factory=True)
    }
    data = project.model_dump(mode="json", exclude_none=True, exclude=untouched)
    for entry in data.get("cases", ()):
        if not entry["changes"]:
            del entry["changes"]
    return _layout(data, "") + "\n"


def _layout(value: Any, indent: str) -> str:
    """Indented JSON with each list of plain values on one line, so that a survey is a plane a line."""
    inner = indent + "  "
    if isinstance(value, dict) and value:
        lines = (f"{inner}{_layout(key, '')}: {_layout(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict | list):
        return "[\n" + ",\n".join(inner + _layout(item, inner) for item in value) + f"\n{indent}]"
    return _ENCODER.encode(value)


_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False)


def _parse(text: str) -> Any:
    if not text.strip():
        raise ProjectError("the file is empty")
    if sum(map(text.count, "[{,:")) > MOST_ENTRIES and _entries(text) > MOST_ENTRIES:
        raise ProjectError(f"the file has more than the limit of {MOST_ENTRIES:,} keys and values")
    too_deep = ProjectError(f"the file is nested more than {DEEPEST_NESTING} levels deep")
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except RecursionError:
        raise too_deep from None
    except json.JSONDecodeError as error:
        cut_short = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the file ends too early; it may have been cut short" if cut_short else error.msg.lower()
        raise ProjectError(f"not valid JSON at line {error.lineno}, column {error.colno}: {cause}") from None
    except ProjectError:
        raise
    except ValueError:
        raise ProjectError("the file holds a number with too many digits") from None
    level = [data]
    for _ in range(DEEPEST_NESTING):
        level = [
            child
            for parent in level
            if isinstance(parent, dict | list)
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(child, dict | list)
        ]
    if level:
        raise too_deep
    return data


def _entries(text: str) -> int:
    """About how many keys, numbers, lists and objects there are: parsed, each takes some thirty times its room."""
    letters = np.frombuffer(text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b""), np.uint8)
    unquoted = letters[~np.logical_xor.accumulate(letters == ord('"'))].tobytes()
    # Strings are left out, since one list of them, the report's parts, has no limit.
    return sum(map(unquoted.count, b"[{,:")) - unquoted.count(b'",')


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise ProjectError("this key is given twice in one object", key[:100])
        result[key] = value
    return result
