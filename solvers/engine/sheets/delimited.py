"""Text whose cells are separated by commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from math import sqrt

from solvers.engine.formats import file_limits as limits
from solvers.engine.formats.file_limits import check_limit
from solvers.engine.formats.source import Source
from solvers.engine.formats.table import unescaped
from solvers.engine.sheets.filling import INVISIBLE, Filler

SEPARATORS = "\t;|,"  # of two that fit equally well, the first is taken
DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
QUOTED = re.compile(r'(?<![^\n,;\t| ])"(?:[^"]|"")*+"')
COMMA_IN_TEXT = re.compile(r", |(?<=\d),(?=\d)")
RULED_LINE = re.compile(r"[|+ :=-]*[=-]{3}[|+ :=-]*")
WIDEST_SHEET = 20_000  # a spreadsheet may save up to this many columns, most of them empty
END = "\0"  # cannot be in the text, so it only comes out as a row if every quote was closed


def read_delimited(source: Source, filler: Filler) -> None:
    text = source.text if source.text.isascii() else source.text.translate(INVISIBLE)
    if "```" in text:  # copied from a chat
        text = re.sub(r"(?m)^```\w*$", "", text)
    # Excel saves rows that were only ever formatted, at times a million of them.
    end = text.find("\n", len(text.rstrip(f"{SEPARATORS} \n")))
    text = text[:end] if end >= 0 else text
    check_limit(text.count("\n") + 1, limits.MAX_ROWS, "rows")
    if declared := DECLARATION.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text[:200_000])
    lines = text.split("\n")
    if text.count(separator or " ") > limits.MAX_CELLS:
        lines = [line.rstrip(separator) for line in lines]  # columns that were only formatted
        check_limit(sum(line.count(separator or " ") for line in lines), limits.MAX_CELLS, "cells")
    if max(line.count(separator or " ") for line in lines) > WIDEST_SHEET:
        check_limit(WIDEST_SHEET, limits.MAX_COLUMNS, "columns")
    if separator == "|":
        lines = ["" if RULED_LINE.fullmatch(line[:500]) else line for line in lines]
    has_escapes = "'" in text or '="' in text
    filler.book.separator, filler.book.ends_within_line = separator, end < 0
    filler.begin_sheet("")
    rows = _split(source, lines, separator) if separator else _split_at_spaces(lines)
    for number, cells in rows:
        cells = list(map(str.strip, cells))
        if any(cells):
            if len(cells) > limits.MAX_COLUMNS and any(cells[limits.MAX_COLUMNS :]):
                check_limit(len(cells), limits.MAX_COLUMNS, "columns")
            if len(lines[number - 1]) > limits.MAX_CELL_LENGTH:
                check_limit(max(map(len, cells)), limits.MAX_CELL_LENGTH, "characters in one cell")
            if has_escapes:
                cells = [_plain(cell) if cell[:1] in "'=" else cell for cell in cells]
            filler.add_row(number, cells)
    filler.end_sheet()


def _plain(cell: str) -> str:
    """Without what keeps a spreadsheet from taking it for a formula or a number."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else unescaped(cell).strip()


def _separator(sample: str) -> str:
    """The one that gives the most rows of one width. Empty if there is none."""
    lines = [line for line in QUOTED.sub("q", sample).split("\n") if line.strip()][:300]
    best = max(SEPARATORS, key=lambda separator: _fit(lines, separator))
    if not _fit(lines, best):
        return "," if sample.lstrip().startswith('"') else ""
    is_list_of_names = "," not in lines[0] and all(
        line.count(",") == line.count(", ") <= 1 for line in lines
    )
    return "\t" if best == "," and is_list_of_names else best


def _fit(lines: list[str], separator: str) -> float:
    lines = [line for line in lines if separator in line]
    if not lines:
        return 0
    usual, alike = Counter(line.count(separator) for line in lines).most_common(1)[0]
    count = float(sum(line.count(separator) for line in lines))
    if separator == ",":
        count -= 0.8 * sum(len(COMMA_IN_TEXT.findall(line)) for line in lines)
    # A header has the width of the rows under it, and seldom another separator in its cells.
    others = set(SEPARATORS) - {separator}
    has_header = any(line.count(separator) == usual and others.isdisjoint(line) for line in lines)
    return (len(lines) + alike) * sqrt(count / len(lines)) * (2 if has_header else 1)


def _split(source: Source, lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    ended = (f"{line}\n" for line in (*lines, END))
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=separator != " ")
    number = 1
    try:
        for cells in reader:
            if reader.line_num > len(lines):
                break
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        cause = f"a quote is never closed, or a cell is over {limits.MAX_CELL_LENGTH:,} characters"
        raise source.error(number, cause) from None
    if number <= len(lines):
        raise source.error(number, 'a quote (") is opened here and never closed')


def _split_at_spaces(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Spaces cannot mark an empty cell, so they only separate where all rows come out alike."""
    for gap, narrowest in ((re.compile(" {2,}"), 2), (re.compile(" +"), 5)):
        rows = [gap.split(line.strip()) for line in lines]
        widths = Counter(len(row) for row in rows if len(row) > 1)
        if len(widths) == 1 and min(widths) >= narrowest and widths.total() > len(lines) / 2:
            return enumerate(rows, 1)
    return enumerate(([line] for line in lines), 1)
