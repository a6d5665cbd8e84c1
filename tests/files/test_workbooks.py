import io
import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from selector.errors import InputError
from selector.files import Source, markup, read_sheet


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
        (b"\xd0\xcf\x11\xe0" + bytes(100), "XLS"),
    ):
        with pytest.raises(InputError, match=message):
            read_sheet(Source("a.xlsx", data))
