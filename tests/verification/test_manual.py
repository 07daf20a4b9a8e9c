"""Generates the tables of docs/verification.md. With FOOTWALL_WRITE_DOCS=1 it rewrites them."""

import pytest

from model.core import formatting
from model.reliability.automatic import automatic
from model.reliability.comparison import LABELS
from model.reliability.estimate import Options
from tests.limit_states import BENCHMARKS
from tests.slopes import expectations, found_for
from tests.verification.manual_tables import DOCS, assert_page_holds, markdown
from tests.verification.test_rprepo import SAMPLERS, coverage

SOURCES = {
    "sau-mau-ping": "Napa-García and others; Hoek",
    "metu-plane": "Fadlelmula",
    "low-wedge": "Fadlelmula",
    "wyllie": "Wyllie and Mah, as commonly quoted",
    "hoek-bray": "Hoek and Bray, as commonly quoted",
    "power-curve": "Miller, as commonly quoted",
    "goodman-bray": "Goodman and Bray, as commonly quoted",
    "priest": "Priest, as commonly quoted",
    "kumsar": "Kumsar and others, as commonly quoted",
    "hoek-friction": "Hoek, as commonly quoted",
    "watts-west": "Watts and West, as commonly quoted",
    "geostru": "GeoStru, as commonly quoted",
    "": "As commonly quoted",
}
QUANTITIES = {"factor_of_safety": "F", "beta": "β", "pf": "Pf", "pf_bounds/1": "upper bound on Pf"}
QUANTITIES |= {f"blocks/{at}/{key}": f"{key}, column {at + 1}" for at in range(16) for key in ("height", "thrust")}


def published_rows():
    for each in expectations():
        if "published" in each:
            name, key = each["file"].removesuffix(".footwall"), each["key"]
            figure = QUANTITIES.get(key, key.replace("design_point/", "design point, "))
            quantity = f"{LABELS.get(each['method'], '')} {figure}"
            source = next(text for start, text in SOURCES.items() if name.startswith(start))
            yield (
                name,
                quantity.strip(),
                source,
                f"{each['published']:g}",
                *map(formatting.number, (each["value"], found_for(each))),
            )


def benchmark_rows():
    for name, benchmark in BENCHMARKS.items():
        result = automatic(benchmark.limit_state, Options())
        figures = map(formatting.scientific, (benchmark.pf, result.pf))
        yield name, *figures, f"{result.pf / benchmark.pf - 1:+.1%}", LABELS[result.chosen]


@pytest.mark.slow
def test_the_manual_holds_todays_figures():
    tables = {
        "published": markdown(("Case", "Quantity", "Source", "Published", "Independent", "Ours"), published_rows()),
        "benchmarks": markdown(("Problem", "Published Pf", "Ours", "Difference", "Method chosen"), benchmark_rows()),
        "coverage": markdown(("Sampler", "Covered"), ((LABELS[name], f"{coverage(name):.1%}") for name in SAMPLERS)),
    }
    assert_page_holds("verification.md", tables)


def test_the_manual_lists_every_published_case():
    page = (DOCS / "verification.md").read_text(encoding="utf-8")
    published = {expected["file"].removesuffix(".footwall") for expected in expectations() if "published" in expected}
    assert [name for name in published if f"| {name} |" not in page] == []
