"""Joins the strips of each person, and refuses those that disagree."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta

from solvers.engine.errors import InputError
from solvers.engine.formats.file_limits import MAX_CELLS
from solvers.engine.formats.source import folded, shown
from solvers.engine.sheets.book import Book, Sheet
from solvers.engine.sheets.dates import is_whole_date
from solvers.engine.sheets.layouts.sheet_roster import OFF, SHEET, SheetRoster
from solvers.engine.sheets.layouts.strip import Strip, Who
from solvers.engine.sheets.values import check_not_error
from solvers.engine.wording import dated_text

LONGEST_PERIOD = 20 * 366


def _one_spelling(strips: Sequence[Strip]) -> dict[Who, Who]:
    """The commonest way in which each person is written."""
    whos = [who for who, _ in Counter(strip.who for strip in strips).most_common()]
    codes: dict[str, set[str]] = {}
    for who in whos:
        codes.setdefault(folded(who.name), set()).update(filter(None, [who.code]))
    first: dict[tuple[str, ...], Who] = {}
    found = {}
    for who in sorted(whos, key=lambda who: not who.code):
        name = folded(who.name)
        code = who.code or (min(codes[name]) if len(codes[name]) == 1 else "")
        found[who] = first.setdefault(("" if code else name, code, who.namesake), who)
    return found


def merge_strips(book: Book, roster: SheetRoster) -> None:
    people = _one_spelling(roster.strips)
    sheets: dict[Who, Sheet] = {}  # on which each was last seen
    clean = roster.cleaned.__getitem__
    for index, strip in enumerate(roster.strips):
        who = people[strip.who]
        if who != strip.who:
            roster.strips[index] = strip = strip._replace(who=who)
        if (row := roster.rows.get(who)) is None:
            _check_name(book, strip)
            row = roster.rows[who] = {}
        cells = dict(zip(strip.days, map(clean, strip.texts), strict=True))
        if not row.keys().isdisjoint(cells):
            for day in sorted(cells.keys() & row.keys()):
                texts, is_one_sheet = [row[day], cells[day]], sheets[who] is strip.view.sheet
                cells[day] = _agreed(book, roster, strip, day, texts, is_one_sheet)
        sheets[who] = strip.view.sheet
        row.update(cells)
    days = set[date]().union(*roster.rows.values())
    first, last = min(days), max(days)
    length = (last - first).days + 1
    if length > LONGEST_PERIOD or length * len(roster.rows) > 2 * MAX_CELLS:
        span = f"{dated_text(first)} to {dated_text(last)}"
        raise book.error("", f"its dates run from {span}, which is too long; is a year mistyped?")
    roster.days = [first + timedelta(offset) for offset in range(length)]


def _check_name(book: Book, strip: Strip) -> None:
    try:
        name = check_not_error(strip.who.name)
        if not strip.who.code and not name.isdecimal() and is_whole_date(name):
            raise InputError(f"there is a date, {shown(name)}, in place of a name")
    except InputError as error:
        raise book.error(strip.view.place(strip.row), str(error)) from None


def _agreed(
    book: Book, roster: SheetRoster, strip: Strip, day: date, texts: list[str], is_one_sheet: bool
) -> str:
    """What two places say about one person's day, if they can both be right."""
    (old, new), (short, long) = texts, sorted(texts, key=len)
    is_fuller = long.startswith(f"{short}:") or (roster.is_own and long.startswith(f"{short} "))
    if folded(old) == folded(new) or is_fuller or {old, new} == {"", OFF}:
        return short if roster.is_own and short else long
    if not short and not roster.is_own and is_one_sheet:
        return long
    earlier = next(s for s in roster.strips if s.who == strip.who and day in s.days)
    clash = (
        f"{strip.who.name} has {shown(new)} on {dated_text(day)}, but {shown(old)} in "
        f"{roster.place(strip.who, day)}"
    )
    place = strip.place(strip.days.index(day))
    if earlier.view.sheet is not strip.view.sheet:
        names = dict.fromkeys(one.view.sheet.name for one in roster.strips)
        text = f"In {place}, {clash}. Which sheet is to be read?"
        book.ask(SHEET, text, [(name, name) for name in names])
    advice = "a person has one shift a day, and two people need different names or a column of ids"
    raise book.error(place, f"{clash}; {advice}")
