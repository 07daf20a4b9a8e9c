"""Asking for a file's name, starting where the user last was."""

import contextlib
import os
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QDir, QSettings, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from gui.widgets.text import message_box, show_error
from model.core.errors import InputError
from model.project.exporting import check_export, write_export

_FOLDER_KEY = "folder"
# The tables and pictures opened since the program started. The suggested name of an export may be one of theirs.
_opened: set[Path] = set()


def _folder() -> Path:
    """The last one may be on a share that has gone, or that no longer lets the user in."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    for folder in (str(QSettings().value(_FOLDER_KEY, documents)), documents):
        with contextlib.suppress(OSError, ValueError), os.scandir(folder):
            return Path(folder)
    return Path(QDir.homePath())


def file_stem(title: str) -> str:
    """A title as a name that any file system takes."""
    kept = "".join(letter if letter.isalnum() or letter in "-_" else " " for letter in title)
    return " ".join(kept.split())[:60].strip() or "Untitled"


def ask_open_path(parent: QWidget, title: str, filters: str) -> Path | None:
    name = QFileDialog.getOpenFileName(parent, title, str(_folder()), f"{filters};;All files (*)")[0]
    if not name:
        return None
    _opened.add(path := Path(name))
    QSettings().setValue(_FOLDER_KEY, str(path.parent))
    return path


def ask_save_path(parent: QWidget, title: str, stem: str, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` maps each suffix to its description. The path returned has one of those suffixes."""
    filters = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    start = _folder() / f"{stem}{next(iter(kinds))}"
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(start), ";;".join(filters))
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in kinds:
        path = path.with_name(path.name + filters.get(chosen, next(iter(kinds))))
        # The dialog asked about the name as it was typed, not about this one.
        if os.path.lexists(path):
            box = message_box(parent, QMessageBox.Icon.Question, f"{path.name} already exists. Replace it?")
            box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
            if box.exec() != QMessageBox.StandardButton.Yes:
                return None
    QSettings().setValue(_FOLDER_KEY, str(path.parent))
    return path


def may_export_to(parent: QWidget, path: Path) -> bool:
    try:
        check_export(path, _opened)
    except InputError as error:
        show_error(parent, str(error))
        return False
    return True


def ask_export_path(parent: QWidget, title: str, stem: str, kinds: Mapping[str, str]) -> Path | None:
    path = ask_save_path(parent, title, stem, kinds)
    return path if path and may_export_to(parent, path) else None


def write_or_explain(parent: QWidget, path: Path, content: bytes) -> None:
    try:
        write_export(path, content)
    except InputError as error:
        show_error(parent, str(error))
