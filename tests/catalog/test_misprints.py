import io

import pytest

from selector.catalog.fields import KINDS
from selector.catalog.listing import flat_rows, part_records
from selector.catalog.misprints.check import check_catalog
from selector.catalog.selection import shipped_catalogs, shipped_parts
from selector.files import write_csv
from tests.catalog.catalog_helpers import source


def errata(kind):
    return {
        (name, erratum.column): float(erratum.printed)
        for catalog in shipped_catalogs()
        for erratum in catalog.provenance.errata
        for name in erratum.ids
        if "classic" in catalog.practices
        if catalog.kind == kind and erratum.column != "printed_name"
    }


def as_printed(kind):
    """The shipped figures with their misprints put back, and with no estimate marked."""
    parts = {
        part["id"]: part | {"estimated": []} for part in part_records(kind, shipped_parts(kind))
    }
    for (name, column), printed in errata(kind).items():
        parts[name][column] = printed
    write_csv(text := io.StringIO(), *flat_rows(parts.values()))
    return source(text.getvalue())


@pytest.mark.parametrize(
    ("kind", "misprints", "count"),
    [("reducer", {47.5, 0.03, 0.000009, 0.4, 0.5}, 14), ("motor", {0.00275, 0.04425}, 2)],
)
def test_the_printed_misprints_are_found_with_no_false_alarm(kind, misprints, count):
    findings = check_catalog(as_printed(kind)).findings
    found = {(finding.id, finding.column): finding.value for finding in findings}
    assert found.items() <= errata(kind).items()
    assert (set(found.values()), len(findings)) == (misprints, count)


@pytest.mark.parametrize("kind", KINDS)
def test_the_corrected_catalogs_are_clean(kind):
    result = check_catalog("*", kind=kind)
    assert result.parts == len(shipped_parts(kind, None))
    suspect = {
        (name, erratum.column)
        for catalog in shipped_catalogs()
        for erratum in catalog.provenance.errata
        for name in erratum.ids
        if erratum.status == "suspect"
    }
    assert {(finding.id, finding.column) for finding in result.findings} <= suspect


def test_a_rating_is_checked_against_its_neighbours_at_every_speed():
    text = "name,i,t2_900_nm,t2_1400_nm\nG,5,140,120\nG,6,155,1300\nG,7,165,140\nG,8,175,150"
    (finding,) = check_catalog(source(text)).findings
    assert (finding.id, finding.column, finding.value) == ("G-6", "torque_1400_Nm", 1300)


@pytest.mark.parametrize(
    ("text", "test", "words"),
    [
        ("id,kW,rpm,Nm\nA,4,1430,267", "physics", "which is 26.7 Nm"),
        ("id,kW,rpm,synchronous_rpm\nA,4,1043,1500", "physics", "slip of 30 %"),
        ("id,kW,rpm,synchronous_rpm\nA,4,1530,1500", "physics", "above the synchronous"),
        ("id,kW,rpm,synchronous_rpm,poles\nA,4,1430,1500,6", "physics", "75 Hz"),
        ("id,Power [W],rpm,kg\nA,4,1430,33", "physics", "check the units"),
        ("id,kW,rpm,Mk/Mn\nA,4,1430,0.22", "physics", "not above the rated"),
        ("id,i,t2_1400_nm,p1_1400_kw,eff\nA,20,700,4.4,0.95", "physics", "1.17, not 0.95"),
        ("id,i,t2_1400_nm,p1_1400_kw\nA,20,70,5.3", "physics", "efficiency of 0.10"),
        ("id,i,nominal_ratio,T2 [Nm]\nA,2.44,25,70", "physics", "far from the nominal 25"),
        ("id;i;M2 [Nm];Fr2 [kN]\nA;24,5;1500;4.500", "physics", "4500 does not suit a reducer"),
        ("id,i,p1_1400_kw,Fr2 [N]\nA,25,9,4.5", "physics", "0.0045 does not suit a reducer"),
        ("id,i,M2 [Nm],kg\nA,25,1.5,70", "physics", "70 does not suit a reducer of 1.5 Nm"),
        ("id,i,M2 [Nm],Output shaft [mm]\nA,25,1500,2", "physics", "2 does not suit"),
        ("id,i,M2 [Nm],Input shaft [mm],Fr1 [kN]\nA,25,1500,19,45", "physics", "shaft of 19 mm"),
        ("id,kW,rpm\nA,4,1430\nB,,1430", "missing", "has no power"),
        ("id,i,M2 [Nm]\nA,25,100\nB,30,-", "missing", "has no torque or power"),
        ("id,Nm,kg\nA,,1", "missing", "has no rated torque"),
        ("id,TKN [Nm],TKmax [Nm]\nA,200,40", "physics", "below the rated 200"),
        ("id,Nm,Max bore [mm],OD [mm]\nA,200,420,80", "physics", "no hub around"),
        ("id,Nm,kg\nA,10,1\nB,20,15\nC,40,2.3", "neighbours", "A has 1 and C has 2.3"),
        ("id,i,T2 [Nm]\nR-10,10,90\nR-15,15,950\nR-20,20,99", "neighbours", "torque_Nm 950"),
        ("id,kW,rpm\nA,4,1430\nA,4,1430", "duplicate", "duplicate of line 2"),
        ("id,kW,rpm\nA,4,1430\na,5,1430", "duplicate", "with other figures"),
        ("id,kW,rpm\nA,four,1430", "reading", "'four'"),
    ],
)
def test_each_kind_of_fault(text, test, words):
    (finding,) = check_catalog(source(text)).findings
    assert finding.test == test
    assert words in finding.problem
    assert finding.place.startswith("line ")
