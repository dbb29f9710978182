"""All the blocks of a sheet, whichever way its days run."""

from dataclasses import replace
from itertools import chain

from solvers.engine.formats.source import shown
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Book, Row, Sheet
from solvers.engine.sheets.calendar_words import weekdays_of
from solvers.engine.sheets.layouts.across import blocks_across
from solvers.engine.sheets.layouts.axis import is_bare
from solvers.engine.sheets.layouts.block import Block, View
from solvers.engine.sheets.layouts.down import Evidence, blocks_down, day_column
from solvers.engine.sheets.layouts.headers import CONVINCING, is_corner, is_month
from solvers.engine.sheets.layouts.titles import read_hints
from solvers.engine.sheets.values import number_readings
from solvers.engine.sheets.vocabulary import heading


def find_blocks(book: Book, sheet: Sheet) -> list[Block]:
    blocks, titles = blocks_across(View(sheet, sheet.rows))
    across = max(map(_evidence, blocks), default=Evidence(False, 0))
    down = None if across >= Evidence(True, CONVINCING) else day_column(sheet)
    if down and down[1] > across and not _numbers_people(blocks, down[0]):
        blocks = blocks_down(book, sheet, down[0])
    elif blocks:
        for row in titles:
            book.skip(sheet.place(row.number), row.cells, "a title")
    blocks = [week for block in blocks for week in _weeks(block)]
    if blocks and not read_hints(blocks[0].titles).name_a_time:
        last = sheet.rows[-1].cells
        blocks[0].titles += [text for text in last if is_month(text) and not text.isalpha()]
    if blocks and sheet.name:
        blocks[0].titles.append(sheet.name)
    _check_other_columns(book, blocks)
    return blocks


def _numbers_people(blocks: list[Block], column: int) -> bool:
    """Whether the column has the numbers of named people, of whom there can be more than days."""
    block = next((one for one in blocks if len(one.headings) >= CONVINCING), None)
    if block is None or column not in block.side:
        return False
    rows = block.body[:200]
    numbers = [row for row in rows if number_readings(row.at(column))]
    names = [text for text in block.labels if not number_readings(text) and not weekdays_of(text)]
    return 2 * min(len(numbers), len(names)) > len(rows)


def _evidence(block: Block) -> Evidence:
    day, count = block.headings[0], len(block.headings)
    is_dated = bool(day.weekdays) or not is_bare(day.text)
    return Evidence(is_dated and count >= CONVINCING, count)


def _weeks(block: Block) -> list[Block]:
    """Under one row of weekdays, each row may have its week beside it or in a row above it."""
    if block.headings[0].text:
        return [block]
    weeks: dict[str, list[Row]] = {"": []}
    week = ""
    numbered = [c for c in block.side if heading(block.heads[0].at(c)) in words.WEEK]
    for row in block.body:
        if numbered and is_bare(number := row.at(numbered[0])):
            row = Row(row.number, list(row.cells))
            row.cells[numbered[0]] = f"{block.heads[0].at(numbered[0])} {number}"
        texts = [text for text in map(row.at, block.side) if _names_a_week(text)]
        week = " ".join(texts) or week
        cells = ["" if cell in texts else cell for cell in row.cells] if texts else row.cells
        if any(cells):
            weeks.setdefault(week, []).append(Row(row.number, cells))
    if len(weeks) == 1:
        return [block]
    found = [replace(block, body=rows, titles=[week]) for week, rows in weeks.items() if rows]
    # A column of dates may also say when each person joined.
    if not any(one.labels & found[0].labels for one in found[1:]) and len(found) > 1:
        return [block]
    if found and not read_hints(found[0].titles).years:
        found[0].titles += block.titles
    return found


def _names_a_week(text: str) -> bool:
    if not any(map(str.isdecimal, text)):
        return False
    is_numbered = heading(text).rstrip("0123456789 ") in words.WEEK
    return is_numbered or (not text.isdecimal() and bool(read_hints([text]).dates))


def _check_other_columns(book: Book, blocks: list[Block]) -> None:
    """Reports the columns that are not days. One with shifts in it has a mistyped date."""
    bodies: dict[int, list[Block]] = {}
    for block in blocks:
        bodies.setdefault(id(block.body), []).append(block)
    for alike in bodies.values():
        block = alike[0]
        days = {c for one in alike for day in one.headings for c in day.columns}
        sides = {column for one in alike for column in one.side}
        rows = block.body[:2000]
        _check_repeated_days(book, block, rows)
        codes = set(chain.from_iterable(map(block.cells, rows)))
        width = max(len(row.cells) for row in (*rows, *block.heads))
        for column in range(width):
            if column not in days:
                _check_column(book, block, rows, column, codes, is_side=column in sides)


def _check_repeated_days(book: Book, block: Block, rows: list[Row]) -> None:
    usual = min(len(day.columns) for day in block.headings)
    for day in block.headings:
        texts = (set(map(row.at, day.columns)) - {""} for row in rows)
        if len(day.columns) > usual == 1 and any(len(found) > 1 for found in texts):
            place = block.view.place(block.heads[0], day.columns[1])
            raise book.error(place, f"{shown(day.text)} is given more than once")


def _check_column(
    book: Book, block: Block, rows: list[Row], column: int, codes: set[str], is_side: bool
) -> None:
    title = next(block.heading_texts(column), "")
    place = block.view.place(block.heads[0], column)
    texts = [text for row in rows if (text := row.at(column))]
    first, last = block.headings[0].columns[0], block.headings[-1].columns[-1]
    shifts = [text for text in texts if text in codes and not number_readings(text)]
    is_dated = any(map(str.isdecimal, title)) and (title.isdecimal() or not is_corner(title))
    is_among_days = first < column < last or (column == last + 1 and not title)
    is_odd = is_dated or is_among_days or title.startswith("#")
    if is_odd and 2 * len(shifts) > len(texts) and not words.is_total(title):
        cause = f"{shown(title)} does not fit among the dates" if title else "the date is missing"
        raise book.error(place, f"{cause}, but there are shifts for it")
    if texts and not is_side:
        book.skip(place, [title or texts[0]], "not a day")
