"""The words of column headers in several languages, as English terms."""

import re
import unicodedata
from functools import cache, lru_cache

from selector.units import fold_lookalikes

# A term, and the other words for it. A star stands for an ending; German compounds are taken apart.
_WORDS = {
    "": "of the at on per for and der des die am an на при для по действия ant",
    "allowed": "allowable permissible permitted admissible zul zulässig* допус* доп leistin*",
    "angular": "angle winkel winklig* углов* kampin*",
    "article": "art artikel sku item part order bestell teile sach артикул* artikul* prekės",
    "axial": "thrust axialer axiale осев* ašin*",
    "bore": "bores hole bohrung bohrungen отверст* расточк* посадочн* skyl* kiaurym*",
    "brake": "brems bremse тормоз* stabd*",
    "breakdown": "pullout kipp опрокид* критическ* kritin*",
    "catalog": "catalogue cat katalog* каталог*",
    "code": "код kodas",
    "coupling": "kupplung муфт* mova movos",
    "currency": "curr ccy whg wkz währung валюта valiuta",
    "current": "strom ток srovė",
    "derating": "derate minderung снижени*",
    "designation": "bezeichnung обозначение žymėjimas žymuo",
    "diameter": "d dia diam ø durchmesser диаметр* skersm*",
    "discount": "rebate rabatt nachlass скидк* nuolaid*",
    "duty": "betriebsart режим* režim*",
    "efficiency": "eff eta η wirkungsgrad кпд полезного naudingum* nk nvk efektyvum*",
    "factor": "faktor фактор коэффициент* коэф koeficient* koef",
    "flange": "flansch фланец фланц* flanš*",
    "frame": "frames baugröße achshöhe габарит gabarit*",
    "frequency": "frequenz частот* dažn*",
    "height": "höhe высота aukštis",
    "hollow": "hohl полый полого tuščiavidur*",
    "hub": "nabe ступиц* stebul*",
    "inertia": "trägheit инерци* inercij*",
    "input": "in eingang antrieb eintrieb вход* быстроходн* įėjim* greitaeig*",
    "inverter": "umrichter преобразовател* keitikl*",
    "kind": "bauart вид rūšis",
    "length": "l len länge длина ilgis",
    "limit": "grenz предельн* ribin*",
    "load": "force forces kraft last belastung нагрузк* сила усилие apkrov* jėga",
    "maker": "manufacturer brand hersteller производител* gamintoj*",
    "mass": "weight wt masse gewicht масса вес masė svoris",
    "max": "maximum maximal* largest größte* höchst макс максимальн* наибольш* maks maksimal* "
    "didžiaus*",
    "min": "minimum minimal* smallest pilot kleinste* vor мин минимальн* наименьш* mažiaus*",
    "model": "modell модель марка modelis markė",
    "motor": "motors двигател* электродвигател* varikl*",
    "name": "наименование название pavadinimas",
    "net": "netto нетто neto",
    "number": "num no nr nummer zahl anzahl число количество номер skaičius numeris",
    "offset": "misalignment displacement versatz verlagerung смещени* перекос poslink* nesutap*",
    "outer": "outside overall außen наружн* внешн* išorin*",
    "output": "out ausgang abtrieb выход* тихоходн* išėjim* lėtaeig*",
    "peak": "spitzen stoß пиков* pikin*",
    "poles": "pole pol полюс* polių poliai",
    "power": "pwr leistung мощност* galia galios galingum*",
    "price": "cost preis kosten цена стоимость kaina",
    "radial": "overhung radialer radiale quer радиальн* консольн*",
    "rated": "nominal nom rating nenn bemessung номинальн* ном vardin* nominal*",
    "ratio": "übersetzung untersetzung verhältnis передаточн* отношение кратност* perdavim* "
    "santykis kartotinum*",
    "reducer": "gearbox gear getriebe редуктор* reduktor*",
    "rigid": "starr жёсткая standi",
    "rotation": "rotational вращени* вращающ* крутящ* sukim*",
    "rotor": "läufer ротор* rotor*",
    "service": "betrieb сервис* эксплуатац* eksploatac*",
    "shaft": "welle вал вала валу velen*",
    "shape": "form форма forma",
    "size": "größe типоразмер размер dydis",
    "speed": "drehzahl скорость оборот* greitis sūki* apsuk* apsisukim*",
    "stages": "stage stufen ступен* pakop* laipsnių",
    "start": "starting locked anlauf anzug пуск* paleidim*",
    "stiffness": "steifigkeit steife drehfeder жёсткост* standum*",
    "synchronous": "sync synchron синхронн* sinchronin*",
    "tapered": "taper konisch* коническ* kūgin*",
    "thermal": "thermisch* wärme термическ* теплов* šilumin* termin*",
    "torque": "moment drehmoment момент* momentas momento",
    "torsional": "torsion крутильн*",
    "true": "actual exact real ist exakt* фактическ* tikras* faktin*",
    "type": "typ тип tipas",
    "voltage": "spannung напряжени* įtamp*",
}
# Portuguese, Spanish, Italian and French. Few of their words are known, and only whole.
_ROMANCE_WORDS = {
    "": "de do da del di du en em la para",
    "bore": "furo agujero foro alésage",
    "code": "código codice referência",
    "coupling": "acoplamento acoplamiento giunto accouplement",
    "current": "corrente corriente courant",
    "designation": "designação designación denominación designazione",
    "diameter": "diâmetro diamètre",
    "discount": "desconto descuento sconto remise",
    "efficiency": "rend rendimento rendimiento eficiência rendement",
    "factor": "fator fattore facteur",
    "frame": "carcaça carcasa",
    "frequency": "frequência frecuencia frequenza fréquence",
    "inertia": "inércia inerzia inertie",
    "input": "entrada entrata ingresso entrée",
    "length": "comprimento longitud lunghezza longueur",
    "load": "carga força fuerza carico",
    "mass": "peso massa masa poids",
    "max": "máximo máxima massimo massima",
    "min": "mínimo mínima",
    "model": "modelo modello modèle",
    "motor": "motore moteur",
    "name": "nome nombre",
    "number": "número",
    "output": "saída salida uscita sortie",
    "poles": "polos poli",
    "power": "potência potenza puissance",
    "price": "preço precio prezzo prix",
    "ratio": "relação relación rapporto rapport",
    "reducer": "redutor reductor riduttore réducteur",
    "reduction": "redução reducción riduzione",
    "service": "serviço servicio servizio",
    "shaft": "eixo eje albero arbre",
    "size": "tamanho tamaño taglia taille",
    "speed": "rotação velocidade velocidad velocità giri vitesse",
    "start": "partida arranque spunto démarrage",
    "synchronous": "síncrona sincrónica",
    "thermal": "térmica termica thermique",
    "torque": "conjugado binário par coppia couple",
    "type": "tipo",
    "voltage": "tensão tensión tensione",
}
_LONGEST_ENDING = 5
_LONGEST_WORD = 40


def levelled(text: str) -> str:
    """The text in lower case, with no accents and no Cyrillic look-alikes."""
    letters = unicodedata.normalize("NFKD", text.replace("⌀", "ø")).casefold()
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub("(?<=[aou])e", "", fold_lookalikes(bare))  # ä is also typed as ae


def words_of(name: str) -> list[str]:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[Øø⌀])", " ", name)
    return re.findall(r"[^\W_]+", levelled(parted))


def terms_of(words: list[str]) -> set[str]:
    """What the words mean. One that is not known stands for itself."""
    return {term for word in words for term in _terms(word) or [_romance().get(word, word)]} - {""}


def is_romance(words: list[str]) -> bool:
    return any(word in _romance() and not _terms(word) for word in words)


@cache
def _romance() -> dict[str, str]:
    return {levelled(w): term for term, words in _ROMANCE_WORDS.items() for w in words.split()}


@cache
def _dictionary() -> dict[str, str]:
    spellings = {levelled(term): term for term in _WORDS if term}
    for term, words in _WORDS.items():
        spellings |= dict.fromkeys(map(levelled, words.split()), term)
    return spellings


@lru_cache(maxsize=4096)
def _terms(word: str) -> tuple[str, ...]:
    known = _dictionary()
    if word in known:
        return (known[word],)
    if len(word) > _LONGEST_WORD:
        return ()
    cuts = range(len(word), 2, -1)
    for cut in cuts:
        if first := known.get(word[:cut]) or known.get(f"{word[:cut]}*"):
            for link in ("", "s", "n"):
                rest = word[cut:].removeprefix(link)
                if len(rest) > 2 and (others := _terms(rest)):
                    return (first, *others)
    stems = (f"{word[:cut]}*" for cut in cuts[: _LONGEST_ENDING + 1])
    return next(((known[stem],) for stem in stems if stem in known), ())
