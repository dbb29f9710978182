"""Which legacy code page a text is in, judged by how much its words look like a language.

General detectors need sentences. A roster may have only a few short names to go by.
"""

# ruff: noqa: RUF001
import re
import unicodedata
from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import NamedTuple

WESTERN = (
    *("äöüßé", "àâçéèêëîïôùûœ", "áéíóúñü", "àèéìòù", "áàâãçéêíóôõú", "åäöé", "æøåé"),
    *("áðéíóúýþæö", "àçèéíïòóúü"),
)
CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
CYRILLIC = ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя")
GREEK = ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐ",)
ALPHABETS = {  # of two pages that fit equally well, the first is taken
    "cp1252": WESTERN,
    "cp1250": CENTRAL,
    "cp1251": CYRILLIC,
    "cp1253": GREEK,
    "cp1254": ("çğıi̇öşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "iso8859_2": CENTRAL,
    "cp850": WESTERN,
    "mac_roman": WESTERN,
    "cp852": CENTRAL,
    "cp866": CYRILLIC,
    "koi8_r": CYRILLIC,
}
# The codes of each page's everyday characters, and those that are commonest in names and rosters.
EAST_ASIAN = {
    "cp932": ((0x8140, 0x9872), ""),
    "cp949": (
        (0xB0A1, 0xC8FE),
        "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민진지엄채원천방"
        "공현함변염여추도소석선설마길연위표명기반왕금옥육인맹제모수영희준철은경미혜재동호훈숙자순아예승"
        "태상용종광병형근환식규빈린나다라보름날짜무휴야간일월화목토요직사번계합시작비가리",
    ),
    "gb18030": (
        (0xB0A1, 0xD7F9),
        "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏"
        "吕丁任沈姚卢姜崔钟谭陆汪范金石伟芳娜秀英敏静丽强磊军洋勇艳杰娟涛明超兰霞平刚华文红玉建国小晓"
        "海志宇婷雪姓名员工日期班次早中晚夜白休息一二三四五六星年月排表合计",
    ),
    "cp950": (
        (0xA440, 0xC67E),
        "陳林黃張李王吳劉蔡楊許鄭謝郭洪曾邱廖賴周徐蘇葉莊呂江何蕭羅高志明俊傑建宏家豪淑芬美玲雅婷怡君"
        "惠文華偉小大姓名員工日期班別次早中晚夜白休息一二三四五六星週年月排表合計",
    ),
    "euc_jp": (
        (0xA4A1, 0xCFD3),
        "田中山本佐藤鈴木高橋伊渡辺小林加吉村井川子郎太花氏名前日勤夜休み月火水金土",
    ),
}
CODE_PAGES = (*ALPHABETS, *EAST_ASIAN)
RARITY = dict.fromkeys(("cp1257", "cp850", "mac_roman", "cp852", "cp866", "koi8_r"), 0.05)
UNLIKELY = re.compile(r"[aeiouáí]ø|ø[aeiouáí]|[^aeiouyáéíý]ř[^aeiouyáéíý]|.þ|[^aeiou]ý[lrnkz]")
WORD = re.compile(rb"[^\x00-\x2f\x3a-\x3f]+")
PUNCTUATION = "\xa0–—‘’“”„…€£°·•×«»§ºª"
VOWELS = "aeiouyаеёиоуыэюяієїαεηιουωæøœı"


class Guess(NamedTuple):
    page: str
    sample: str
    fit: float  # about 1 for ordinary words; more if they are the expected ones


def guess_code_pages(data: bytes, expected_words: Collection[str] = ()) -> list[Guess]:
    """The pages that give different texts, likeliest first."""
    start = re.search(rb"[\x80-\xff]", data)
    offset = data.rfind(b"\n", 0, start.start()) + 1 if start else 0
    end = data.find(b"\n", offset + 200_000, offset + 400_000)
    found = dict.fromkeys(WORD.findall(data, offset, end if end > 0 else offset + 400_000))
    raw = [word[:200] for word in found if not word.isascii()][:300]
    expected = {part for word in expected_words for part in re.findall(r"\w+", word.casefold())}
    guesses: dict[tuple[str, ...], Guess] = {}
    for page in CODE_PAGES:
        with suppress(UnicodeDecodeError):
            words = tuple(
                word.decode(page, "strict" if len(word) < 200 else "ignore") for word in raw
            )
            # These signs can also be the second byte of a character, so they are split off late.
            parts = (part for word in words for part in re.split(r"[@\[-`{-~]", word))
            words = tuple(dict.fromkeys(part for part in parts if not part.isascii()))
            fit = _east_asian_fit(words, page) if page in EAST_ASIAN else _alphabet_fit(words, page)
            fit += 2 * sum(word.casefold() in expected for word in words) / max(len(words), 1)
            fit -= RARITY.get(page, 0) + 0.001 * CODE_PAGES.index(page)
            if words not in guesses or fit > guesses[words].fit:
                guesses[words] = Guess(page, " ".join(words[:4])[:60], fit)
    return sorted(guesses.values(), key=lambda guess: -guess.fit)


def is_in_doubt(guesses: Sequence[Guess]) -> bool:
    """Uncommon Chinese, Japanese and Korean characters share their codes."""
    best, *others = guesses
    rivals = (one for one in others if one.page in EAST_ASIAN and best.fit - one.fit < 0.2)
    return best.page in EAST_ASIAN and best.fit < 0.9 and any(rivals)


def _alphabet_fit(words: tuple[str, ...], page: str) -> float:
    alphabets = ALPHABETS[page]
    letters = set("".join(alphabets))
    is_latin = alphabets not in (CYRILLIC, GREEK)
    fits = [_word_fit(word, letters, is_latin) for word in words]
    used = [c for word in words for c in word.lower() if not c.isascii() and c.isalpha()]
    in_one_language = max(sum(c in alphabet for c in used) for alphabet in alphabets)
    # Staff come from many countries, so several languages in one file count little against it.
    return (
        sum(fits) / max(len(fits), 1) * (0.9 + 0.1 * (in_one_language / len(used) if used else 1))
    )


def _word_fit(word: str, letters: set[str], is_latin: bool) -> float:
    parts = [part for part in re.split(rf"[{PUNCTUATION}\d_]", word) if part]
    fit = min((_spelling_fit(part, letters, is_latin) for part in parts), default=1)
    signs = len(re.findall("[…€£°·•×«»§ºª„]", word))
    return fit * (0.8 if len(parts) > 1 else 1) * (0.6**signs if len(word) > 1 else 1)


def _spelling_fit(word: str, letters: set[str], is_latin: bool) -> float:
    lower = word.lower()
    foreign = [c for c in lower if not c.isascii()]
    if not letters.issuperset(foreign):
        return 0.4 if word.isalpha() and is_latin and len(foreign) < len(word) / 2 else 0
    fit = 1.0
    if foreign and not (word.islower() or word.istitle()):
        fit = 0.85 if word.isupper() else 0.2
    if is_latin and len(foreign) > max(1, 0.6 * len(word)):
        fit *= 0.3
    if UNLIKELY.search(lower):
        fit *= 0.8  # Czech, Danish and Turkish in each other's pages
    if not is_latin:
        fit *= 0.2 if len(foreign) < len(word) else 0.8 if word.islower() else 1
        if "ς" in lower[:-1] or word.endswith("σ") or lower[0] in "ъыь":
            fit *= 0.3
    if letters.issuperset("αά") and len(word) > 3 and not word.isupper():
        fit *= 1.05 if sum(c in "άέήίόύώΐ" for c in lower) == 1 else 0.6
    sounds = "".join("a" if unicodedata.normalize("NFD", c)[0] in VOWELS else "b" for c in lower)
    if not is_latin and re.search("aaaa|bbbb|^bbb$", sounds):
        fit *= 0.6
    return fit


def _east_asian_fit(words: tuple[str, ...], page: str) -> float:
    (low, high), commonest = EAST_ASIAN[page]
    fits = []
    for word in words:
        is_mixed = re.search("[a-z]", word)
        for character in word:
            if not character.isascii():
                code = int.from_bytes(character.encode(page, "replace"))
                is_everyday = low <= code <= high and (
                    page in ("cp932", "cp950") or code % 256 > 160
                )
                is_kana = "ぁ" <= character <= "ヶ" and page in ("cp932", "euc_jp")
                if character in commonest or is_kana or (is_everyday and not commonest):
                    fit = 1.15
                else:
                    fit = 0.7 if is_everyday or character in "\u3000（）～・" else 0.2
                fits.append(fit * (0.4 if is_mixed else 0.8 if len(word) == 1 else 1))
    return sum(fits) / max(len(fits), 1)
