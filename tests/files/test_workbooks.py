import io
import re
import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.style import Style, TextProperties
from odf.table import Table, TableCell, TableRow
from odf.text import P, Span

from selector.errors import InputError
from selector.files import Source, markup, read_sheet, read_sheets


def xlsx(rows, change=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book)
    buffer = io.BytesIO()
    book.save(buffer)
    return Source("a.xlsx", buffer.getvalue())


def ods(*rows):
    """Each row is its repeat count and its cells: text, or a cell's attributes."""
    book, table = OpenDocumentSpreadsheet(), Table(name="Parts")
    for repeats, cells in rows:
        table.addElement(row := TableRow(numberrowsrepeated=repeats))
        for cell in cells:
            if isinstance(cell, str):
                row.addElement(element := TableCell(valuetype="string"))
                element.addElement(P(text=cell))
            else:
                row.addElement(TableCell(**cell))
    book.spreadsheet.addElement(table)
    buffer = io.BytesIO()
    book.write(buffer)
    return Source("a.ods", buffer.getvalue())


def test_a_workbook_with_a_title_units_and_an_empty_sheet():
    rows = [
        ["Motors"],
        [],
        [None, "id", "P"],
        [None, None, "W"],
        [None, 12, 750],
        [None, "07", "-"],
    ]
    sheet = read_sheet(xlsx(rows, lambda book: book.create_sheet("Empty", 0)))
    assert sheet.headers == ["id", "P [W]"]
    assert [sheet.text(0, 0), sheet.text(1, 0), sheet.line(0)] == ["12", "07", 5]
    assert [sheet.quantity(row, 1, "power", "W") for row in (0, 1)] == [0.75, None]


def test_number_formats_keep_their_meaning():
    def formats(book):
        book.active["A2"].number_format = "0000"
        book.active["B2"].number_format = "0.0%"
        book.active["C2"].number_format = '0" %"'

    sheet = read_sheet(xlsx([["id", "a [%]", "b [%]"], [12, 0.85, 85]], formats))
    assert sheet.text(0, 0) == "0012"
    assert [sheet.quantity(0, col, "fraction", "%") for col in (1, 2)] == [0.85, 0.85]


def test_a_cell_merged_over_rows_holds_for_each_of_them():
    def merge(book):
        book.active.merge_cells("A1:A2")
        book.active.merge_cells("A3:A4")

    sheet = read_sheet(xlsx([["size", "P"], [None, "kW"], ["A", 1], [None, 2]], merge))
    assert (sheet.headers, sheet.rows) == (["size", "P [kW]"], [["A", 1], ["A", 2]])


@pytest.mark.parametrize(
    ("cell", "message"),
    [("#DIV/0!", "error"), ("=1+1", "no stored result"), (date(2024, 5, 7), "date")],
)
def test_a_cell_with_no_number_is_not_taken_as_empty(cell, message):
    with pytest.raises(InputError, match=f"a.xlsx: row 2, column 'P': .*{message}"):
        read_sheet(xlsx([["id", "P"], ["A", cell]])).number(0, 1)


def test_a_formula_gives_its_stored_result_but_not_a_placeholder():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["a", "b"])
        page.write_formula(1, 0, "=1+1", None, 2)
        page.write_formula(1, 1, "=1+1")
    sheet = read_sheet(Source("a.xlsx", buffer.getvalue()))
    assert sheet.number(0, 0) == 2
    with pytest.raises(InputError, match="no stored result"):
        sheet.number(0, 1)


def test_several_sheets_are_asked_for_by_name():
    source = xlsx([["a"], [1]], lambda book: book.create_sheet("Prices").append(["b"]))
    with pytest.raises(InputError, match="'Sheet', 'Prices'"):
        read_sheet(source)
    with pytest.raises(InputError, match="did you mean 'Prices'"):
        read_sheet(source, sheet="Price")
    assert read_sheet(source, sheet="prices").headers == ["b"]


def test_ods_with_the_empty_repeats_that_libreoffice_writes():
    share = {"valuetype": "percentage", "value": 0.85}
    cells = ["007", share, {"formula": "of:=1+1"}, {"numbercolumnsrepeated": 16000}]
    empty = (1_000_000, [{"numbercolumnsrepeated": 16000}])
    sheet = read_sheet(ods((2, [{}]), (1, ["id", "eff", "P"]), (2, cells), empty))
    assert (sheet.lines, sheet.text(1, 0)) == ([4, 5], "007")
    assert sheet.quantity(1, 1, "fraction", "%") == 0.85
    with pytest.raises(InputError, match="no stored result"):
        sheet.number(1, 2)


def test_a_tiny_workbook_that_spans_a_huge_range_is_refused():
    wide = {"valuetype": "float", "value": 1, "numbercolumnsrepeated": 400}
    for source in (
        xlsx([["a"]], lambda book: book.active.cell(1_000_000, 16_000, 1)),
        ods((90_000, [wide])),
        ods((1_000_000, [{}]), (1, ["a"])),
    ):
        with pytest.raises(InputError, match="limit"):
            read_sheet(source)


def test_the_unpacked_size_counts_repeated_text(monkeypatch):
    monkeypatch.setattr(markup, "MAX_UNPACKED_BYTES", 100_000)
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        book.add_worksheet().write_column(0, 0, ["x" * 5000] * 50)
    for source in (
        xlsx([[row] for row in range(5000)]),
        Source("a.xlsx", buffer.getvalue()),
        ods((50, ["x" * 5000])),
    ):
        with pytest.raises(InputError, match="unpacks"):
            read_sheet(source)


def test_other_archives_and_damaged_workbooks_are_refused():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("notes.txt", "")
    for data, message in (
        (buffer.getvalue(), "not an XLSX or ODS"),
        (xlsx([["a"]]).data[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "damaged"),
    ):
        with pytest.raises(InputError, match=message):
            read_sheet(Source("a.xlsx", data))


LOOKS = {"raised": "font_script", "struck": "font_strikeout", "bold": "bold"}


def rich_xlsx(runs, **options):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, options) as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["id", "T"])
        page.write(1, 0, "A")
        styled = [(book.add_format({LOOKS[look]: 1} if look else {}), text) for text, look in runs]
        page.write_rich_string(1, 1, *(piece for pair in styled for piece in pair))
    return Source("a.xlsx", buffer.getvalue())


def rich_inline_xlsx(runs):
    return rich_xlsx(runs, constant_memory=True)


def rich_ods(runs):
    book, table, text = OpenDocumentSpreadsheet(), Table(name="Parts"), P()
    looks = {
        "raised": {"textposition": "super 58%"},
        "struck": {"textlinethroughstyle": "solid"},
        "bold": {"fontweight": "bold"},
    }
    for name, look in looks.items():
        book.automaticstyles.addElement(style := Style(name=name, family="text"))
        style.addElement(TextProperties(**look))
    for words, look in runs:
        text.addElement(Span(stylename=look, text=words)) if look else text.addText(words)
    for paragraphs in ([P(text="id"), P(text="T")], [P(text="A"), text]):
        table.addElement(row := TableRow())
        for paragraph in paragraphs:
            row.addElement(cell := TableCell(valuetype="string"))
            cell.addElement(paragraph)
    book.spreadsheet.addElement(table)
    book.write(buffer := io.BytesIO())
    return Source("a.ods", buffer.getvalue())


def xls(fill):
    book = xlwt.Workbook()
    page = book.add_sheet("Parts")
    for row, col, text in ((0, 0, "id"), (0, 1, "T"), (1, 0, "A")):
        page.write(row, col, text)
    fill(page)
    book.save(buffer := io.BytesIO())
    return Source("a.xls", buffer.getvalue())


def rich_xls(runs):
    looks = {"raised": "escapement superscript", "struck": "struck_out on", "bold": "bold on"}
    styled = [(text, xlwt.easyfont(looks.get(look, ""))) for text, look in runs]
    return xls(lambda page: page.write_rich_text(1, 1, styled))


RICH = pytest.mark.parametrize("make", [rich_xlsx, rich_inline_xlsx, rich_ods, rich_xls])


@RICH
@pytest.mark.parametrize(
    ("runs", "message"),
    [
        ([("420", None), ("1", "raised")], "raised"),
        ([("2", "raised"), (" 420", None)], "raised"),
        ([("450", "struck"), (" 420", None)], "struck out"),
        ([("420", None), ("1", "bold")], "font"),
    ],
)
def test_rich_text_in_a_number_is_refused(make, runs, message):
    sheet = read_sheet(make(runs))
    for read in (sheet.number, sheet.text):
        with pytest.raises(InputError, match=f"row 2, column 'T': .*{message}"):
            read(0, 1)


@RICH
def test_rich_text_in_a_unit_is_read(make):
    sheet = read_sheet(make([("0.5", "bold"), (" kgm", None), ("2", "raised")]))
    assert sheet.quantity(0, 1, "inertia", None) == 0.5


def test_an_xls_keeps_its_formats_errors_and_hidden_rows():
    def fill(page):
        page.write(1, 1, 0.42, xlwt.easyxf(num_format_str='0.00 "kNm"'))
        page.write(2, 0, 7, xlwt.easyxf(num_format_str="000"))
        page.write(2, 1, 0.85, xlwt.easyxf(num_format_str="0%"))
        page.write_merge(3, 4, 0, 0, "C")
        page.row(3).set_cell_error(1, "#DIV/0!")
        page.write(4, 1, date(2024, 5, 7), xlwt.easyxf(num_format_str="D.M"))
        page.row(2).hidden = True

    sheet = read_sheet(xls(fill))
    assert [sheet.text(row, 0) for row in range(4)] == ["A", "007", "C", "C"]
    assert sheet.quantity(0, 1, "torque", "Nm") == 420
    assert sheet.quantity(1, 1, "fraction", "%") == 0.85
    assert "row 3 is hidden" in sheet.warnings[0]
    for row, message in ((2, "formula's error"), (3, "date")):
        with pytest.raises(InputError, match=message):
            sheet.number(row, 1)


def rewritten(source, old, new):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(source.data)) as before, zipfile.ZipFile(buffer, "w") as after:
        members = {name: before.read(name).decode() for name in before.namelist()}
        assert any(old in text for text in members.values())
        for name, text in members.items():
            after.writestr(name, text.replace(old, new))
    return Source(source.name, buffer.getvalue())


def test_an_ods_number_is_read_as_it_shows():
    source = ods((1, ["id", "T"]), (1, ["00123", "#N/A"]))
    for shown, value in (("00123", 123), ("#N/A", 0)):
        paragraph = f"><text:p>{shown}<"
        source = rewritten(
            source, f'"string"{paragraph}', f'"float" office:value="{value}"{paragraph}'
        )
    sheet = read_sheet(source)
    assert sheet.text(0, 0) == "00123"
    with pytest.raises(InputError, match="formula's error"):
        sheet.number(0, 1)


def test_a_text_formula_needs_a_stored_result_which_may_be_empty():
    source = rewritten(xlsx([["id", "T"], ["A", "=A2"]]), ' fullCalcOnLoad="1"', "")
    source = rewritten(source, '<c r="B2">', '<c r="B2" t="str">')
    assert read_sheet(source).number(0, 1) is None
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        stored = re.search("<v ?/>|<v></v>", archive.read("xl/worksheets/sheet1.xml").decode())[0]
    with pytest.raises(InputError, match="no stored result"):
        read_sheet(rewritten(source, stored, "")).number(0, 1)


@pytest.mark.parametrize("error", ["#DIV/0!", "#N/A", "#WERT!", "#ЗНАЧ!", "#¡REF!", "Err:502"])
def test_an_error_saved_as_text_is_named(error):
    with pytest.raises(InputError, match="formula's error"):
        read_sheet(Source("a.csv", f"id,price\nA,{error}".encode())).money(0, 1)


def test_a_time_that_cannot_be_is_refused_by_its_cell(capfd):
    def as_time(book):
        book.active["B2"].number_format = "[h]:mm"

    with pytest.raises(InputError, match=r"row 2, column 2: .* a date or a time"):
        read_sheet(xlsx([["id", "T"], ["A", -1e18]], as_time))
    assert capfd.readouterr().err == ""


def test_a_far_cell_matters_only_on_the_sheet_that_is_read():
    def orders(book):
        book.create_sheet("Orders").cell(120_000, 2, 1)

    source = xlsx([["id", "T"], ["A", 1]], orders)
    assert read_sheet(source, sheet="Sheet").rows == [["A", 1]]
    with pytest.raises(InputError, match="limit"):
        read_sheet(source, sheet="Orders")
    with pytest.raises(InputError, match="several sheets"):
        read_sheets(source)
