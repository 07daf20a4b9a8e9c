"""Standard output and error, which may be missing, full, or closed at the other end."""

import contextlib
import errno
import io
import os
from pathlib import Path
from typing import TextIO


class GuardedStream(io.TextIOBase):
    """Never raises. It keeps the first error, and drops whatever is written after it."""

    def __init__(self, stream: TextIO | None) -> None:
        # A windowed build has no streams, and a Windows pipe cannot take Greek letters unless told to.
        self._stream = stream or io.StringIO()
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
        self._error: OSError | None = None

    @property
    def fault(self) -> str:
        """Why output was lost; empty if none was, or if its reader had merely gone, as after `| head`."""
        # Windows gives a closed pipe as an invalid argument.
        if self._error is None or self._error.errno in (errno.EPIPE, errno.EINVAL):
            return ""
        return str(self._error.strerror or self._error)

    def writable(self) -> bool:
        return self._error is None

    def write(self, text: str) -> int:
        try:
            if self.writable():
                self._stream.write(text)
        except OSError as error:
            self._give_up(error)
        return len(text)

    def flush(self) -> None:
        try:
            if self.writable() and not self._stream.closed:
                self._stream.flush()
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        self._error = error
        # Python would try its buffer again on exit, and complain.
        with contextlib.suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())
