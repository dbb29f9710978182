"""Reads a roster in any layout into people, days and cleaned cells."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import chain, groupby
from statistics import median

from solvers.engine.errors import InputError
from solvers.engine.formats.file_limits import MAX_CELLS
from solvers.engine.formats.source import folded, shown
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Book, Sheet
from solvers.engine.sheets.dates import is_whole_date
from solvers.engine.sheets.layouts.block import Block
from solvers.engine.sheets.layouts.by_shift import has_names_in_cells, strips_by_shift
from solvers.engine.sheets.layouts.dating import LIST_ADVICE, date_blocks
from solvers.engine.sheets.layouts.grids import find_blocks
from solvers.engine.sheets.layouts.list_columns import complete_lists, find_list
from solvers.engine.sheets.layouts.lists import is_own_list, read_list
from solvers.engine.sheets.layouts.marks import Legend, is_off, one_text, split_times
from solvers.engine.sheets.layouts.people import Candidate, Sorter
from solvers.engine.sheets.layouts.strip import Strip, Who
from solvers.engine.sheets.values import check_not_error, span_text, time_span
from solvers.engine.wording import dated_text, list_text

OFF = "-"  # a day that is marked as off, unlike one that is only empty
SHEET = "sheet"  # the key of the answer that names the one sheet to read
LONGEST_PERIOD = 20 * 366
HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # of East Asian keyboards

Kept = list[tuple[Block, list[Candidate]]]


@dataclass
class SheetRoster:
    rows: dict[Who, dict[date, str]] = field(default_factory=dict)  # as far as the file has them
    days: list[date] = field(default_factory=list)  # from its first to its last
    legend: Legend = field(default_factory=Legend)
    is_own: bool = False  # written by Shiftloom: ids and codes are exact
    is_list: bool = False  # leaves out days off
    keeps_times: bool = False
    strips: list[Strip] = field(default_factory=list)
    cleaned: dict[str, str] = field(default_factory=dict)  # each text of the file as in `rows`

    def place(self, who: Who, day: date) -> str:
        return next(
            strip.place(strip.days.index(day))
            for strip in self.strips
            if strip.who == who and day in strip.days
        )


def read_sheet_roster(
    book: Book,
    people: Collection[str] = (),
    shifts: Collection[str] = (),
    *,
    keeps_times: bool = False,
    marks_are_off: bool = True,
) -> SheetRoster:
    """The names and codes of a unit's `people` and `shifts` settle what would be in doubt.

    Times beside a code go into the legend, unless `keeps_times`.
    """
    people, shifts = set(map(folded, people)), set(map(folded, shifts))
    roster = SheetRoster(keeps_times=keeps_times)
    names = [sheet.name for sheet in book.sheets]
    chosen = None
    if SHEET in book.answers and any(names):
        known = list_text((f"“{name}”" for name in names[:10]), "or")
        text = f"Which sheet has the roster: {known}?"
        chosen = book.ask(SHEET, text, [(name, name) for name in names])
    _read_strips(book, roster, chosen, people, shifts)
    if not roster.strips:
        raise book.error(
            "",
            "no roster found; it needs names, and dates across the top, down the side or on "
            "each line",
        )
    marks = _clean_texts(book, roster, shifts)
    if marks and marks_are_off:
        book.note(f"Read as a day off: {list_text(f'“{mark}”' for mark in marks[:10])}.")
    _merge(book, roster)
    return roster


def _read_strips(
    book: Book, roster: SheetRoster, chosen: str | None, people: set[str], shifts: set[str]
) -> None:
    blocks: list[Block] = []
    lists: list[list[Strip]] = []
    complete_lists(book.sheets)
    for sheet in book.sheets:
        if chosen not in (None, sheet.name):
            continue
        if found := find_list(sheet):
            lists.append([*read_list(book, sheet, *found, roster.legend, roster.keeps_times)])
            roster.is_own |= found[0] >= 0 and is_own_list(sheet, found[0])
        else:
            blocks += find_blocks(book, sheet)
    sorter = Sorter(book, blocks, people | shifts)
    kept = _without_blank_forms(sorter.people())
    date_blocks(book, [block for block, _ in kept])
    for block, rows in kept:
        if has_names_in_cells(rows, shifts):
            book.note("The sheet lists names under each shift.")
            roster.strips += strips_by_shift(block, rows, people)
            roster.is_list = True
            continue
        _check_not_list(book, block)
        _check_complete(book, block, rows)
        roster.is_own |= rows[0].is_own
        count = len(block.days)
        roster.strips += (
            Strip(one.who, block.days, one.texts[:count], block.view, one.row, block.headings)
            for one in rows
        )
    roster.is_list |= not kept
    for strips in lists:
        if roster.is_list or roster.is_own or _has_shifts(strips, sorter.codes | shifts):
            roster.strips += strips
    used = {id(strip.view.sheet) for strip in roster.strips}
    others = [sheet for sheet in book.sheets if id(sheet) not in used]
    for sheet in others if roster.strips else ():
        reason = "not the chosen sheet" if chosen else "no roster on it"
        book.skip(f"sheet “{sheet.name}”", [], reason)
    spare = chain((row.cells for row in sorter.skipped[:300]), _beside(blocks, others))
    roster.legend.read(spare, sorter.codes)


def _without_blank_forms(kept: Kept) -> Kept:
    """A sheet with names and weekdays, but no dates or shifts, is not one more week."""
    filled = {
        block.view.sheet.name
        for block, rows in kept
        if any(one.values for one in rows)
        or any(map(str.isdecimal, "".join([block.headings[0].text, *block.titles])))
    }
    return [(block, rows) for block, rows in kept if block.view.sheet.name in filled] or kept


def _has_shifts(strips: list[Strip], codes: set[str]) -> bool:
    """Beside a grid, a list of names and dates may also be one of changes or of wishes."""
    texts = {strip.texts[0] for strip in strips}
    return not codes or any(folded(text) in codes or split_times(text)[1] for text in texts)


def _check_not_list(book: Book, block: Block) -> None:
    """With many rows to a date, the columns are not people but those of an unknown list."""
    if block.view.crossed and median(len(day.columns) for day in block.headings) > 3:
        day = next(day for day in block.headings if len(day.columns) > 1)
        place = block.view.place(block.heads[0], day.columns[1])
        raise book.error(place, f"{shown(day.text)} is given more than once; {LIST_ADVICE}")


def _check_complete(book: Book, block: Block, rows: Sequence[Candidate]) -> None:
    """In a text whose other lines have a cell for every day, a shorter line has lost some."""
    sheet = block.view.sheet
    lines = [one.row for one in rows]
    needed = block.headings[len(block.days) - 1].columns.stop
    if block.view.crossed:
        crossed = set(block.view.crossed)
        lines = [row for row in sheet.rows[-3:] if row.number in crossed]
        needed = max(one.row.number for one in rows)
    short = [row for row in lines if len(row.cells) < needed]
    if sheet.name or len(short) != 1 or len(lines) < 3:
        return
    # Pasted cells often lose their last tabs.
    is_cut = book.ends_within_line and book.separator != "\t" and len(short[0].cells) > 1
    if is_cut and short[0] is sheet.rows[-1]:
        cause = "the file ends in the middle of this line; if it is complete, add a line break"
        raise book.error(sheet.place(short[0].number), cause)
    book.note(f"Line {short[0].number} is shorter than the others; the rest of it counts as empty.")


def _beside(blocks: Sequence[Block], others: Sequence[Sheet]) -> Iterator[Sequence[str]]:
    """Where a legend may be, besides under a block."""
    for _, group in groupby(blocks, lambda block: id(block.view.sheet)):
        own = list(group)
        sheet, first = own[0].view.sheet, own[0]
        if first.view.crossed:
            crossed = {number for block in own for number in block.view.crossed}
            rows = (*sheet.rows[:30], *sheet.rows[-30:])
            yield from (row.cells for row in rows if row.number not in crossed)
        else:
            top = min(row.number for row in first.heads)
            yield from (row.cells for row in sheet.rows[:30] if row.number < top)
            end = max(block.headings[-1].columns.stop for block in own)
            yield from (row.cells[end:] for row in first.body[:30])
    for sheet in others:
        yield from (row.cells for row in sheet.rows[:200])


def _clean_texts(book: Book, roster: SheetRoster, shifts: set[str]) -> list[str]:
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


def _merge(book: Book, roster: SheetRoster) -> None:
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
