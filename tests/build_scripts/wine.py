"""A private Wine with no screen, and the means to hold its files, press its buttons and read its registry."""

import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

OK, CANCEL, RETRY = 1, 2, 4
PATIENCE = 300


def wait_until(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("Wine did not get there.")
        time.sleep(0.05)


class Wine:
    def __init__(self, folder: Path) -> None:
        self.folder, self.drive = folder, folder / "prefix" / "drive_c"
        self.stand_in, self._press = folder / "stand_in.exe", folder / "press.exe"
        self._environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            # Otherwise Wine offers to download Mono and Gecko, and writes Linux menu entries.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
        }

    def boot(self) -> None:
        for program in (self.stand_in, self._press):
            script = Path(__file__).with_name(f"{program.stem}.nsi")
            subprocess.run(["makensis", "-V2", f"-DOUTPUT={program}", script], check=True)
        assert self.run("reg", "add", r"HKCU\Software\Wine\Drivers", "/v", "Graphics", "/d", "null") == 0
        # The driver is chosen when a session starts.
        self.shut_down()
        self._server("--persistent")
        assert self.run("wineboot") == 0

    def shut_down(self) -> None:
        self._server("--kill")
        self._server("--wait")

    def _server(self, option: str) -> None:
        subprocess.run(["wineserver", option], env=self._environment, stdout=subprocess.DEVNULL, timeout=PATIENCE)

    def windows_path(self, path: Path) -> str:
        inside = path.is_relative_to(self.drive)
        return (f"C:/{path.relative_to(self.drive)}" if inside else f"Z:{path}").replace("/", "\\")

    def start(self, *words: str | Path, largest_file: int | None = None) -> subprocess.Popen[bytes]:
        limit = [] if largest_file is None else ["prlimit", f"--fsize={largest_file}"]
        # Python ignores SIGXFSZ. While that holds, a write beyond the limit fails, as on a full disk.
        return subprocess.Popen(
            [*limit, "wine", *words],
            env=self._environment,
            cwd=self.folder,
            restore_signals=False,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )

    def run(self, *words: str | Path, largest_file: int | None = None) -> int:
        return self.start(*words, largest_file=largest_file).wait(PATIENCE)

    @contextmanager
    def running(self, program: Path, holding: Path | None = None) -> Iterator[None]:
        """Keeps a stand-in running, with a file open or with a folder as its present one."""
        signal = self.drive / "signal"
        hold = [f"/HOLD={self.windows_path(holding)}"] if holding else []
        process = self.start(program, f"/SIGNAL={self.windows_path(signal)}", *hold)
        wait_until(signal.exists)
        try:
            yield
        finally:
            signal.unlink()
            process.wait(PATIENCE)

    def press(self, button: int, beside: int | None = None) -> None:
        assert self.run(self._press, f"/AWAIT={beside or button}", f"/PRESS={button}") == 0

    def wait_for(self, button: int) -> None:
        assert self.run(self._press, f"/AWAIT={button}") == 0

    def registry(self, key: str) -> dict[str, str]:
        """Every value under the key, by its path from there. A default value's name is @."""
        export, values, below = self.drive / "export.reg", {}, ""
        if self.run("reg", "export", key, self.windows_path(export), "/y"):
            return {}
        for line in export.read_text(encoding="utf-16").splitlines():
            if line.startswith("["):
                below = line[len(key) + 2 : -1]
            elif "=" in line:
                name, value = (part.removeprefix('"').removesuffix('"') for part in line.split("=", 1))
                values[f"{below}\\{name}".lstrip("\\")] = value.replace('\\"', '"').replace("\\\\", "\\")
        return values
