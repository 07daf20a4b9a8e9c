"""Keeps a copy of unsaved work, so that a crash loses at most the last moment of it."""

import contextlib
import json
import secrets
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from app.faults import home
from gui.dialogs.recovery import Copy
from gui.session import Job, Session
from model.core.errors import InputError
from model.disk.files import write_atomically
from model.project.schema import Project
from model.project.storage import SUFFIX, load, save

_DELAY_MS = 1000
_HELD = QLockFile.LockError.LockFailedError


@dataclass(frozen=True)
class Origin:
    """A project's file, and the revision of it that the edits began from; empty if that is not known."""

    path: Path
    revision: str


class RecoveryFile:
    """A project, its origin, and a lock that its program holds."""

    def __init__(self, path: Path) -> None:
        self.path, self._origin = path, path.with_suffix(".origin")
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        # Only the death of its program frees a lock, however old it is.
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        """False only if a running program holds it: a disk too full for a lock must not hide a copy."""
        with contextlib.suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        return self._lock.isLocked() or self._lock.tryLock(0) or self._lock.error() != _HELD

    def release(self) -> None:
        self._lock.unlock()

    def write(self, project: Project, origin: Origin | None) -> None:
        write_atomically(self._origin, json.dumps([str(origin.path), origin.revision]).encode() if origin else b"")
        save(project, self.path)

    def origin(self) -> Origin | None:
        with contextlib.suppress(OSError, ValueError, TypeError):
            text = self._origin.read_text(encoding="utf-8")
            # Release 1.0 wrote the bare path.
            name, revision = json.loads(text) if text.startswith("[") else (text, "")
            return Origin(Path(name), str(revision)) if name else None
        return None

    def discard(self) -> None:
        for path in (self.path, self._origin):
            with contextlib.suppress(OSError):
                path.unlink(missing_ok=True)
        self.release()


@dataclass(frozen=True)
class Abandoned:
    file: RecoveryFile
    origin: Origin | None
    project: Project | None  # None if it cannot be read
    listing: Copy


def find_abandoned() -> list[Abandoned]:
    """Claims every copy that no running Footwall holds. The latest is first."""
    found = []
    with contextlib.suppress(OSError):
        for file in map(RecoveryFile, (home() / "recovery").glob(f"*{SUFFIX}")):
            if file.claim():
                try:
                    found.append(_examine(file))
                except OSError:
                    file.release()
    return sorted(found, key=lambda each: each.listing.edited, reverse=True)


def _examine(file: RecoveryFile) -> Abandoned:
    edited, origin = datetime.fromtimestamp(file.path.stat().st_mtime), file.origin()
    try:
        project, fault = load(file.path), ""
    except InputError as error:
        project, fault = None, f"This copy cannot be opened: {error}. It is in {file.path}."
    title = (project.info.title if project else "") or "Untitled"
    name, folder = (origin.path.name, str(origin.path.parent)) if origin else (title, "")
    return Abandoned(file, origin, project, Copy(name, edited, folder, fault))


class Autosave(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.file = RecoveryFile(home() / "recovery" / f"{secrets.token_hex(8)}{SUFFIX}")
        self._origin: Origin | None = None
        self._unsaved = self._warned = False
        self._writing: RecoveryFile | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._write)

    def adopt(self, file: RecoveryFile) -> None:
        """Goes on in the file that was recovered, so that there is never a moment without a copy."""
        self.file.discard()
        self.file = file

    def follow(self, unsaved: bool, origin: Origin | None) -> None:
        self._unsaved, self._origin = unsaved, origin
        if not unsaved:
            self._timer.stop()
            self.file.discard()
        elif not self._timer.isActive():
            self._timer.start()

    def _write(self) -> None:
        if self._writing:
            self._timer.start()
            return
        self._writing = file = self.file
        project, origin = self._session.whole, self._origin
        file.claim()
        self._session.job_requested.emit(Job("", lambda _: file.write(project, origin), self._written, self._failed))

    def _written(self, _: object = None) -> None:
        file, self._writing = self._writing, None
        if file and not (self._unsaved and file is self.file):
            file.discard()

    def _failed(self, message: str) -> None:
        self._written()
        if not self._warned:
            self._warned = True
            self._session.notice.emit(f"Unsaved work is not being kept for recovery, so save often. {message}")
