"""Runs the examples of docs/python.md, and compares what they print with what the page says."""

import re
import runpy
from functools import partial

import pytest

import model
from resources import MANUAL
from tests.sweeps import sweep

PAGE = (MANUAL / "python.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```python\n(.*?)```\n\n```text\n(.*?)```", PAGE, re.DOTALL)


def test_every_example_has_its_output():
    assert len(EXAMPLES) == PAGE.count("```python") == PAGE.count("```text") > 0


@sweep("seed", [None, 2], quick=[None])
def test_the_examples_print_what_the_page_says_whatever_the_seed(tmp_path, monkeypatch, capsys, seed):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(model, "analyse", partial(model.analyse, seed=seed))
    for code, output in EXAMPLES:
        (tmp_path / "example.py").write_text(code, encoding="utf-8")
        runpy.run_path("example.py")
        assert capsys.readouterr().out == output


@pytest.mark.parametrize("page", ["python", "command-line"])
def test_the_manual_names_the_whole_public_api(page):
    text = (MANUAL / f"{page}.md").read_text(encoding="utf-8")
    assert set(model.__all__) <= set(re.findall(r"`(\w+)[`(]", text))
