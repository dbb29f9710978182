"""Reads a roster in any layout into people, days and cleaned cells."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, groupby
from statistics import median

from solvers.engine.formats.source import folded, shown
from solvers.engine.sheets.book import Book, Sheet
from solvers.engine.sheets.layouts.block import Block
from solvers.engine.sheets.layouts.by_shift import has_names_in_cells, strips_by_shift
from solvers.engine.sheets.layouts.cleaning import clean_texts
from solvers.engine.sheets.layouts.dating import LIST_ADVICE, date_blocks
from solvers.engine.sheets.layouts.grids import find_blocks
from solvers.engine.sheets.layouts.list_columns import complete_lists, find_list
from solvers.engine.sheets.layouts.lists import is_own_list, read_list
from solvers.engine.sheets.layouts.marks import split_times
from solvers.engine.sheets.layouts.merging import merge_strips
from solvers.engine.sheets.layouts.people import Candidate, Sorter
from solvers.engine.sheets.layouts.sheet_roster import SHEET, SheetRoster
from solvers.engine.sheets.layouts.strip import Strip
from solvers.engine.wording import list_text

Kept = list[tuple[Block, list[Candidate]]]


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
    marks = clean_texts(book, roster, shifts)
    if marks and marks_are_off:
        book.note(f"Read as a day off: {list_text(f'“{mark}”' for mark in marks[:10])}.")
    merge_strips(book, roster)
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
