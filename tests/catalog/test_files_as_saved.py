"""One catalog, saved in the ways that people save it, always gives the same parts."""

import io
import json

import openpyxl
import pytest
from odf import opendocument, table, text

from selector.catalog.fields import KINDS
from selector.catalog.listing import part_records
from selector.catalog.selection import shipped_catalogs
from tests.catalog.catalog_helpers import records, refusal, stated

HEADERS = ["id", "Power [kW]", "Speed [rpm]", "Efficiency", "Weight [kg]"]
ROWS = [["007", 5.5, 1440, 0.865, None], ["0120", 110, 985, 0.94, 1250.5]]
CLEAN = ",".join(HEADERS) + "\n007,5.5,1440,0.865,\n0120,110,985,0.94,1250.5\n"
BODY = "007;5,5;1 440;86,5;–\r\n0120;110;985;94;1 250,5\r\n"
GERMAN = "Artikelnummer;Leistung [kW];Drehzahl [min-¹];Wirkungsgrad [%];Gewicht [kg]\r\n" + BODY
RUSSIAN = "Артикул;P, кВт;n, об/мин;КПД, %;М, кг\r\n" + BODY
LITHUANIAN = "Prekės kodas;Galia, kW;Sūkių dažnis, aps/min;Naudingumas, %;Masė, kg\r\n" + BODY


def xlsx():
    book = openpyxl.Workbook()
    book.create_sheet("Read me").append(["Prices of 2026 are on request."])
    sheet = book.create_sheet("Motors")  # the first sheet stays empty
    for row in [["Stock list"], [], HEADERS, *ROWS]:
        sheet.append(row)
    sheet["A4"], sheet["A4"].number_format = 7, "000"
    sheet["D4"].number_format = sheet["D5"].number_format = "0.0%"
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods():
    sheet = table.Table(name="Motors")
    for values in [HEADERS, *ROWS]:
        sheet.addElement(row := table.TableRow())
        for value in values:
            if isinstance(value, str):
                row.addElement(cell := table.TableCell(valuetype="string"))
                cell.addElement(text.P(text=value))
            elif value:
                row.addElement(table.TableCell(valuetype="float", value=value))
    document = opendocument.OpenDocumentSpreadsheet()
    document.spreadsheet.addElement(sheet)
    document.write(stream := io.BytesIO())
    return stream.getvalue()


SAVED = {
    "bom.csv": CLEAN.encode("utf-8-sig"),
    "utf16.tsv": CLEAN.replace(",", "\t").encode("utf-16"),
    "cp1251.csv": RUSSIAN.encode("cp1251"),
    "cp1252.csv": GERMAN.encode("cp1252"),
    "cp1257.csv": LITHUANIAN.encode("cp1257"),
    "no-break-spaces.csv": RUSSIAN.replace("1 ", "1\u00a0"),
    "title-and-empty-rows.csv": "Motors in stock,,,,\n\n" + CLEAN.replace("\n", "\n,,,,\n"),
    "row-of-units.csv": "id;Power;Speed;Efficiency;Weight\n;kW;1/min;%;kg\n" + BODY,
    "units-in-cells.csv": "id;Power;Speed;Efficiency;Weight\n007;5500 W;1440 rpm;86,5 %;n/a\n"
    "0120;110 кВт;985 min⁻¹;94 %;1,2505 t\n",
    "look-alikes.csv": CLEAN.replace("Power", "Рowеr").replace("Speed", "Sрееd"),
    "list.json": json.dumps([dict(zip(HEADERS, row, strict=True)) for row in ROWS]),
    "book.xlsx": xlsx(),
    "book.ods": ods(),
}


def without(parts, *keys):
    return [{key: value for key, value in part.items() if key not in keys} for part in parts]


@pytest.mark.parametrize("name", SAVED)
def test_as_saved(name):
    parts = without(records(SAVED[name], name=name), "catalog")
    assert parts == without(records(CLEAN), "catalog")
    assert [part["id"] for part in parts] == ["007", "0120"]
    assert (parts[0]["efficiency"], parts[1]["mass_kg"]) == (0.865, 1250.5)


def without_new_efficiencies(own, shipped):
    """In a user's file, an efficiency that the maker does not give is estimated."""
    for part, ours in zip(own, shipped, strict=True):
        if not any(key.startswith("efficiency") for key in ours):
            for key in [key for key in part if key.startswith("efficiency")]:
                del part[key]
            part["estimated"] = [name for name in part.get("estimated", ()) if name != "efficiency"]
    return stated(own)


@pytest.mark.parametrize("catalog", shipped_catalogs(), ids=lambda catalog: catalog.name)
def test_a_shipped_file_reads_as_a_users(catalog):
    shipped = stated(part_records(catalog.kind, catalog.parts))
    own = without_new_efficiencies(records(catalog.path.read_bytes()), shipped)
    unpriced = ("cost", "currency", "estimated", "length_mm", "size")
    assert without(own, *unpriced) == without(shipped, *unpriced)
    for part, ours in zip(own, shipped, strict=True):
        assert {*part.get("estimated", ()), "cost"} == set(ours["estimated"])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("form", ["csv", "json"])
def test_what_show_prints_reads_back(run, kind, form):
    shipped = stated(run("catalog", "show", "*", "--kind", kind, "--format", "json").json["parts"])
    printed = run("catalog", "show", "*", "--kind", kind, "--format", form).out
    assert without_new_efficiencies(records(printed, name=f"all.{form}"), shipped) == shipped


@pytest.mark.parametrize("header", ["Designation", "Edition", "note"])
def test_only_figures_show_the_decimal_mark(header):
    assert "'1.500' is ambiguous" in refusal(f"id;i;M2 [Nm];{header}\nA;25;1.500;3.1")


@pytest.mark.parametrize("delimiter", ";,")
def test_a_decimal_far_below_its_columns_whole_numbers_is_refused(delimiter):
    content = "id;i;M2 [Nm]\nA;24.5;950\nB;24.5;1.500".replace(";", delimiter)
    assert "whole numbers are 950 or more" in refusal(content)
    assert records(content.replace("950", "2"))[1]["torque_Nm"] == 1.5
