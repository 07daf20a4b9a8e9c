"""What a workbook shows its user and its values do not: percentages, hidden columns and formulas never calculated."""

import io
import zipfile

import pytest
import xlsxwriter
import xlwt

from tests.model.fielddata.commands import planes, received, warned

JOINTS = [["Dip", "Dip direction", "JRC"], [45, 120, 8], [50, 125, 9], [55, 130, 10]]


def xlsx(rows, number_format="General", hidden=None):
    with xlsxwriter.Workbook(content := io.BytesIO()) as book:
        sheet, style = book.add_worksheet(), book.add_format({"num_format": number_format})
        for line, row in enumerate(rows):
            sheet.write_row(line, 0, row, style)
        if hidden is not None:
            sheet.set_column(hidden, hidden, None, None, {"hidden": True})
    return content.getvalue()


def xls(rows, number_format="General", hidden=None):
    sheet, style = (book := xlwt.Workbook()).add_sheet("A"), xlwt.easyxf(num_format_str=number_format)
    for line, row in enumerate(rows):
        for place, value in enumerate(row):
            sheet.write(line, place, value, style)
    if hidden is not None:
        sheet.col(hidden).hidden = True
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods(rows, number_format="General", hidden=None):
    def cell(value):
        kind = "string" if isinstance(value, str) else "percentage" if "%" in number_format else "float"
        stored = "" if kind == "string" else f' office:value="{value}"'
        return f'<table:table-cell office:value-type="{kind}"{stored}><text:p>{value}</text:p></table:table-cell>'

    columns = (
        "" if hidden is None else "<table:table-column/>" * hidden + '<table:table-column table:visibility="collapse"/>'
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    table = f'<table:table table:name="A">{columns}{body}</table:table>'
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:document-content>{table}</office:document-content>")
    return content.getvalue()


def test_cells_formatted_as_percentages_are_read_as_they_are_shown(run):
    column = run("fit", received(35))["columns"][0]
    assert (round(column["mean"], 1), column["unit"]) == (70.3, "%")


@pytest.mark.parametrize("written", [xlsx, xls, ods])
def test_a_percentage_brings_its_unit_in_every_format(run, written):
    column = run("fit", written([["Saturation"], [0.5], [0.6], [0.7]], "0.0%"))["columns"][0]
    assert (column["mean"], column["unit"]) == (60, "%")


def test_a_per_cent_sign_that_is_only_text_scales_nothing(run):
    assert run("fit", xlsx([["RQD (%)"], [50], [60], [70]], '0"%"'))["columns"][0]["mean"] == 60


def test_fractions_under_a_per_cent_heading_bring_a_warning(run):
    assert warned(run("fit", "Saturation (%)¶0.5¶0.6¶0.7"), "If they are fractions")


def test_a_column_of_formulas_that_were_never_calculated_is_refused(run):
    assert "never been calculated" in run("survey", received(36))


def test_one_such_formula_is_left_out_and_listed(run):
    found = run("fit", xlsx([["UCS (MPa)"], [50], [60], [70], ["=A2+20"]]))
    assert (found["columns"][0]["n"], [skipped["line"] for skipped in found["skipped"]]) == (3, [5])


@pytest.mark.parametrize("options", [("--sheet", "Joints"), ()])
def test_the_length_of_another_sheet_stops_nothing(run, options):
    assert planes(run("survey", received(38), *options)) == "45/130 50/135 48/128 52/140"


def test_the_long_sheet_itself_is_still_refused(run):
    assert "200,000 rows" in run("survey", received(38), "--sheet", "Logger")


@pytest.mark.parametrize(
    "table", [received(40), xls(JOINTS, hidden=1), ods(JOINTS, hidden=1)], ids=["xlsx", "xls", "ods"]
)
def test_a_hidden_column_that_is_used_is_named(run, table):
    assert warned(run("survey", table), 'hides a column that was read: "Dip direction"')


def test_a_hidden_column_that_is_not_used_brings_no_warning(run):
    assert not warned(run("survey", xlsx(JOINTS, hidden=2)), "hides")
