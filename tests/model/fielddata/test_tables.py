"""Tables as people save them give the same result as a clean one."""

import openpyxl
import pytest

from model import InputError
from model.core.monitor import Monitor
from model.fielddata.importing import Choices, import_measurements, import_survey
from model.fielddata.reading.source import LARGEST_TABLE, ReadOptions
from model.project.data import MOST_ROWS

CLEAN = "phi (°),c (kPa)\n24.5,6.9\n26.25,7.8\n27,\n"
VALUES = [("°", [24.5, 26.25, 27]), ("kPa", [6.9, 7.8])]
PLANES = ((45, 120), (60.5, 310), (80, 15))


def columns(source, **options):
    found = import_measurements(source, Choices(ReadOptions(**options)), Monitor())
    return [(each.unit, [value for value in each.values if value is not None]) for each in found.data.columns]


def survey(source, **choices):
    return import_survey(source, Choices(**choices), Monitor())


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings_and_line_ends(encoding, line_end, tmp_path):
    (path := tmp_path / "a.csv").write_bytes(CLEAN.replace("\n", line_end).encode(encoding))
    assert columns(path) == VALUES


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", " | "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        'phi (°),c (kPa)\n"24,5","6,9"\n"26,25","7,8"\n27,\n',
        "phi,c\ndeg,kN/m2\n24.5,6.9\n26.25,7.8\n27,n/a\n",
        "phi,c\n24.5°,6.9 kPa\n26.25°,0.0078 MPa\n27°,-\n",
        "Direct shear, north cut\n\n# from the laboratory\n" + CLEAN.replace("7.8\n", "7.8\n\n,\n# second day\n"),
        "phi [deg]   c [kPa]\n24.5        6.9\n26.25       7.8\n27\n",
        "No,Sample,phi (°),c (kPa)\n1,A,24.5,6.9\n2,B,26.25,7.8\n3,C,27,\nMean,,25.9,7.35\n",
    ],
)
def test_forms_of_measurements(text):
    assert columns(text) == [(unit, pytest.approx(values)) for unit, values in VALUES]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["North cut"], [], ["phi", "c"], ["°", "kPa"], [24.5, 6.9], [26.25, "7,8"], [27, "-"]):
        book.active.append(row)
    book.save(path := tmp_path / "a.xlsx")
    assert columns(path) == VALUES


def test_a_cell_that_is_not_a_number_is_listed_by_line():
    found = import_measurements(CLEAN + "about 30,8\n", Choices(), Monitor())
    assert [(each.line, "about 30" in each.reason) for each in found.skipped] == [(5, True)]


def test_a_doubtful_decimal_mark_needs_the_users_word():
    text = "JCS (kPa)\tJRC\n1,250\t8\n2,500\t9\n"
    with pytest.raises(InputError, match=r'line 2: "1,250" may be 1\.250 or 1250'):
        columns(text)
    assert [columns(text, decimal=mark)[0][1] for mark in ("point", "comma")] == [[1250, 2500], [1.25, 2.5]]


@pytest.mark.parametrize(
    "text",
    [
        "45,120\n60.5,310\n80,15\n",
        "120 45\n310 60.5\n15 80\n",
        "dip direction,dip\n120,45\n310,60.5\n15,80\n",
        "dipdir,dip,quality,feature_type\n120,45,3,joint\n310,60.5,1,joint\n15,80,2,fault\n",
        "azi,inc\n120,45\n310,60.5\n15,80\n",
        '"","dipdir","dip"\n"1",120,45\n"2",310,60.5\n"3",15,80\n',
        "Dip ; Dip direction ; Remark ; Photo\n 45° ; 120°\n 60,5° ; 310°\n 80° ; 15°\n",
        "strike,dip\n30,45\n220,60.5\n285,80\n",
        "# Faults\n#Strike\tDip\tRake\n210\t45SE\t80E\n040\t60.5NW\t70\n105\t80N\t10W\n",
        "Strike,Dip,Dip_direction\n30,45,SE\n40,60.5,NW\n105,80,N\n",
        "N30E/45SE\nS40W/60.5NW\nN75W/80N\n",
        "dip/dipdir\n45/120\n60.5/310\n80/015\n",
    ],
)
def test_forms_of_surveys(text):
    found = survey(text)
    assert (found.data.planes, found.skipped) == (PLANES, ())


def test_the_order_is_decided_by_all_rows_and_not_the_first():
    assert survey("30,45\n" * 600 + "200,50\n250,60\n300,10\n").data.planes[0] == (45, 30)


def test_columns_that_could_be_either_need_a_convention():
    assert "either may be the dip" in survey("45,60\n30,70\n20,10\n").error
    assert survey("45,60\n30,70\n20,10\n", convention="dipdir/dip").data.planes[0] == (60, 45)


def test_a_header_that_seems_swapped_is_not_put_right_silently():
    assert "wrong way round" in survey("dip,dipdir\n120,45\n310,60\n200,80\n").error


def test_bad_rows_are_listed_and_a_bearing_just_past_north_is_kept():
    found = survey("dip,dipdir\n45,120\n95,120\n45,460\nx,120\n4,364\n0,\n50,\n" + "45,120\n" * 9)
    assert found.data.planes[:3] == ((45, 120), (4, 4), (0, 0))
    assert [each.line for each in found.skipped] == [3, 4, 5, 8]
    assert "line 6 the bearing 364 was read as 4" in found.warnings[0]


@pytest.mark.parametrize("text", ["45,120\n" * (3 * MOST_ROWS), "x" * (LARGEST_TABLE + 1)], ids=["rows", "bytes"])
def test_a_table_past_the_limit_is_refused(text):
    with pytest.raises(InputError, match="limit"):
        survey(text)
