"""Measures speed and memory, and prints the table of docs/performance.md."""

import os
import platform
import sys

from model.reliability.blocks import usable_cores
from tests.benchmarks import analyses, verdicts, waits, window

sys.stdout.reconfigure(encoding="utf-8")
print(f"{platform.system()} {platform.machine()}, {usable_cores()} cores, Python {platform.python_version()}")
if sys.platform == "linux" and not os.environ.get("DISPLAY"):
    print("There is no display, so the window is drawn off screen.")
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
print("\n| Measure | Target | Measured |\n| --- | --- | --- |")
for rows in (analyses.rows, waits.rows, verdicts.rows, window.rows):
    for row in rows():
        print(f"| {' | '.join(row)} |", flush=True)
