"""A file is written as a draft beside its target, and then takes its place."""

import contextlib
import ctypes
import errno
import re
import secrets
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

Outcome = TypeVar("Outcome")

_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)  # seconds
_ABANDONED_AFTER = 600  # seconds
_LEFTOVER = re.compile(r"\.footwall-[0-9a-f]{12}\.(tmp|old)")
# Windows's own codes, which Python gives as EINVAL: a file that cannot be moved, or is mapped.
_HELD = (1175, 1176, 1177, 1224)
# An invalid function, no right to set an access list, not supported, an invalid parameter.
_CANNOT_MERGE = (1, 5, 50, 87)
_IGNORE_MERGE_ERRORS = 2
_WINDOWS = sys.platform == "win32"


def draft_beside(target: Path) -> Path:
    return target.parent / f".footwall-{secrets.token_hex(6)}.tmp"


def is_lock(error: OSError) -> bool:
    return error.errno in (errno.EACCES, errno.EBUSY, errno.ETXTBSY) or getattr(error, "winerror", 0) in _HELD


def patiently(attempt: Callable[[], Outcome]) -> Outcome:
    """A sync client or a virus scanner holds a file for a moment after each change."""
    for pause in _PAUSES:
        try:
            return attempt()
        except OSError as error:
            if not is_lock(error):
                raise
        time.sleep(pause)
    return attempt()


def put_in_place(draft: Path, target: Path, check: Callable[[], None]) -> None:
    """Replaces the target with its draft.

    `check` is called before each try, since whoever holds the target may be changing it.
    """

    def attempt(merging: bool) -> None:
        check()
        if merging and target.exists():
            _replace_keeping_access(draft, target)
        else:
            draft.replace(target)

    try:
        patiently(lambda: attempt(_WINDOWS))
    except OSError as error:
        if getattr(error, "winerror", 0) not in _CANNOT_MERGE:
            raise
        attempt(merging=False)


def _replace_keeping_access(draft: Path, target: Path) -> None:
    # Without a name to move the target to, a failure half way would delete it.
    aside = set_aside_by(draft)
    try:
        _replace_file(target, draft, aside)
    except OSError:
        if aside.exists() and not target.exists():
            patiently(lambda: aside.rename(target))
        raise


def _replace_file(target: Path, draft: Path, aside: Path) -> None:
    """Replaces a file on Windows.

    Unlike a rename, Windows's ReplaceFile keeps the target's access list, streams and creation time.
    """
    if sys.platform == "win32":
        replace = ctypes.WinDLL("kernel32", use_last_error=True).ReplaceFileW
        replace.argtypes = [*[ctypes.c_wchar_p] * 3, ctypes.c_uint32, ctypes.c_void_p, ctypes.c_void_p]
        if not replace(str(target), str(draft), str(aside), _IGNORE_MERGE_ERRORS, None, None):
            raise ctypes.WinError(ctypes.get_last_error())


def set_aside_by(draft: Path) -> Path:
    """Where the earlier file is while Windows puts `draft` in its place."""
    return draft.with_suffix(".old")


def remove_leftovers(written: Path) -> None:
    """Removes what killed programs left in the folder of a file that has just been written."""
    with contextlib.suppress(OSError):
        # A file server's clock may differ from this computer's.
        now = written.stat().st_mtime
        for path in written.parent.glob(".footwall-*"):
            with contextlib.suppress(OSError):
                if _LEFTOVER.fullmatch(path.name) and _is_spent(path, now):
                    path.unlink()


def _is_spent(path: Path, now: float) -> bool:
    """A draft and an earlier file together were stopped half way, and may be the only copies."""
    if path.suffix == ".old":
        return not path.with_suffix(".tmp").exists()
    return now - path.stat().st_mtime > _ABANDONED_AFTER and not set_aside_by(path).exists()
