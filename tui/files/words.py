"""The words that label a table's parts, in the languages that courses are commonly taught in."""

import re
import unicodedata
from functools import lru_cache

_RIMS = {
    "supply": """supply supplies supplied capacity capacities availability availabilities available stock stocks
        production inventory offer provision provisions oferta ofertas capacidad capacidade disponibilidad
        disponibilidade disponible disponibles offre offres capacite disponibilite disponibilites angebot kapazitat
        vorrat offerta capacita disponibilita aanbod podaz arz запас запасы предложение 供給 供给 供应量 供給量 产量""",
    "demand": """demand demands demanded requirement requirements required need needs order orders demanda demandas
        requerimiento requerimientos necesidad procura demande demandes besoin besoins commande commandes nachfrage
        bedarf domanda fabbisogno vraag popyt talep спрос потребность потребности 需要 需求 需求量 需要量 销量""",
}
_FILLERS = {"total", "totals", "unit", "units", "table", "matrix", "rate", "rates", "per", "of", "the", "ij"}
_COSTS = ("r", "cost", "costs", "costo", "costos", "custo", "custos", "cout", "couts", "kosten")
_RATES = dict.fromkeys(_COSTS, "r") | {"s": "s", "t": "t"}
_ENDS = dict.fromkeys(("source", "sources", "from", "origin", "origen", "origem"), "source") | dict.fromkeys(
    ("destination", "destinations", "to", "dest", "destino"), "destination"
)
_RIM_OF = {word: rim for rim, words in _RIMS.items() for word in words.split()}


@lru_cache(maxsize=4096)
def words_of(cell: object) -> tuple[str, ...]:
    """Lower-case words without accents, leaving out anything in brackets, such as a unit."""
    if not isinstance(cell, str) or len(cell) > 60:
        return ()
    bare = "".join(c for c in unicodedata.normalize("NFKD", cell.casefold()) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", re.sub(r"[(\[].*?[)\]]", " ", bare)))


def _core(cell: object) -> list[str]:
    return [word for word in words_of(cell) if word not in _FILLERS]


def rim_word(cell: object) -> tuple[str | None, int]:
    """ "supply" or "demand" if the cell labels one, with 2 for the bare word and 1 for a phrase that holds it."""
    words = _core(cell)
    rims = {_RIM_OF[word] for word in words if word in _RIM_OF}
    if len(rims) != 1 or len(words) > 4 or any(character.isdigit() for word in words for character in word):
        return None, 0
    return rims.pop(), 2 if len(words) == 1 else 1


def is_total(cell: object) -> bool:
    return words_of(cell) in (("total",), ("totals",), ("sum",))


def rate_word(cell: object) -> str | None:
    words = _core(cell)
    return _RATES.get(words[0]) if len(words) == 1 else None


def column_word(cell: object) -> str | None:
    """What a column of a list of routes holds."""
    words = _core(cell)
    return rate_word(cell) or rim_word(cell)[0] or (_ENDS.get(words[0]) if len(words) == 1 else None)


def is_routes_header(cells: list[str]) -> bool:
    found = set(map(column_word, cells[:50]))
    return {"source", "destination"} <= found and bool(found & {"r", "s", "t"})
