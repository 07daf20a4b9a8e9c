"""Reading text as people save it, and writing files so that a failure loses nothing."""

import codecs
import contextlib
import errno
import os
import secrets
import shutil
from pathlib import Path

from model.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_limited(path: Path, limit: int) -> bytes:
    """The file's bytes, refused without reading on if there are more than `limit`."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from error
    if len(content) > limit:
        raise InputError(f"is larger than the limit of {limit / 2**20:g} MB")
    return content


def unicode_encoding(content: bytes) -> str:
    """The Unicode encoding that a byte-order mark or the zero bytes show; otherwise UTF-8."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:256]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return "utf-8"


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` in one step: whatever goes wrong, an earlier file stays whole."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".footwall-{secrets.token_hex(6)}.tmp"
    try:
        # Renaming would get round a read-only file on Linux.
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "the file is read-only")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        advice = ""
        if isinstance(error, PermissionError):
            advice = " Close it in any other program, or choose another folder."
        raise InputError(
            f"{path} cannot be written: {error.strerror or error}. Any earlier file is unchanged.{advice}"
        ) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink(missing_ok=True)
