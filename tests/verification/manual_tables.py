"""Keeps the generated tables of a page of the manual in step. With FOOTWALL_WRITE_DOCS=1 it rewrites them."""

import os
import re
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"


def markdown(headers, rows):
    return "\n".join(f"| {' | '.join(row)} |" for row in (headers, ["---"] * len(headers), *rows))


def assert_page_holds(name, tables):
    """Each table stands between `<!-- its key -->` and `<!-- end -->`."""
    page = (DOCS / name).read_text(encoding="utf-8")
    wanted, count = re.subn(
        r"(<!-- (\w+) -->\n).*?(<!-- end -->)", lambda at: f"{at[1]}\n{tables[at[2]]}\n\n{at[3]}", page, flags=re.DOTALL
    )
    if os.environ.get("FOOTWALL_WRITE_DOCS"):
        (DOCS / name).write_text(page := wanted, encoding="utf-8")
    assert count == len(tables)
    assert page == wanted
