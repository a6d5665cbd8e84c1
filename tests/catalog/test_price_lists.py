import pytest

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.fields import KINDS
from selector.catalog.names import find_part
from selector.catalog.prices import apply_prices
from selector.catalog.selection import select_parts, shipped_parts
from selector.errors import InputError
from selector.files import Uploads


def priced(*texts, rates=None, **columns):
    files = {f"list{number}.csv": text.encode() for number, text in enumerate(texts, 1)}
    entries = [CatalogFile(name, tuple(columns.items())) for name in files]
    parts = {kind: shipped_parts(kind) for kind in KINDS}
    return apply_prices(parts, entries, Uploads(files), rates or {})


def price(result, kind, name):
    """The cost, and whether it is an estimate."""
    parts = result.parts[kind]
    row = find_part(parts, name)
    return parts.columns["cost"][row], "cost" in parts.estimated[row]


def test_a_listed_price_replaces_the_model_and_the_rest_stay_estimates():
    result = priced("Тип;Цена, €\n4А112М4У3;1 250,50\n4A100L4;по запросу")
    assert price(result, "motor", "4A112M4") == (1250.5, False)
    assert price(result, "motor", "4A100L4") == price(priced(), "motor", "4A100L4")
    assert price(priced(), "motor", "4A112M4")[1]
    assert result.notes == ()


def test_an_id_outranks_a_pattern_and_a_longer_pattern_a_shorter():
    result = priced("id,price_eur\nZA80B-25,1\nZA80B-*,2\nZA80*,3\ntramec-z,4")
    names = ("ZA80B-25", "ZA80B-20", "ZA80C-50", "ZA100B-25")
    assert [price(result, "reducer", name)[0] for name in names] == [1, 2, 3, 4]


def test_a_later_list_wins():
    result = priced("id,price\nPF1,5 EUR\nPF2,6 EUR", "id,price\nPF*,7 EUR\nPF2,-")
    assert price(result, "coupling", "PF1")[0] == 7


def test_a_designation_serves_where_the_article_number_is_the_dealers():
    assert price(priced("SKU,Model,Price [EUR]\n0042,PF1,5"), "coupling", "PF1") == (5, False)


def test_entries_that_match_nothing_and_prices_of_zero_are_noted():
    assert priced("id,price_eur\nPF1,0\nNOPE,2\nZZ*,3").notes == (
        "list1.csv: no selected part matches 'NOPE' (line 3) and 'ZZ*' (line 4).",
        "list1.csv: the price is 0 for 'PF1' (line 2).",
    )


def test_a_kind_narrows_a_pattern():
    result = priced("kind,pattern,price_eur\nMotors,gost-*,5")
    assert price(result, "motor", "4A112M4") == (5, False)
    assert price(result, "coupling", "tyre-20")[1]


def test_currencies_are_converted_only_at_a_given_rate():
    text = "id,Netto\nPF1,100"
    mapping = {"cost": "Netto", "currency": "USD"}
    with pytest.raises(InputError, match=r"costs are in USD, but .* exchange_rates = \{EUR = RATE"):
        priced(text, **mapping)
    result = priced(text, rates={"EUR": 1.25}, **mapping)
    assert (result.currency, price(result, "coupling", "PF1")[0]) == ("USD", 100)
    assert price(result, "coupling", "PF2")[0] == 1.25 * price(priced(), "coupling", "PF2")[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,price\nPF1,100", "line 2, column 'price': the price 100 has no currency"),
        ("id,price\nPF1,100 EUR\nPF2,90 USD", "exchange_rates"),
        ("id,price_eur\nPF1,-5", "expected 0 or more"),
        ("id,price_eur\nPF1,5\npf1,6", "line 3: 'PF1' costs 6 EUR here and 5 EUR on line 2"),
        ("id,price_eur\ngost-*,5", "matches motors and couplings"),
        ("id,price_eur\nPF1,5\n,6", "line 3: the price has no id"),
        ("id,Net price [EUR],List price [EUR]\nPF1,5,6", "could be 'Net price"),
        ("id,stock\nPF1,5", "no column is known as cost"),
        ("id,price_eur\nPF1,-", "lists no prices"),
    ],
)
def test_a_doubtful_list_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        priced(text)


def test_results_name_the_exchange_rate():
    result = priced("id,price [USD]\n4A112M4,320", rates={"EUR": 1.1})
    assert result.notes == ("Other currencies are converted at 1 EUR = 1.1 USD.",)


def test_a_price_for_many_pieces_is_asked_about():
    text = "id;Preis [EUR];Preiseinheit\n4A112M4;3500;100\n4A100L4;200;1"
    with pytest.raises(InputError, match=r"has '100'.*price_per = .Preiseinheit."):
        priced(text)
    result = priced(text, price_per="Preiseinheit")
    assert [price(result, "motor", name)[0] for name in ("4A112M4", "4A100L4")] == [35, 200]
    assert price(priced(text.replace(";100", ";1")), "motor", "4A112M4")[0] == 3500


@pytest.mark.parametrize(
    ("header", "message"), [("Curr.", "the row's currency is PLN"), ("W", "names currencies")]
)
def test_a_column_of_currencies_is_not_passed_over(header, message):
    with pytest.raises(InputError, match=message):
        priced(f"id;price [EUR];{header}\n4A112M4;3200;PLN")


def test_columns_that_are_not_read_are_named():
    result = priced("id;price [EUR];Menge;Rabatt;note;Lager\n4A112M4;320;2;10%;new;")
    assert result.notes == ("list1.csv: the columns 'Menge' and 'Rabatt' are not read.",)


def test_a_pattern_is_about_ids_and_says_when_it_takes_a_file_for_its_name():
    def with_list(pattern):
        files = Uploads({"KM-and-LM.csv": b"id,kW,rpm\nKM1,4,1430\nLM2,5,1430"})
        motors = select_parts("motor", ["KM-and-LM.csv"], files)
        quote = Uploads({"quote.csv": f"id,price [EUR]\n{pattern},100".encode()})
        return apply_prices({"motor": motors}, ["quote.csv"], quote, {})

    result = with_list("KM*")
    assert (price(result, "motor", "KM1"), result.notes) == ((100, False), ())
    assert price(result, "motor", "LM2")[1]
    result = with_list("KM-and*")
    assert price(result, "motor", "LM2") == (100, False)
    assert "prices the whole catalog 'KM-and-LM'" in result.notes[0]


def test_a_discount_counts_once_it_is_mapped():
    text = "id,price [EUR],Rabatt\n4A112M4,200,15"
    assert price(priced(text), "motor", "4A112M4")[0] == 200
    assert price(priced(text, discount="Rabatt"), "motor", "4A112M4")[0] == 170
