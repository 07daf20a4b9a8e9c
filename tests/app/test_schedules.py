from app.report.job_parts import job_contents
from model import edit
from model.core.monitor import Monitor
from model.presentation.workbooks import schedule_workbook
from tests.slopes import case


def exported(project):
    return [[list(row) for row in sheet.rows] for sheet in schedule_workbook(project, Monitor())]


def test_the_schedule_places_a_spot_bolt_and_names_the_shotcrete():
    project = case("wedge-dowels", slope__shotcrete={"thickness": 0.05, "shear_strength": 600})
    _, parts = exported(edit(project, {"slope.bolts.0.offset": 1.25}))
    assert ["From the block's toe to a column, leftward (m)", 1.25] in parts
    assert "0.05 m thick" in parts[-1][0]
    assert "toe" not in str(exported(edit(project, {"slope.bolts.0.offset": None}))[1])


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
