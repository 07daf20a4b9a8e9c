"""What differs on Windows, tried by giving the program that platform's name."""

import os
import runpy
import sys
from pathlib import Path

import pytest

from app.desktop import switch_interval


@pytest.mark.parametrize(("platform", "forced"), [("linux", "offscreen"), ("win32", None)])
def test_the_tests_draw_offscreen_only_where_that_has_fonts(platform, forced, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os, "environ", environment := {})
        patch.setattr(sys, "platform", platform)
        runpy.run_path(str(Path(__file__).parents[1] / "conftest.py"))
    assert environment.get("QT_QPA_PLATFORM") == forced


def test_a_thread_on_windows_waits_a_whole_millisecond_for_its_turn(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        microseconds = int(1e6 * switch_interval())
    assert microseconds // 1000 == 1
