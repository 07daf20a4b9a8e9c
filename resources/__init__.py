"""Files that ship with the program: examples, icons and the report template."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent
EXAMPLES = ROOT / "examples"
