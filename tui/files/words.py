"""The words that label a table's parts, in the languages that courses are commonly taught in."""

import re
import unicodedata
from functools import lru_cache

# Each name of a tall table is asked about several times.
_MOST_LABELS = 1 << 18


@lru_cache(maxsize=_MOST_LABELS)
def words_of(cell: object) -> tuple[str, ...]:
    """Lower-case words without accents, leaving out anything in brackets, such as a unit."""
    if not isinstance(cell, str) or len(cell) > 100:
        return ()
    return _split(re.sub(r"[(\[].*?[)\]]", " ", re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", cell)))


def _split(text: str) -> tuple[str, ...]:
    text = text.casefold()
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", text))


def _vocabulary(words: str) -> frozenset[str]:
    return frozenset(_split(words))


_SUPPLY = _vocabulary(
    """supply supplies supplied capacity capacities availability availabilities available stock stocks
    production inventory offer provision provisions oferta ofertas capacidad capacidade disponibilidad
    disponibilidade disponible disponibles offre offres capacite disponibilite disponibilites angebot
    kapazitat vorrat offerta capacita disponibilita aanbod podaz arz kapasite kapasitas persediaan
    penawaran запас запасы запаси предложение мощность 供給 供给 供应 供应量 供給量 产量 产能 공급 공급량 tarjonta
    kapasiteetti utbud tillgång kapacitet tilbud udbud nabídka kapacita kínálat kapacitás disponibil
    cung العرض προσφορά"""
)
_DEMAND = _vocabulary(
    """demand demands demanded requirement requirements required need needs needed order orders demanda
    demandas requerimiento requerimientos necesidad procura demande demandes besoin besoins commande
    commandes nachfrage bedarf domanda fabbisogno vraag popyt talep permintaan kebutuhan спрос
    потребность потребности потреби заявки 需要 需求 需求量 需要量 销量 수요 수요량 kysyntä efterfrågan behov
    etterspørsel efterspørgsel poptávka požadavky kereslet igény cerere necesar cầu الطلب ζήτηση"""
)
_RIM_WORDS = _SUPPLY | _DEMAND
_FILLERS = _vocabulary("total totals unit units table matrix rate rates per of the ij data csv tsv txt")
_COST = _vocabulary(
    """cost costs costo costos coste costes custo custos cout couts kosten transportkosten costi koszt
    koszty maliyet biaya freight tariff tariffs тариф тарифы стоимость затраты 运价 单位运价 运费 成本 費用
    kustannus kostnad náklady költség"""
)
_PROFIT = _vocabulary("profit profits margin margins revenue revenues benefit gewinn lucro beneficio ganancia прибыль")
_DISTANCE = _vocabulary(
    """distance distances dist mileage miles km time times price prices distancia distancias entfernung
    расстояние"""
)
_PLAN = _vocabulary(
    """plan shipment shipments shipped ship quantity quantities qty amount amounts flow flows allocation
    allocations solution decision decisions variables volume menge mengen cantidad cantidades quantidade
    solucion план envios quantites alokasi 运量"""
)
_WORKING = _vocabulary("reduced opportunity shadow marginal penalty penalties")
_SUMS = _vocabulary(
    """total totals totale totaux totales totaal totalt sum sums subtotal summe summa gesamt somme suma
    soma razem celkem toplam jumlah yhteensä итого всего 合计 合計 总计 합계"""
)
_MOVED = _vocabulary("shipped sent received delivered used out in outflow inflow lhs met actual assigned supplied")
_SPARE = _vocabulary("slack unused remaining left leftover surplus unmet excess difference")
_OF_WORKING_OUT = _SUMS | _MOVED | _SPARE | {"objective"}
_LEAST = _vocabulary("lower min minimum least lb")
_MOST = _vocabulary("upper max maximum most limit limits ub cap")
_LIMIT_WORDS = _LEAST | _MOST
_SUMMARIES = {
    "sum": _SUMS | {"all", "overall"},
    "average": _vocabulary("average avg mean promedio media moyenne durchschnitt mittelwert среднее 平均"),
    "median": _vocabulary("median"),
    "least": _vocabulary("min minimum least cheapest lowest best"),
    "greatest": _vocabulary("max maximum greatest dearest highest worst"),
}
_CLOSED = _vocabulary("closed blocked forbidden prohibited unavailable inactive suspended gesperrt cerrada fermée")
_CARRIED = _vocabulary(
    "load loads pallets tons tonnes kg trucks containers cases contract contracted committed allowed"
)
_FIXED = _vocabulary("fixed setup fixkosten fijo fijos fixo fixe fixes")
_OF_ROUTES = (
    _vocabulary("route routes arc arcs lane lanes link links bound bounds on each for at shipping") | _PLAN | _CARRIED
)
_CAPACITY = _vocabulary("capacity capacities")
_REMARKS = _vocabulary(
    """remark remarks note notes comment comments status bemerkung bemerkungen anmerkung notiz remarque
    remarques observaciones observacoes notas примечание 备注 備考"""
)
_SERIAL = _vocabulary("no nr n num number id index idx code serial sno sl sr s unnamed 0 row zip postcode 序号")
_FROM = _vocabulary("source sources from origin origen origem origine 产地")
_TO = _vocabulary("destination destinations to dest destino destinazione 销地")
_SENDERS = _vocabulary(
    """plant plants factory factories supplier suppliers origins src tail start von worker agent cannery
    mill i werk usine planta fabrica dari поставщик"""
)
_RECEIVERS = _vocabulary(
    """market markets customer customers store stores client retailer sink dst target head end nach job
    task j kunde cliente ke потребитель"""
)
_PLACES = _vocabulary("warehouse warehouses depot depots dc city cities node nodes site location name region")


def _core(cell: object) -> list[str]:
    return [word for word in words_of(cell) if word not in _FILLERS]


@lru_cache(maxsize=_MOST_LABELS)
def rim_word(cell: object) -> tuple[str | None, int]:
    """ "supply" or "demand" if the cell labels one, with 2 for the bare word and 1 for a phrase that holds it."""
    if _RIM_WORDS.isdisjoint(words_of(cell)):
        return None, 0
    words = [word for word in _core(cell) if not re.fullmatch("(19|20)[0-9]{2}", word)]
    supply, demand = not _SUPPLY.isdisjoint(words), not _DEMAND.isdisjoint(words)
    if supply == demand or len(words) > 4 or not _COST.isdisjoint(words) or re.search("[0-9]", "".join(words)):
        return None, 0
    return "supply" if supply else "demand", 2 if len(words) == 1 else 1


def is_total(cell: object) -> bool:
    words = words_of(cell)
    return len(words) == 1 and words[0] in _SUMS


def has_total(cell: object) -> bool:
    return not _SUMS.isdisjoint(words_of(cell))


@lru_cache(maxsize=_MOST_LABELS)
def is_worked_out(cell: object) -> bool:
    """Whether the label is of a sum or a remainder: "Total", "Received", "Capacity used", "Slack"."""
    words = set(words_of(cell))
    if words.isdisjoint(_OF_WORKING_OUT):
        return False
    if rim_word(cell)[0]:
        return len(words) > 1 and bool(words & (_MOVED | _SPARE) - {"in"})
    if words in ({"in"}, {"met"}, {"left"}):
        return False
    only_such_words = words <= _MOVED | _SPARE | _PLAN | _FILLERS
    return bool(words & _SUMS) or (only_such_words and bool(words & (_MOVED | _SPARE))) or "objective" in words


def summary_word(cell: str) -> str | None:
    """Which figure of the other lines the label may stand for: "Cheapest" is their "least"."""
    return next((figure for figure, words in _SUMMARIES.items() if not words.isdisjoint(words_of(cell))), None)


def is_edge_label(label: str) -> bool:
    """Whether the label is of amounts or totals, and so no name."""
    return bool(rim_word(label)[0]) or is_worked_out(label)


def limit_word(cell: object) -> str | None:
    """ "lower" or "upper" if the label is of the least or the most that a line may carry: "Min demand"."""
    if _LIMIT_WORDS.isdisjoint(words_of(cell)):
        return None
    words = set(_core(cell)) - _SUPPLY - _DEMAND - _PLAN - {"at", "bound"}
    if words & _LEAST and words <= _LEAST | {"limit"}:
        return "lower"
    return "upper" if words and words <= _MOST else None


def is_serial(cell: object) -> bool:
    """Whether the heading is of numbers that only tell rows apart: "No.", "Plant ID", "Unnamed: 0"."""
    words = set(words_of(cell))
    if cell in ("#", "№"):
        return True
    return bool(words & _SERIAL - {"s", "n", "0"}) and words <= _SERIAL | _SENDERS | _RECEIVERS | _PLACES | _FROM | _TO


def are_like_codes(first: str, second: str) -> bool:
    """Whether two headings are short codes of one kind. Beside SE, NO is Norway and not a number."""
    return len(first) == len(second) and all(text.isalpha() and text.isupper() for text in (first, second))


def asks_for_a_maximum(cell: str) -> bool:
    """Such as "Maximise the total"."""
    return any(word.startswith(("maximiz", "maximis", "maximier", "максимиз")) for word in words_of(cell))


def is_closed(cell: str) -> bool:
    """Whether a route's status says that it cannot be used."""
    return len(words := words_of(cell)) == 1 and words[0] in _CLOSED


def is_remark(cell: str) -> bool:
    """Whether the label is of a row or column of words that name nothing."""
    words = set(words_of(cell))
    return bool(words) and words <= _REMARKS


def is_caption(cell: str) -> bool:
    """Whether the text says what kind of names follow: "From", "Plant", "Source \\ Destination"."""
    words = set(words_of(cell))
    return "\\" in cell or (bool(words) and words <= _FROM | _TO | _SENDERS | _RECEIVERS | _PLACES)


def title_word(cell: object) -> str | None:
    """What a block of this title holds, or a column of a list of routes.

    One of the problem's keys; "profit" or "distance", which can stand for r; "plan"; or "working".
    """
    core = _core(cell)
    words = set(core)
    if core in (["r"], ["s"], ["t"]) and not {"total", "per"} & set(words_of(cell)):
        return core[0]
    if layer := _layer_word(words):
        return layer
    for vocabulary, meaning in ((_WORKING, "working"), (_PROFIT, "profit"), (_COST, "r"), (_DISTANCE, "distance")):
        if words & vocabulary:
            return meaning
    if words_of(cell) in (("per", "unit"), ("rate",), ("rates",), ("unit", "rate")):
        return "r"
    return rim_word(cell)[0] or ("plan" if words & _PLAN else None)


def rate_word(cell: object) -> str | None:
    word = title_word(cell)
    return word if word in ("r", "s", "t") else None


def _layer_word(words: set[str]) -> str | None:
    """Every word must belong, since "Minimum cost" and "A fixed charge problem" title no layer."""
    if words & _FIXED and words <= _FIXED | _COST | _OF_ROUTES | {"charge", "charges"}:
        return "fixed"
    if words & _LEAST and words <= _LEAST | _OF_ROUTES | {"limit", "limits"}:
        return "lower"
    of_routes = words & _MOST or (words & _CAPACITY and words & _OF_ROUTES)
    return "upper" if of_routes and words <= _MOST | _CAPACITY | _OF_ROUTES else None


def is_capacity(cell: object) -> bool:
    """The one word that may mean a supply or a route's limit."""
    words = set(_core(cell)) - _MOST
    return bool(words) and words <= _CAPACITY


def end_word(cell: object) -> tuple[str | None, int]:
    """ "source", "destination" or "either" for a heading over names, with 2 if it can mean nothing else."""
    words = set(_core(cell))
    if not words or not words <= _FROM | _TO | _SENDERS | _RECEIVERS | _PLACES | _SERIAL | {
        "supply",
        "demand",
        "point",
    }:
        return None, 0
    if words & {"supply", "demand"}:
        names_a_place = bool(words & (_PLACES | {"point"}))
        return (("source" if "supply" in words else "destination"), 2) if names_a_place else (None, 0)
    for vocabulary, end, score in (
        (_FROM, "source", 2),
        (_TO, "destination", 2),
        (_SENDERS, "source", 1),
        (_RECEIVERS, "destination", 1),
        (_PLACES, "either", 1),
    ):
        if words & vocabulary:
            return end, score
    return None, 0


def net_sign(cell: object) -> int:
    """For a heading over the nodes of a network: 1 if its numbers are supplies, −1 if demands, else 0."""
    words = set(words_of(cell))
    if words & _SUPPLY or words & {"balance", "rhs"} or words in ({"net"}, {"b"}):
        return 1
    return -1 if words & _DEMAND else 0


def column_word(cell: object) -> str | None:
    """What a column of a list of routes holds, where the heading leaves no doubt."""
    end, score = end_word(cell)
    word = end if score == 2 else title_word(cell)
    return word if word not in ("profit", "distance", "plan", "working") else None


def is_routes_header(cells: list[str]) -> bool:
    """By its words alone: "from", "to" and a rate anywhere, or a short header that begins "plant market"."""
    found = set(map(column_word, cells[:50]))
    if {"source", "destination"} <= found:
        return bool(found & {"r", "s", "t"})
    begins_with_ends = [end_word(cell)[0] for cell in cells[:2]] == ["source", "destination"]
    return begins_with_ends and len(cells) in (3, 5) and title_word(cells[2]) in ("r", "profit", "distance")
