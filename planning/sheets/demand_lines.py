"""Reads demand from a grid of shifts by weekdays or dates, or from a list."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from solvers.engine import InputError
from solvers.engine.formats.source import shown
from solvers.engine.sheets import Book, Column, Line, Sheet, Table, dates
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.layouts.block import Block
from solvers.engine.sheets.layouts.dating import date_blocks
from solvers.engine.sheets.layouts.grids import find_blocks
from solvers.engine.sheets.layouts.marks import is_number
from solvers.engine.sheets.table import add_lines, find_header
from solvers.engine.sheets.values import plain
from solvers.engine.sheets.vocabulary import heading

NUMBERS = {
    "preferred": words.words(
        "preferred,people,staff,demand,required,needed,number,count,headcount,target,wanted,ideal,"
        "optimal,bedarf,soll,anzahl,aantal,gewenst,besoin,effectif,personas,必要人数,人数"
    ),
    "minimum": words.words("minimum,min,at least,mindestens,minimaal,mínimo,minimo"),
    "maximum": words.words("maximum,max,at most,höchstens,maximal,maximaal,máximo,massimo"),
}
SKILL = words.SKILL | words.words("skills,role")
COLUMNS = (
    Column("shift", words.SHIFT, required=True),
    Column("skill", SKILL),
    Column("date", words.DATE),
    Column("day", words.DAY),
    *(Column(key, headings) for key, headings in NUMBERS.items()),
)
DAY_GROUPS = {
    **dict.fromkeys(words.words("daily,every day,all,all days,täglich,dagelijks"), range(7)),
    **dict.fromkeys(words.words("weekdays,weekday,workdays,werktags,werkdagen"), range(5)),
    **dict.fromkeys(words.words("weekend,weekends,week end,wochenende"), range(5, 7)),
}

When = int | date  # 0 is every Monday


class Figure(NamedTuple):
    place: str
    shift: str
    skill: str
    when: When
    field: str  # one of NUMBERS
    text: str


def read_figures(book: Book) -> Iterator[Figure]:
    blocks: list[Block] = []
    for sheet in book.sheets:
        header = find_header(sheet, COLUMNS)
        found = [] if header and {"date", "day"} & header[1].keys() else find_blocks(book, sheet)
        if not found and header and NUMBERS.keys() & header[1].keys():
            yield from _listed(book, sheet, *header)
        elif found := found or (find_blocks(book, sheet) if header else []):
            blocks += found
        elif sheet.name:
            book.skip(f"sheet “{sheet.name}”", [], "no demand on it")
    date_blocks(book, [block for block in blocks if block.headings[0].text])
    for block in blocks:
        yield from _in_grid(book, block)


def _listed(book: Book, sheet: Sheet, index: int, columns: dict[str, int]) -> Iterator[Figure]:
    table = Table(book)
    add_lines(table, sheet, index, columns, COLUMNS)
    names = [text for key in ("day", "date") for text in table.distinct(key)[:30]]
    weekdays = [part for text in names for part in re.split(r"[-,;&+/ ]+", plain(text))]
    for line in table.lines:
        if not any(line.text(field) for field in NUMBERS):
            book.skip(line.place, line.row.cells, "no number")
            continue
        with line.here():
            if not line["shift"]:
                raise InputError("the shift is missing")
            whens = _whens(line, weekdays)
        for field in NUMBERS:
            for when in whens if line.text(field) else ():
                yield Figure(
                    line.place, line["shift"], line.text("skill"), when, field, line.text(field)
                )


def _whens(line: Line, others: list[str]) -> list[When]:
    key = "date" if line["date"] else "day"
    text = plain(line[key])
    if not text and {"date", "day"} & line.columns.keys():
        raise InputError("the day is missing; write a weekday, a date or “every day”")
    if not text or heading(text) in DAY_GROUPS:
        return list(DAY_GROUPS.get(heading(text), range(7)))
    if any(map(str.isdecimal, text)):
        return [line.day(key)]
    whens: list[When] = []
    for part in re.split("[,;&+/]", text.replace("-feira", "")):
        ends = [dates.parse_weekday(end.strip(), others) for end in re.split("-| to | bis ", part)]
        first, last = ends[0], ends[-1]
        if first is None or last is None or len(ends) > 2:
            raise InputError(f"{shown(line[key])} is neither a date nor clearly a weekday")
        whens += [(first + offset) % 7 for offset in range((last - first) % 7 + 1)]
    return whens


def _in_grid(book: Book, block: Block) -> Iterator[Figure]:
    whens: list[When] = list(block.days)
    if not block.days:
        whens = [min(weekday for _, weekday in day.weekdays) for day in block.headings]
    skills = [c for c in block.side if not SKILL.isdisjoint(map(heading, block.heading_texts(c)))]
    shifts = [c for c in block.side if words.SHIFT & set(map(heading, block.heading_texts(c)))]
    shift = skill = ""
    for row in block.body:
        texts = block.cells(row)
        labels = {column: row.at(column) for column in block.side if row.at(column)}
        if any(map(words.is_total, labels.values())):
            book.skip(block.view.place(row), row.cells, "a total")
            continue
        field = _take_field(labels)
        own_skill = next((labels.pop(column) for column in skills if column in labels), "")
        names = [labels[c] for c in shifts if c in labels] if shifts else list(labels.values())
        if not any(is_number(text) or text[:1].isdecimal() for text in texts):
            shift, skill = names[0] if names else shift, ""
            if names and not own_skill and not field:
                book.skip(block.view.place(row), row.cells, "no numbers")
            continue
        if not (names or own_skill or field):
            book.skip(block.view.place(row), row.cells, "no shift")
            continue
        # The shift may be named only on the first of its rows.
        shift, skill = (names[0], own_skill) if names else (shift, own_skill or skill)
        if not shift:
            raise book.error(block.view.place(row), "the shift is missing")
        for day, when, text in zip(block.headings, whens, texts, strict=False):
            if text:
                place = block.view.place(row, day.columns[0])
                yield Figure(place, shift, skill, when, field or "preferred", text)


def _take_field(labels: dict[int, str]) -> str:
    """Removes the word that says which number a row has, as in "Early min"."""
    for column, label in labels.items():
        rest, _, last = label.replace("(", " ").rpartition(" ")
        for field, headings in NUMBERS.items():
            if heading(label) in headings:
                del labels[column]
                return field
            if heading(last) in headings and (field != "preferred" or heading(last) == field):
                labels[column] = rest.strip(" ,:-")
                return field
    return ""
