"""Sets up what is missing, then runs, tests, checks, builds or benchmarks Footwall. It needs only Python."""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from build_scripts import system  # noqa: E402

ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
# For whatever starts in the user's folder. Without it, `-m` imports an app.py or a numpy.py that lies there.
ISOLATED = "-I"
PYTEST = ["-m", "pytest", "--numprocesses", "auto", "--dist", "worksteal"]

# Each command's help, the extra that it installs, and what it runs.
COMMANDS: dict[str, tuple[str, str, list[list[str]]]] = {
    "run": ("open the window; further arguments go to footwall", "", [[ISOLATED, "-m", "app"]]),
    "test": ("run the tests, bar the slow ones; further arguments go to pytest", "dev", [PYTEST]),
    "test-slow": ("run the long sweeps, and the tests of every example", "dev", [[*PYTEST, "-m", "slow"]]),
    "test-oldest": (
        "run the tests with every dependency at its lowest declared version",
        "dev",
        [["-m", "build_scripts.oldest"]],
    ),
    "test-installer": (
        "on Linux, run the Windows installer in Wine; further arguments go to pytest",
        "dev",
        [["-m", "pytest", "-m", "wine"]],
    ),
    "lint": (
        "run ruff, mypy and the check on the direction of imports",
        "dev",
        [["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"], ["lint-imports"]],
    ),
    "build": (
        "build the bundle and this system's installers, and self-test them",
        "bundle",
        [["-m", "build_scripts.bundle"]],
    ),
    "drawings": ("draw the manual's geometries into docs/images", "", [["-m", "build_scripts.drawings"]]),
    "benchmark": ("measure speed and memory, beside OpenTURNS", "benchmark", [["-m", "tests.benchmarks"]]),
}
TOOLS = {"build": system.BUILD_TOOLS, "test-installer": system.WINE_TOOLS}


def has_pip() -> bool:
    probe = [str(PYTHON), ISOLATED, "-m", "pip", "--version"]
    return PYTHON.exists() and not subprocess.run(probe, capture_output=True).returncode


def prepare(extra: str) -> None:
    """Installs again only when the pins, the project's needs or its folder have changed."""
    needs = b"".join((ROOT / name).read_bytes() for name in ("constraints.txt", "pyproject.toml")) + bytes(ROOT)
    stamp, digest = ENVIRONMENT / f"installed-{extra or 'run'}", hashlib.sha256(needs).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == digest:
        return
    if not has_pip():
        print(f"Making the virtual environment in {ENVIRONMENT}", flush=True)
        system.require_venv()
        venv.create(ENVIRONMENT, with_pip=True, clear=True)
    print("Installing the pinned dependencies", flush=True)
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-c", "constraints.txt"]
    if subprocess.run([*install, "-e", f".[{extra}]" if extra else "."], cwd=ROOT).returncode:
        sys.exit("The dependencies could not be installed; pip's message is above.")
    stamp.write_text(digest, encoding="utf-8")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Footwall needs Python 3.11 or later.")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "command", choices=COMMANDS, help="\n".join(f"{name}: {each[0]}" for name, each in COMMANDS.items())
    )
    parser.add_argument("further", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    _, extra, calls = COMMANDS[arguments.command]
    prepare(extra)
    if arguments.command != "lint":
        system.provide(TOOLS.get(arguments.command, {}))
    # A file named after `run` is relative to where the user is.
    folder = Path.cwd() if arguments.command == "run" else ROOT
    for call in calls:
        program = [str(PYTHON), *call] if "-m" in call else [str(PROGRAMS / call[0])]
        if status := subprocess.run([*program, *arguments.further], cwd=folder).returncode:
            return status
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
