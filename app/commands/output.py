"""What the commands print."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from model.core.findings import Finding
from model.core.strict_json import to_json
from model.presentation.table import Table

BAD_INPUT = 2


def complain(message: str) -> None:
    print(f"footwall: {message}", file=sys.stderr)


def still_heard() -> bool:
    sys.stdout.flush()
    return sys.stdout.writable()


def print_json(result: Mapping[str, Any]) -> None:
    print(json.dumps(to_json(result), allow_nan=False), flush=True)


def print_tables(tables: Iterable[Table], findings: Iterable[Finding] = ()) -> None:
    """A table with no rows is only its note."""
    for table in tables:
        if not table.rows:
            if table.note:
                print(f"\n{table.note}")
            continue
        rows = [row for row in (table.headers, *([cell.plain for cell in row] for row in table.cells)) if row]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        print(f"\n{table.title}")
        for row in rows:
            print("  " + "  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip())
        if table.note:
            print(f"  {table.note}")
    for count, finding in enumerate(findings):
        print(f"{'' if count else chr(10)}{finding.level.capitalize()}: {finding.text}")
