"""Names that other programs give to a survey's columns and to its kinds of structure."""

import re
import shlex

import pytest

from model.fielddata.reading.row_kinds import names_a_line
from tests.model.fielddata.commands import planes, received


@pytest.mark.parametrize(
    ("table", "first"),
    [(received(12), "56/306"), ("strike,dip_left¶36,56", "56/306"), ("STRIKE,DIP RIGHT¶36,56", "56/126")],
)
def test_the_hand_may_be_in_the_name_of_the_dip(run, table, first):
    assert planes(run("survey", table)).startswith(first)


@pytest.mark.parametrize(
    ("table", "options"),
    [(received(14), ("--columns", "ALPHA_CORE,BETA_CORE")), (received(14), ()), ("Core alpha,Core beta¶56,252", ())],
)
def test_angles_in_core_ask_for_the_hole_under_any_name(run, table, options):
    assert "--hole" in run("survey", table, *options)


def test_a_plane_whose_description_mentions_a_line_is_kept(run):
    assert len(run("survey", received(25))["planes"]) == 6


@pytest.mark.parametrize("kind", ["Fault striae", "Striae on fault", "Fold axis", "Lineation (mineral)", "L2"])
def test_lines(kind):
    assert names_a_line(kind)


@pytest.mark.parametrize("kind", ["Joint w/ slickenlines", "Hair line fracture", "Bedding + lineation", "Line 2"])
def test_planes(kind):
    assert not names_a_line(kind)


@pytest.mark.parametrize("table", [received(28), 'Dip,DipDir,Type=¶45,120,"2"" vein, $open"¶50,125,joint'])
def test_the_filter_in_a_warning_works_when_it_is_pasted(run, table):
    every = run("survey", table)
    (option,) = re.findall(r"(--where .*)\.$", "\n".join(every["warnings"]), re.MULTILINE)
    assert len(run("survey", table, *shlex.split(option))["planes"]) == len(every["planes"]) / 2
