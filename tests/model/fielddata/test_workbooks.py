"""Workbooks that programs other than Excel write, and small ones that would take gigabytes to read."""

import io
import zipfile

import openpyxl
import pytest
import python_calamine
import xlsxwriter
import xlwt

from model import InputError
from model.core.monitor import Monitor
from model.fielddata.reading import workbook
from model.fielddata.reading.workbook import sheet_records
from tests.model.fielddata.commands import TABLES

ODS_NAMES = ("office", "table", "text")
CELL = "<c><v>1</v></c>"
TEXT = '<c t="s"><v>0</v></c>'


def book(rows, texts="<sst/>", styles=""):
    """A workbook with this XML for its rows, its shared texts and its styles."""
    plain, changed = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(plain) as written:
        written.add_worksheet().write(0, 0, "a")
    parts = {"xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>"}
    parts |= {"xl/sharedStrings.xml": texts, "xl/styles.xml": styles}
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, parts.get(name) or source.read(name))
    return changed.getvalue()


def formatted(value, number_format):
    sheet = (written := openpyxl.Workbook()).active
    sheet["B3"] = value
    sheet["B3"].number_format = number_format
    written.save(content := io.BytesIO())
    return content.getvalue()


def cells(content, sheet=""):
    return {record.line: record.cells for record in sheet_records(content, sheet, Monitor())[0]}


@pytest.fixture
def no_reader(monkeypatch):
    """The refusal has to come before the reader starts."""
    monkeypatch.setattr(python_calamine, "CalamineWorkbook", None)


def test_cells_without_references_follow_one_another():
    rows = f'<row>{CELL}<c/>{CELL}</row><row/><row><c r="B3"><v>2</v></c>{CELL}</row>'
    assert cells(book(rows)) == {1: ["1", "", "1"], 3: ["", "2", "1"]}


def test_formatting_far_past_the_table_and_a_control_character_do_no_harm():
    rows = f'<row>{TEXT}</row><row r="1048576"><c r="XFD1048576" s="0"/></row>'
    assert cells(book(rows, "\ufeff<sst><si><t>φ\x01 &amp; c</t></si></sst>")) == {1: ["φ\x01 & c"]}


@pytest.mark.parametrize(
    ("rows", "texts", "limit"),
    [
        (f"<row>{CELL * 5000}</row>" + f"<row>{CELL}</row>" * 5000, "", "4,000,000 cells"),
        (f'<row>{CELL}</row><row r="9000">{"<c/>" * 9000}{CELL}</row>', "", "4,000,000 cells"),
        (f'<row>{CELL}<c x="{"x" * 999}" r = "XFD9000"><v>1</v></c></row>', "", "4,000,000 cells"),
        (f"{'<row/>' * 300_000}<row>{CELL}</row>", "", "200,000 rows"),
        (f"<row>{'<c/>' * 20_000}{CELL}</row>", "", "16,384 cells"),
        (f"<row>{TEXT * 9000}</row>", f"<sst><si><t>{'x' * 32_000}</t></si></sst>", "100 MB of text"),
        (f"<row>{CELL}</row>", '<sst uniqueCount="4000000000"/>', "4,000,000 texts"),
    ],
    ids=["no-references", "empty-cells", "long-tag", "empty-rows", "wide", "shared-text", "false-count"],
)
def test_a_small_file_that_would_take_gigabytes_is_refused(rows, texts, limit, no_reader):
    with pytest.raises(InputError, match=f"limit of {limit}"):
        cells(book(rows, texts))


@pytest.mark.slow
def test_a_million_styles_are_refused(no_reader):
    with pytest.raises(InputError, match="limit of 1,000,000 styles"):
        cells(book("", styles=f"<styleSheet><cellXfs>{'<xf/>' * 10**6}</cellXfs></styleSheet>"))


def test_the_search_for_a_table_gives_up_after_several_vast_sheets(monkeypatch):
    monkeypatch.setattr(workbook, "_MOST_CELLS_SEARCHED", 1000)
    with xlsxwriter.Workbook(content := io.BytesIO()) as written:
        written.add_worksheet().write(99, 99, "far")
        written.add_worksheet("Tests").write(0, 0, 30)
    with pytest.raises(InputError, match='before "Tests"'):
        cells(content.getvalue())
    assert cells(content.getvalue(), "Tests") == {1: ["30"]}


@pytest.mark.parametrize(
    ("value", "number_format"),
    [(-1e300, "yyyy-mm-dd"), (-1e12, "mm-dd-yy"), (-1e12, "h:mm"), (1e10, "[h]:mm:ss"), (-1e10, "[mm]:ss")],
)
def test_an_impossible_date_is_refused_by_its_place(value, number_format, no_reader):
    with pytest.raises(InputError, match=r"line 3, column 2: .* is formatted as a"):
        cells(formatted(value, number_format))


@pytest.mark.parametrize(
    ("value", "number_format"), [(-1e12, '0 "days"'), (-1e12, "[Red]0.0E+00"), (-1e12, "General"), (2e9, "yyyy-mm-dd")]
)
def test_a_large_number_is_still_a_number(value, number_format):
    assert float(cells(formatted(value, number_format))[3][1]) == value


@pytest.mark.parametrize(("value", "number_format"), [(-1e300, "yyyy-mm-dd"), (1e10, "[h]:mm:ss")])
def test_a_panic_in_the_reader_is_a_message(value, number_format, monkeypatch):
    monkeypatch.setattr(workbook, "check_workbook", lambda *_: [])
    with pytest.raises(InputError, match="damaged"):
        cells(formatted(value, number_format))


def ods(rows):
    namespaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ODS_NAMES)
    body = f'<office:body><office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(TABLES / "25-sheet.ods") as source, zipfile.ZipFile(content := io.BytesIO(), "w") as target:
        for name in source.namelist():
            own = f"<office:document-content {namespaces}>{body}</office:body></office:document-content>"
            target.writestr(name, own if name == "content.xml" else source.read(name))
    return content.getvalue()


def ods_row(value, row="", cell="", shown=""):
    stored = "" if value is None else f'office:value-type="float" office:value="{value}"'
    text = f"<text:p>{shown}</text:p>" if shown else ""
    return f"<table:table-row {row}><table:table-cell {stored} {cell}>{text}</table:table-cell></table:table-row>"


def hiding_xlsx():
    sheet = (written := openpyxl.Workbook()).active
    for value in (84, 500, "#DIV/0!", 91, "=A1*2"):
        sheet.append([value])
    sheet.row_dimensions[2].hidden = True
    written.save(content := io.BytesIO())
    return content.getvalue()


def hiding_ods():
    formula = 'table:formula="of:=1/0"'
    rows = [ods_row(84), ods_row(500, 'table:visibility="filter"'), ods_row(0, cell=formula, shown="#DIV/0!")]
    return ods("".join([*rows, ods_row(91), ods_row(None, cell=formula)]))


def hiding_xls():
    sheet = (written := xlwt.Workbook()).add_sheet("A")
    for row, value in ((0, 84), (1, 500), (3, 91)):
        sheet.write(row, 0, value)
    sheet.row(1).hidden = True
    sheet.row(2).set_cell_error(0, "#DIV/0!")
    sheet.row(4).set_cell_error(0, "#REF!")
    written.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize("make", [hiding_xlsx, hiding_ods, hiding_xls])
def test_hidden_rows_and_cells_with_no_value_are_listed_and_not_counted(make):
    sheet = sheet_records(make(), "", Monitor())
    assert {record.line: record.cells for record in sheet.records} == {1: ["84"], 4: ["91"]}
    reasons = {each.line: each.reason for each in sheet.skipped}
    assert reasons.keys() == {2, 3, 5}
    assert "hidden" in reasons[2]
    assert "#DIV/0!" in reasons[3]


def test_an_ods_cell_that_stands_for_billions_is_refused(no_reader):
    repeated = ods_row(1, 'table:number-rows-repeated="100000"', 'table:number-columns-repeated="16000"')
    with pytest.raises(InputError, match="limit of 4,000,000 cells"):
        cells(ods(repeated))


def test_empty_ods_rows_to_the_end_of_the_sheet_do_no_harm():
    rest = ods_row(None, 'table:number-rows-repeated="1048575"', 'table:number-columns-repeated="16384"')
    assert cells(ods(ods_row(7) + rest)) == {1: ["7"]}


def test_a_damaged_xls_file_is_a_message():
    with pytest.raises(InputError, match="damaged"):
        cells(hiding_xls()[:700])
