"""`footwall --self-test`: proves that an installed program is whole, by using each library that it needs."""

import os
import struct
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QAbstractEventDispatcher, QEventLoop, QSettings

from app.controller import Controller
from gui.dialogs.manual import PAGES, ManualDialog
from gui.figures.views import ChartView
from model.core.monitor import Monitor
from model.fielddata.importing import Choices, import_measurements
from model.fielddata.reading.section_points import read_points
from model.fielddata.reading.xls import OldWorkbook
from model.presentation.export import Sheet, xlsx_bytes
from resources import EXAMPLES, MANUAL

_PATIENCE = 120
_DRAWING = (
    "0 SECTION 2 ENTITIES 0 POLYLINE 8 0 66 1 0 VERTEX 8 0 10 0 20 0 0 VERTEX 8 0 10 3 20 10 0 SEQEND 0 ENDSEC 0 EOF"
)
# The least that is an xls file: its start, one number and its end.
_OLD_WORKBOOK = struct.pack("<4H 2H 2H3xd 2H", 9, 4, 2, 16, 3, 15, 0, 0, 32.0, 10, 0)
# Sau Mau Ping, as in the verification manual.
_KNOWN_BETA, _KNOWN_PF = 1.556, 0.0649


def settle(controller: Controller) -> None:
    """Runs the event loop until no event and no work is left. A spell of quiet proves nothing on a busy machine."""
    deadline, events = time.monotonic() + _PATIENCE, QAbstractEventDispatcher.instance()
    while events.processEvents(QEventLoop.ProcessEventsFlag.AllEvents) or not controller.settled:
        time.sleep(0.002)
        if time.monotonic() > deadline:
            raise TimeoutError("the analyses did not finish")


def _analysis(controller: Controller, folder: Path) -> bool:
    controller.run_all()
    settle(controller)
    judgement = controller.session.judgement.result
    steps = judgement.reliability.steps if judgement else {}
    sampled = all(abs((steps[name].pf or 0) / _KNOWN_PF - 1) < 0.02 for name in ("monte-carlo", "sobol"))
    return sampled and abs((steps["form"].beta or 0) - _KNOWN_BETA) < 2e-3


def _plots(controller: Controller, folder: Path) -> bool:
    page = controller.window.open_tab("Results").open_page("Probability")
    settle(controller)
    image = page.findChildren(ChartView)[0].grab().toImage()
    return len({image.pixel(x, image.height() * 2 // 3) for x in range(image.width())}) > 5


def _examples(controller: Controller, folder: Path) -> bool:
    solved = []
    for path in reversed(EXAMPLES.values()):
        controller.documents.open_example(path)
        settle(controller)
        solved.append(controller.session.judgement.result is not None)
    for name in controller.window.tab_by_name:
        controller.window.open_tab(name)
        settle(controller)
    return all(solved)


def _report(controller: Controller, folder: Path) -> bool:
    controller.exports.publisher.export(report := folder / "report.pdf")
    settle(controller)
    return report.exists() and report.read_bytes().startswith(b"%PDF")


def _workbook(controller: Controller, folder: Path) -> bool:
    (book := folder / "table.xlsx").write_bytes(xlsx_bytes([Sheet("Tests", [["phi"], [30.0], [32.0], [37.0]])]))
    old_sheet = OldWorkbook(_OLD_WORKBOOK).sheet("Sheet 1")[0]
    return len(import_measurements(book, Choices(), Monitor()).table.lines) == 3 and old_sheet == [[32.0]]


def _drawing(controller: Controller, folder: Path) -> bool:
    (drawing := folder / "ground.dxf").write_text("\n".join(_DRAWING.split()), encoding="ascii")
    return bool(read_points(drawing).points.tolist() == [[0, 0], [3, 10]])


def _manual(controller: Controller, folder: Path) -> bool:
    dialog = ManualDialog(MANUAL, controller.window)
    return dialog.contents.count() == len(PAGES) and "Footwall" in dialog.browser.toPlainText()


_CHECKS = {
    "analysis": _analysis,
    "plots": _plots,
    "examples": _examples,
    "report": _report,
    "workbook": _workbook,
    "drawing": _drawing,
    "manual": _manual,
}


def run_self_test(start: Callable[[], Controller]) -> int:
    """Leaves the user's settings and recovery files alone."""
    faults: list[BaseException] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["FOOTWALL_HOME"] = folder
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        sys.excepthook = lambda _, error, __: faults.append(error)
        controller = start()
        controller.workers.faulted.connect(faults.append)
        for name, check in _CHECKS.items():
            before = len(faults)
            try:
                if not check(controller, Path(folder)):
                    faults.append(RuntimeError(f"the {name} gave a wrong result"))
            except Exception as error:
                faults.append(error)
            print(f"{name}: {'; '.join(dict.fromkeys(map(repr, faults[before:]))) or 'ok'}")
        controller.window.close()
    print("Self-test failed." if faults else "Self-test passed.")
    return int(bool(faults))
