"""Writing a report, a figure or a table, which may never take the place of the user's own work."""

import os
import re
from collections.abc import Collection
from pathlib import Path

from model.core.errors import InputError
from model.disk.drafts import patiently
from model.disk.files import same_file, unicode_encoding, unwritable, write_atomically
from model.project.storage import LARGEST_FILE, SUFFIX

_PROJECT_MARK = re.compile(r'"format"\s*:\s*"footwall"')


def write_export(path: Path, content: bytes) -> None:
    write_atomically(path, content, lambda: check_export(path))


def check_export(path: Path, inputs: Collection[Path] = ()) -> None:
    """Refuses a project's name, a project under any other name, and any of the files in `inputs`."""
    if any(Path(name).suffix.lower() == SUFFIX for name in (path, os.path.realpath(path))):
        raise InputError(f"{path} has a project's name, and an export never replaces a project. Choose another name.")
    if _holds_a_project(path):
        raise InputError(f"{path} holds a project, and an export never replaces one. Choose another name.")
    if any(same_file(path, entry) for entry in inputs):
        raise InputError(f"{path} was read as an input, and an export never replaces one. Choose another name.")


def _holds_a_project(path: Path) -> bool:
    """Whether a file is a project, even one that is damaged, or from a newer Footwall."""
    try:
        if not path.is_file():
            return False
        with patiently(lambda: path.open("rb")) as file:
            content = file.read(4096)
            encoding = unicode_encoding(content)
            if not content.decode(encoding, "replace").lstrip().startswith("{"):
                return False
            content += file.read(LARGEST_FILE)
    except OSError as error:
        raise unwritable(path, error) from error
    return bool(_PROJECT_MARK.search(content.decode(encoding, "replace")))
