"""Runs the tests in a throw-away environment that has each dependency at the lowest version that is declared."""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def floors(pyproject: str) -> dict[str, str]:
    declared = tomllib.loads(pyproject)
    found = {}
    for requirement in (*declared["build-system"]["requires"], *declared["project"]["dependencies"]):
        if not (parts := re.fullmatch(r"([\w.-]+)>=([\d.]+)", requirement)):
            raise ValueError(f"{requirement} must have the form NAME>=VERSION, so that its lowest version is tested.")
        found[parts[1]] = parts[2]
    return found


def main(further: list[str]) -> int:
    declared = floors((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    pins = [f"{name}=={version}" for name, version in declared.items()]
    print(f"Testing with {' '.join(pins)}", flush=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        venv.create(folder, with_pip=True)
        python = str(Path(folder, "Scripts" if os.name == "nt" else "bin", "python"))
        install = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *pins]
        # An isolated build would fetch the newest hatchling. This one needs `editables` beside it.
        for step in (
            [*install, "editables"],
            [*install, "--no-build-isolation", "-e", ".[dev]"],
            [python, "-m", "pytest", "--numprocesses", "auto", *further],
        ):
            if status := subprocess.run(step, cwd=ROOT).returncode:
                return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
