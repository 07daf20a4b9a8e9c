"""Names that a file system takes and other software may not."""

import os
import sys

import pytest
from pypdf import PdfReader

from app.cli import main
from app.self_test import settle
from model import load, loads, save
from model.project.report import PART_NAMES
from tests.driving import fill
from tests.slopes import case

pytestmark = [pytest.mark.usefixtures("qapp"), pytest.mark.skipif(sys.platform != "linux", reason="Linux's names")]
PROJECT = case("road-cut", report__left_out=list(PART_NAMES))
NAMES = [b"a\\b", b"a\xffb", b"a\nb", b"a:b"]


@pytest.mark.parametrize("name", NAMES, ids=repr)
def test_the_report_command_takes_any_name(name, tmp_path):
    save(PROJECT, path := tmp_path / os.fsdecode(name + b".footwall"))
    assert main(["report", str(path)]) == 0
    assert loads(PdfReader(path.with_suffix(".pdf")).attachments["a_b.footwall"][0].decode()) == PROJECT


@pytest.mark.parametrize("name", NAMES[:2], ids=repr)
def test_the_window_opens_saves_and_reports_any_name(name, program, tmp_path):
    save(PROJECT, path := tmp_path / os.fsdecode(name + b".footwall"))
    program.documents.open(path)
    fill(program, height=47)
    assert program.documents.save()
    assert load(path).slope.height == 47
    program.exports.publisher.export(tmp_path / "a.pdf")
    settle(program)
    assert list(PdfReader(tmp_path / "a.pdf").attachments) == ["a_b.footwall"]
