"""Which code page a file that is not Unicode is likely to be in.

A problem file has only a few names to go by, too few for statistics. But text read in the wrong code page is not even
well formed: it has capitals inside words, two alphabets in one word, or characters that nobody uses. So each code page
is scored by the share of its letters that look ordinary, and a label such as "запасы" settles the matter.
"""

import re
from collections.abc import Callable
from functools import partial

from tui.files.words import rim_word

_WESTERN_SIGNS = "€£¥°–—‘’“”•…×½²³ºª«»·\u00a0"
_COMMON_CYRILLIC = "оеаинтсрвлкмдпу"
_SAMPLE_LINES = 200


def likely_code_page(data: bytes) -> tuple[str, str]:
    """The codec's name, and what it is used for. Earlier entries win a tie."""
    sample = b"\n".join(re.findall(rb"(?m)^[\0-\t\v-\x7f]*+[\x80-\xff][^\n]*", data[:2_000_000])[:_SAMPLE_LINES])
    best = max(_CODE_PAGES, key=lambda codec: _score(sample, codec))
    return best, _CODE_PAGES[best][0]


def _score(sample: bytes, codec: str) -> float:
    try:
        text = sample.decode(codec)
    except UnicodeError:
        return -1
    words = re.findall(r"[A-Za-z]*[^\0-\x7f](?:[^\0-\x7f]|[A-Za-z])*", text[:20_000])
    if not words:
        return 0
    has_label = any(rim_word(word)[0] for word in words)
    return _CODE_PAGES[codec][1](words) + (1 if has_label else 0)


def _share(words: list[str], is_ordinary: Callable[[str], bool]) -> float:
    """Of the characters beyond ASCII, the share that stand in ordinary words."""
    sizes = [sum(not character.isascii() for character in word) for word in words]
    return sum(size for word, size in zip(words, sizes, strict=True) if is_ordinary(word)) / sum(sizes)


def _is_well_cased(word: str) -> bool:
    return word.isalpha() and (word.islower() or word.isupper() or word.istitle())


def _western(words: list[str]) -> float:
    def is_ordinary(word: str) -> bool:
        parts = [part for part in re.split(f"[{_WESTERN_SIGNS}]", word) if not part.isascii()]
        if not parts:
            return len(re.findall(f"[{_WESTERN_SIGNS}]", word)) <= max(1, len(word) // 2)
        return all(
            part.isalpha() and re.search("[A-Za-z]", part) and not re.search(r"[^\0-\x7f]{3}", part) for part in parts
        )

    return _share(words, is_ordinary)


def _cyrillic(words: list[str]) -> float:
    def is_ordinary(word: str) -> bool:
        word = word.strip("№«»–—\u00a0")
        return bool(re.fullmatch("[А-яЁёІіЇїЄєҐґЎў]+", word)) and _is_well_cased(word)

    letters = [character for word in words for character in word]
    common = sum(character in _COMMON_CYRILLIC for character in letters) / len(letters)
    return _share(words, is_ordinary) * (0.75 + 0.25 * min(1, common / 0.5))


def _east_asian(codec: str, everyday: tuple[tuple[int, int], ...], words: list[str]) -> float:
    """Each of these code pages keeps its everyday characters together, in the given ranges."""
    codes = [int.from_bytes(character.encode(codec, "replace")) for word in words for character in word]
    # GBK fills the gaps in its ranges with rare characters, whose second byte is low.
    codes = [code if codec != "gbk" or code % 256 > 0xA0 else 0 for code in codes if code > 0x7F]
    return 0.99 * sum(any(low <= code <= high for low, high in everyday) for code in codes) / max(1, len(codes))


_CODE_PAGES: dict[str, tuple[str, Callable[[list[str]], float]]] = {
    "cp1252": ("Windows-1252", _western),
    "cp1251": ("Cyrillic", _cyrillic),
    "euc-kr": ("Korean", partial(_east_asian, "euc-kr", ((0xB0A1, 0xC8FE),))),
    "gbk": ("Simplified Chinese", partial(_east_asian, "gbk", ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)))),
    "cp932": ("Japanese Shift JIS", partial(_east_asian, "cp932", ((0x8140, 0x8396), (0x889F, 0x9872)))),
    "euc-jp": ("Japanese", partial(_east_asian, "euc-jp", ((0xA1A1, 0xA5F6), (0xB0A1, 0xCFD3)))),
    "big5": ("Traditional Chinese", partial(_east_asian, "big5", ((0xA140, 0xA1FE), (0xA440, 0xC67E)))),
    "koi8-r": ("Cyrillic", _cyrillic),
    "cp866": ("Cyrillic", _cyrillic),
}
