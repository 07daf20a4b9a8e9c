"""AGS files as ground investigations deliver them."""

import pytest

from model.fielddata.reading.specimens import specimen_names
from model.fielddata.reading.table import read_table
from tests.model.fielddata.commands import column, envelope, planes, received


def ags(*rows):
    return "\r\n".join(",".join(f'"{cell}"' for cell in row.split("|")) for row in rows) + "\r\n"


JOINTS_3 = ags("**DISC", "*HOLE_ID|*DISC_TOP|*DISC_DIP|*DISC_DIR", "<UNITS>|m|deg|deg", "R1|2.5|45|120", "R1|3|50|125")
JOINTS_4 = ags("GROUP|DISC", "HEADING|LOCA_ID|DISC_DIP|DISC_DIR", "UNIT||deg|deg", "DATA|R1|45|120", "DATA|R1|50|125")


@pytest.mark.parametrize("number", [18, 19])
def test_a_dictionary_or_a_repeated_group_does_not_stop_the_shear_tests(run, number):
    assert envelope(run("fit", received(number))) == (20.2, 35.0)


def test_a_line_break_in_a_remark_does_not_split_its_row(run):
    normal = column(run("fit", received(17)), "SHBT_NORM")
    assert (normal["n"], normal["mean"]) == (4, 375)


@pytest.mark.parametrize(
    "content",
    [
        ags("**GEOL", "*HOLE_ID|*GEOL_DESC", "R1|dips 30\xf8, \0 grey") + JOINTS_3,
        ags("**GEOL", "*HOLE_ID|*GEOL_DESC", 'R1|a 2" vein') + JOINTS_3 + "\x1a",
        ags("**GEOL", "*HOLE_ID|*HOLE_ID", "R1|1|2|3", "**CORE", "R1|4") + JOINTS_3,
        "Issued for comment\r\n\r\n" + JOINTS_3,
        JOINTS_4 + ags("GROUP|GEOL", "HEADING|GEOL_DESC") + '"DATA","never closed\r\n',
        ags("GROUP|GEOL", "HEADING|GEOL_DESC") + '"DATA","never closed\r\n\r\n' + JOINTS_4,
        ags("GROUP|DISC", "HEADING|DISC_REM|DISC_DIP|DISC_DIR", "DATA|a\r\n\r\nb\r\n|45|120", "DATA||50|125"),
        JOINTS_3.replace('"R1","2.5"', '"TYPE","2.5"').replace('"R1","3"', '"Total","3"'),
    ],
)
def test_a_fault_that_is_not_in_the_angles_stops_nothing(run, content):
    assert planes(run("survey", content.encode("latin-1"))) == "45/120 50/125"


@pytest.mark.parametrize(
    "parts",
    [
        ["*HOLE_ID|*DISC_DIP|*DISC_DIR", "R1|45|120", "**DISC", "*HOLE_ID|*DISC_DIR|*DISC_DIP", "R2|125|50"],
        ["*DISC_TOP|*DISC_DIP", "1|45", "2|50", "**DISC", "*DISC_TOP|*DISC_DIR", "2|125", "1|120"],
    ],
    ids=["more rows", "more headings"],
)
def test_a_group_in_two_parts_is_read_as_one(run, parts):
    assert planes(run("survey", ags("**DISC", *parts))) == "45/120 50/125"


def test_two_parts_in_different_units_are_refused(run):
    assert "another unit" in run("survey", JOINTS_4 + JOINTS_4.replace("deg", "gon"))


def test_a_row_that_has_lost_a_cell_is_listed_and_not_read(run):
    found = run("survey", JOINTS_3 + ags("R1|60|80"))
    assert [skipped["reason"] for skipped in found["skipped"]] == ["it has 3 cells, and the group has 4"]


def test_empty_angles_are_named_as_the_cause(run):
    assert '"DISC_DIP" and "DISC_DIR" are empty' in run("survey", received(27))


@pytest.mark.parametrize(
    "table",
    [
        received(37),
        ags("GROUP|DISC", "HEADING|DISC_DIP|DISC_STR", "DATA|45|120", "DATA|50|150"),
        ags("GROUP|DISC", "HEADING|DISC_DIP|WALL_AZ", "DATA|45|120", "DATA|50|150"),
    ],
)
def test_the_strength_of_a_joints_wall_is_not_its_strike(run, table):
    assert "no heading of this AGS group holds dip directions" in run("survey", table)


def test_headings_keep_their_meaning_in_a_table_copied_from_an_ags_file(run):
    assert "needs two columns of angles" in run("survey", "DISC_DIP,DISC_STR¶45,120¶50,150")


def test_the_files_own_dictionary_explains_a_heading(run):
    dictionary = ags("GROUP|DICT", "HEADING|DICT_HDNG|DICT_DESC", "DATA|DISC_XSTK|Strike of the joint")
    joints = ags("GROUP|DISC", "HEADING|DISC_XSTK|DISC_DIP", "DATA|30|45")
    assert planes(run("survey", dictionary + joints)) == "45/120"


def test_a_file_without_joints_is_not_read_as_a_survey(run):
    assert 'no group "DISC" with numbers, only SHBT' in run("survey", received(16))


@pytest.mark.parametrize(
    ("source", "names"),
    [
        (received(16), ["BH1, 2.00"] * 3 + ["BH2, 14.50"] * 3),
        ("Borehole,Sample,Stage,Shear\nA,1,1,5\n,,2,6\n,2,1,7\nB,1,1,8", ["A, 1", "A, 1", "A, 2", "B, 1"]),
        ("Test,Shear\n1,5\n2,6", []),
    ],
)
def test_specimens_are_told_apart_by_all_that_names_them(source, names):
    assert specimen_names(read_table(source)) == names
