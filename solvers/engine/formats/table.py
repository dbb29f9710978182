"""CSV as spreadsheets read and save it."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from solvers.engine.formats.file_limits import MAX_CELLS, check_limit
from solvers.engine.formats.source import Source

DELIMITERS = ",;\t|"
# What a spreadsheet would run as a formula, also behind apostrophes so that escaping is reversible.
FORMULA = re.compile(r"'*(\s*[=+\-@]|[\t\r])")


class TableRow(NamedTuple):
    line: int
    cells: list[str]


def csv_bytes(rows: Iterable[Sequence[str | float]], separator: str = ",") -> bytes:
    """An apostrophe keeps text from being run as a formula; `read_table` takes it off again.

    Spreadsheets that expect semicolons also expect decimal commas.
    """

    def written(cell: str | float) -> str:
        if isinstance(cell, str):
            return escaped(cell)
        return f"{cell:.2f}".rstrip("0").rstrip(".").replace(".", "," if separator == ";" else ".")

    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows(map(written, row) for row in rows)
    text = buffer.getvalue()
    # Excel needs the byte-order mark to see UTF-8; other programs are better off without one.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def read_table(source: Source, is_header: Callable[[list[str]], bool]) -> list[TableRow]:
    """The header and the rows under it that hold something. Empty if there is no header."""
    with source.at():
        check_limit(max(map(source.text.count, DELIMITERS)), MAX_CELLS, "cells")
    lines = source.text.split("\n")
    for skipped, line in enumerate(lines[:100]):
        for delimiter in DELIMITERS:
            if delimiter in line and is_header(_header_cells(line, delimiter)):
                return _rows(source, lines[skipped:], skipped, delimiter)
    return []


def _header_cells(line: str, delimiter: str) -> list[str]:
    return [cell.strip().strip('"').strip() for cell in line.split(delimiter)]


def _rows(source: Source, lines: list[str], skipped: int, delimiter: str) -> list[TableRow]:
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], skipped + 1
    try:
        for cells in reader:
            cells = [unescaped(cell.strip()) for cell in cells]
            if any(cells):
                rows.append(TableRow(line, cells))
            line = skipped + reader.line_num + 1
    except csv.Error as error:
        raise source.error(line, f"damaged CSV: {error}") from None
    return rows


def escaped(cell: str) -> str:
    return f"'{cell}" if FORMULA.match(cell) else cell


def unescaped(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell
