"""Gives each text of a roster one spelling, and finds the marks for a day off."""

from collections import Counter
from itertools import chain

from solvers.engine.errors import InputError
from solvers.engine.formats.source import folded
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Book
from solvers.engine.sheets.layouts.marks import is_off, one_text, split_times
from solvers.engine.sheets.layouts.sheet_roster import OFF, SheetRoster
from solvers.engine.sheets.values import check_not_error, span_text, time_span

HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # of East Asian keyboards


def clean_texts(book: Book, roster: SheetRoster, shifts: set[str]) -> list[str]:
    """Fills in `roster.cleaned`, and returns the marks that were taken for a day off."""
    counts = Counter(chain.from_iterable(strip.texts for strip in roster.strips))
    texts = {raw: _without_times(one_text(raw), roster, shifts) for raw, _ in counts.most_common()}
    legend = roster.legend
    has_codes = any(not is_off(t) and folded(t) not in words.CROSSES for t in texts.values())
    by_times = Counter(legend.times.values())
    timed = {t: legend.spellings.get(code) for code, t in legend.times.items() if by_times[t] == 1}
    spellings: dict[str, str] = {}
    letter = _letter_for_off(roster, set(map(folded, texts.values())))
    for raw, text in texts.items():
        _check_value(book, roster, raw)
        key = folded(text)
        is_own_code = roster.is_own and not shifts and text.isalnum() and len(text) < 3
        is_cross = key in words.CROSSES and key not in legend.meanings and has_codes
        is_free = text and (is_off(text) or is_cross or legend.says_off(key) or key == letter)
        if is_free and not (key in shifts or key in legend.times or is_own_code):
            text = OFF
        elif (span := time_span(text)) and key not in shifts and not roster.is_own:
            text = (None if roster.keeps_times else timed.get(span)) or span_text(span)
        elif not shifts and not span:
            text = spellings.setdefault(text if roster.is_own else key, _spelled(text, roster))
        roster.cleaned[raw] = text
    return list(dict.fromkeys(texts[raw] for raw, text in roster.cleaned.items() if text == OFF))


def _letter_for_off(roster: SheetRoster, keys: set[str]) -> str | None:
    """The O or R of a grid in which everyone would otherwise work every day."""
    letters = (keys & words.OFF_LETTERS) - roster.legend.meanings.keys()
    has_other = any(
        is_off(key) or key in words.CROSSES or roster.legend.says_off(key) for key in keys
    )
    if roster.is_list or roster.is_own or has_other or len(letters) != 1 or len(keys) < 2:
        return None
    return letters.pop() if len(roster.strips[0].days) >= 7 else None


def _without_times(text: str, roster: SheetRoster, shifts: set[str]) -> str:
    code, times = split_times(text)
    if not code or not times or roster.keeps_times or (roster.is_own and not shifts):
        return text
    roster.legend.times.setdefault(folded(code), times)
    return code


def _spelled(text: str, roster: SheetRoster) -> str:
    """As in the legend, or else a short code in capitals."""
    if split_times(text)[1]:
        return text
    code, colon, skill = (part.strip() for part in text.partition(":"))
    code = code if roster.is_own else code.translate(HALF_WIDTH)
    if folded(code) in roster.legend.spellings and not roster.is_own:
        code = roster.legend.spellings[folded(code)]
    elif len(code) <= 3 and (not roster.is_own or (code.isalpha() and code.islower())):
        code = code.upper()
    return code + colon + skill


def _check_value(book: Book, roster: SheetRoster, text: str) -> None:
    try:
        for part in text.split("\t"):
            check_not_error(part)
    except InputError as error:
        strip = next(strip for strip in roster.strips if text in strip.texts)
        raise book.error(strip.place(strip.texts.index(text)), str(error)) from None
