"""Reading text as people save it, and writing files so that a failure loses nothing."""

import codecs
import contextlib
import errno
import os
from collections.abc import Callable
from pathlib import Path

from model.core.errors import InputError
from model.disk.access import copy_access
from model.disk.drafts import draft_beside, is_lock, patiently, put_in_place, remove_leftovers, set_aside_by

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
        with patiently(lambda: path.open("rb")) as file:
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


def same_file(first: Path, second: Path) -> bool:
    """Whether two paths lead to one file, through links, drive letters and differences of case."""
    with contextlib.suppress(OSError):
        return first.samefile(second)
    return False


def unwritable(path: Path, error: OSError, earlier: str = "Any earlier file is unchanged.") -> InputError:
    advice = " Close it in any other program, or choose another folder." if is_lock(error) else ""
    return InputError(f"{path} cannot be written: {error.strerror or error}. {earlier}{advice}")


def write_atomically(path: Path, content: bytes, check: Callable[[], None] = lambda: None) -> None:
    """Replace `path` in one step: whatever goes wrong, an earlier file stays whole.

    `check` is called just before that step, and may raise an InputError to stop it.
    """
    target = Path(os.path.realpath(path))
    draft = draft_beside(target)
    try:
        _write_draft(draft, target, content)
        put_in_place(draft, target, check)
    except OSError as error:
        if os.path.lexists(aside := set_aside_by(draft)):
            raise unwritable(path, error, f"The earlier file is now {aside}.") from error
        raise unwritable(path, error) from error
    finally:
        if not os.path.lexists(set_aside_by(draft)):
            with contextlib.suppress(OSError):
                draft.unlink(missing_ok=True)
    remove_leftovers(target)


def _write_draft(draft: Path, target: Path, content: bytes) -> None:
    # Renaming would get round a read-only file on Linux, and put a file in the place of a device.
    if (replacing := target.exists()) and not target.is_file():
        raise OSError(errno.EINVAL, "it is not an ordinary file")
    if replacing and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    with draft.open("xb") as file:
        if replacing:
            copy_access(target, file.fileno())
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
