import io

import ezdxf
import numpy as np
import pytest

from app.cli import main
from app.report.job_parts import job_contents
from model import edit, save
from model.core.monitor import Monitor
from model.presentation.drawing import bolt_drawing
from model.presentation.workbooks import schedule_workbook
from model.stability.problem import SlopeProblem
from tests.slopes import bolted_plane, bolted_wedge, case
from tests.sweeps import each_seed


def exported(project):
    return [[list(row) for row in sheet.rows] for sheet in schedule_workbook(project, Monitor())]


def test_the_schedule_places_a_spot_bolt_and_names_the_shotcrete():
    project = case("wedge-dowels", slope__shotcrete={"thickness": 0.05, "shear_strength": 600})
    _, parts = exported(edit(project, {"slope.bolts.0.offset": 1.25}))
    assert ["From the block's toe to a column, leftward (m)", 1.25] in parts
    assert "0.05 m thick" in parts[-1][0]
    assert "toe to a column" not in str(exported(edit(project, {"slope.bolts.0.offset": None}))[1])


def test_a_situation_that_needs_more_rows_has_its_own_schedule_and_a_wet_one_has_not(qapp):
    changes = {"Wet": {"slope.water": {"kind": "joint", "fill": 0.5}}, "Taller": {"slope.height": 20}}
    project = case("dowels", cases=[{"name": name, "changes": each} for name, each in changes.items()])
    project = edit(project, {"slope.bolts.0.rows": None, "report.left_out": ["reliability", "sensitivity"]})
    base, _, taller, _ = exported(project)
    assert (base[0], taller[0], len(taller) - len(base)) == (["Case", "Base"], ["Case", "Taller"], 2)
    contents = job_contents(project, Monitor())
    assert "rely on different bolts" in str(contents.warnings)
    assert "Bolts to build: Taller" in str(contents.parts)


def test_a_block_that_exists_only_in_a_situation_has_a_schedule():
    project = case("dowels", slope__joint__dip=80, cases=[{"name": "Flatter", "changes": {"slope.joint.dip": 45}}])
    assert exported(project)[0][0] == ["Case", "Flatter"]


BAR_AND_HOLE = {
    "slope.bolts.0.bar": {"diameter": 0.032, "yield_strength": 95e4},
    "slope.bolts.0.hole": {"diameter": 0.1, "bond_stress": 1000},
}


def anchors(**changes):
    """Five rows at 2 m centres, 10 m long with 5.5 m free, plunging 10° into a face of 80°."""
    return edit(case("anchored-plane", **changes), BAR_AND_HOLE)


def test_each_row_has_all_that_is_needed_to_build_it():
    headers, first, *_ = exported(anchors())[0]
    assert dict(zip(headers, first, strict=True)) == {
        "Row": "1",
        "Level (m)": 1.2,
        "Spacing (m)": 2,
        "Bar (mm)": 32,
        "Hole (mm)": 100,
        "Plunge (°)": 10,
        "Free (m)": 5.5,
        "Bonded (m)": 4.5,
        "Lock-off (kN)": 260,
        "Proof (kN)": 390,
    }


def test_the_proof_load_stays_below_the_steels_yield():
    assert exported(anchors(slope__bolts__0__prestress=530))[0][1][-1] == pytest.approx(0.9 * 764.035)


def test_a_length_of_face_gives_the_counts_the_drilling_and_the_steel():
    """A 32 mm bar weighs 6.31 kg/m."""
    figures = [row[1] for row in exported(anchors(report__face_length=25))[2][1:5]]
    assert figures == pytest.approx([13, 65, 650, 650 * 6.31], rel=1e-3)


def test_the_schedule_says_what_is_left_to_mesh():
    ruling = {"heights": {"reason": "Meshed.", "volume": 3.5}}
    note = exported(anchors(design__smallest_block=2, slope__ruled_out=ruling))[1][-1][0]
    assert note.startswith("Blocks smaller than 2 m³ for each m of face are left to mesh")
    assert "up to 3.5 m³" in note


def drawn(project):
    document = ezdxf.read(io.StringIO(bolt_drawing(project, Monitor()).decode()))
    assert not document.audit().has_errors
    return document


def lines_on(document, layer):
    return [np.array(line.get_points("xy")) for line in document.modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')]


@pytest.mark.parametrize(("units", "size", "code"), [("si", 1, 6), ("us", 0.3048, 2)])
def test_the_drawing_is_at_full_size(units, size, code):
    document = drawn(anchors(report__face_length=25, display__units=units))
    head, along = np.array([1.2 / np.tan(np.radians(80)), 1.2]), np.array([0.984808, -0.173648])
    assert lines_on(document, "BOLT-BONDED")[0] * size == pytest.approx(head + np.outer([5.5, 10], along), abs=1e-4)
    assert len(document.modelspace().query("CIRCLE")) == 65
    assert document.units == code


@pytest.mark.parametrize("make", [bolted_plane, bolted_wedge])
@each_seed(12, 1)
def test_the_drawing_has_each_head_where_the_solver_has_it(make, seed):
    project = edit(make(seed), {"display.units": "si"})
    if (solution := SlopeProblem(project).solve()).mode_name == "no-block":
        return
    document = drawn(project)
    if project.slope.kind == "plane":
        heads, wanted = [plate.mean(axis=0) for plate in lines_on(document, "BOLT-HEADS")], solution.bolts()
        assert np.array(heads).reshape(-1, 2) == pytest.approx(np.array([bolt.head for bolt in wanted]).reshape(-1, 2))
        return
    heads = np.array([circle.dxf.center.xyz[:2] for circle in document.modelspace().query("CIRCLE")])
    toe = lines_on(document, "BLOCK")[-1][0]
    for bolt in solution.bolts():
        assert np.hypot(*(heads - (toe[0] - bolt.beside, bolt.height)).T).min() < 1e-6


def test_a_title_stays_text_in_the_drawing():
    texts = [text.plain_text() for text in drawn(anchors(info__title="Cut %%d\n0\nEOF")).modelspace().query("TEXT")]
    assert texts[0] == "Cut % %d 0 EOF"


@pytest.mark.parametrize(("name", "start"), [("a.dxf", b"  0"), ("a.xlsx", b"PK"), ("a.CSV", b"\xef\xbb\xbfBolt")])
def test_the_command_writes_each_kind_of_file(tmp_path, name, start):
    save(anchors(), file := tmp_path / "cut.footwall")
    assert main(["schedule", str(file), "--length", "25", "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("project", "arguments", "said"),
    [
        ("anchored-plane", ["--length", "25"], "Quantities for 25 m of face"),
        ("anchored-plane", ["--length", "0"], "report.face_length"),
        ("anchored-plane", ["-o", "a.pdf"], "must end in .xlsx, .csv or .dxf"),
        ("overturns", [], "No case has both bolts and a block"),
    ],
)
def test_the_command_prints_the_schedule_or_says_why_not(tmp_path, capsys, project, arguments, said):
    save(case(project), file := tmp_path / "cut.footwall")
    main(["schedule", str(file), *arguments])
    assert said in "".join(capsys.readouterr())
