from model import edit
from model.monitor import Monitor
from model.presentation.workbooks import schedule_workbook
from tests.slopes import case


def exported(project):
    return [[list(row) for row in sheet.rows] for sheet in schedule_workbook(project, Monitor())]


def test_the_schedule_places_a_spot_bolt_and_names_the_shotcrete():
    project = case("wedge-dowels", slope__shotcrete={"thickness": 0.05, "shear_strength": 600})
    _, parts = exported(edit(project, {"slope.bolts.0.offset": 1.25}))
    assert ["From the block's toe to a column, leftward (m)", 1.25] in parts and "0.05 m thick" in parts[-1][0]
    assert "toe" not in str(exported(edit(project, {"slope.bolts.0.offset": None}))[1])
