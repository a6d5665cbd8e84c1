import pytest

from selector.errors import InputError
from selector.files import Source, decode, read_document

HEADERS = {
    "cp1251": [
        "Тип;P, кВт;n, об/мин;М, кг",
        "id;P, кВт",
        "id;М, кг",
        "№;Обозначение;КПД, %;J, кг·м2",
        "id;power\n4АА50А2УЗ;1",
        "id;power\n4А80В4;1",
        "id;ratio\n2Ч-40;1\nРЧУ-63;2",
        "ТИП;МАССА",
    ],
    "cp1252": [
        "Größe;Übersetzung;Trägheit [kgm²]",
        "Typ;J [kgm²]",
        "Typ;Wellen-Ø [mm]",
        "Typ;Ø",
        "Typ;Preis [€]",
        "Typ;Winkel [°]",
        "Typ;n [min-¹];Maße 20×30",
        "Modèle;Réducteur;Durée",
        "Tamaño;Relación",
    ],
    "cp1257": [
        "Žymėjimas;Galia, kW;Sūkiai, aps/min;Masė, kg",
        "id;Masė, kg",
        "id;Apsisukimų dažnis",
        "id;Perdavimo skaičius",
        "id;Sūkiai",
        "Variklių sąrašas",
    ],
}


@pytest.mark.parametrize(("page", "header"), [(p, h) for p in HEADERS for h in HEADERS[p]])
def test_a_code_page_is_told_from_one_header(page, header):
    text = f"{header}\n1;2,5\n"
    decoded = decode(Source("a.csv", text.encode(page)))
    assert (decoded.text, decoded.guessed) == (text, True)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_guess(encoding):
    text = "Тип;Masė\n1;2,5\n"
    decoded = decode(Source("a.csv", text.encode(encoding)))
    assert (decoded.text, decoded.guessed) == (text, False)


def test_code_pages_that_cannot_be_told_apart_are_asked_for():
    source = Source("a.csv", "id\nSąlyga\n".encode("cp1257"))
    with pytest.raises(InputError, match=r"a.csv: line 2: .*Sàlyga.*cp1252.*Sąlyga.*cp1257"):
        decode(source)
    assert decode(source, "cp1257").text == "id\nSąlyga\n"


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (bytes(range(256)), None, "not a text file"),
        ("Мощность\n".encode() + b"\xff", None, "line 2: the text is not valid utf-8"),
        ("Тип;Мощность;Масса".encode("cp866"), None, "cannot tell"),
        (b"a", "klingon", "unknown encoding"),
        (b"a", "hex", "unknown encoding"),
    ],
)
def test_what_cannot_be_decoded_is_refused(data, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(Source("a.csv", data), encoding)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("text", ['[load]\npower = "5 кВт"\n', '{"load":\n{"power": "5 кВт"}}'])
def test_documents_in_any_encoding(text, encoding, line_end):
    source = Source("task", text.replace("\n", line_end).encode(encoding))
    assert read_document(source) == {"load": {"power": "5 кВт"}}


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.toml", "\nname = “Mixer”", "line 2, column 8.*typographic quotes"),
        ("a.toml", "power = 5 kW", "goes in quotes"),
        ("a.toml", "hours = 7,5", "decimal point"),
        ("a.toml", "a = [1,\n", "line 1"),
        ("a.toml", "[duty]\nhours = nan", "duty.hours: nan is not a finite"),
        pytest.param("a.toml", "a = " + "[" * 5000, "nested", id="deep array"),
        pytest.param("a.toml", "a." * 5000 + "a = 1", "nested", id="deep key"),
        ("a.json", '{"a": {"a": 0},\n "a": 2}', "line 2, column 2: the key 'a' is given twice"),
        ("a.json", '{"a": [NaN]}', r"a\[0\]: nan"),
        ("a.json", '{"a": 1e999}', "finite"),
        ("a.json", '{"a": "\\ud800"}', "Unicode"),
        ("a.json", '{\n"a": }', "line 2, column 6"),
        ("a.json", "[1]", "object"),
        pytest.param("a.json", "[" * 100_000, "nested", id="deep list"),
        pytest.param("a.json", '{"a": ' + "9" * 5000 + "}", "digits", id="long number"),
    ],
)
def test_a_bad_document_names_its_fault(name, text, message):
    with pytest.raises(InputError, match=f"^{name}.*{message}"):
        read_document(Source(name, text.encode()))


@pytest.mark.parametrize(
    ("page", "word"),
    [
        *(("cp1250", word) for word in ("Łódź", "Prędkość", "Wał", "Převodovka", "Otáčky")),
        *(("gb18030", word) for word in ("电机-1", "型号", "联轴器")),
        ("cp1254", "Ağırlık"),
        ("cp1253", "Κινητήρας"),
        ("cp932", "減速機"),
    ],
)
def test_any_other_code_page_is_asked_for_with_the_words_as_each_spells_them(page, word):
    with pytest.raises(InputError, match="encoding") as caught:
        decode(Source("a.csv", f"id;P\n{word};1\n".encode(page)))
    (question,) = caught.value.questions
    assert [c.samples for c in question.choices if c.value == page] == [(word,)]
    if page in ("cp1250", "gb18030"):
        assert question.choices[question.guess].value == page


def test_a_task_is_not_told_to_name_its_encoding():
    with pytest.raises(InputError, match=r"save the file as UTF-8$"):
        read_document(Source("task.toml", 'name = "Łódź"'.encode("cp1250")))
