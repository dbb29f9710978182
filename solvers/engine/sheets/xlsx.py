"""Excel's workbooks."""

import posixpath
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import lru_cache

from solvers.engine.formats.file_limits import MAX_CELLS, MAX_ROWS, MAX_SHEETS, check_limit
from solvers.engine.sheets.archive import Archive, Attributes
from solvers.engine.sheets.cell_text import clock_cell, moment_cell, month_cell, number_cell
from solvers.engine.sheets.filling import NOT_CALCULATED, Area, Filler, trimmed
from solvers.engine.wording import WEEKDAYS

Format = Callable[[float], str]
BUILT_IN_FORMATS = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((14, 15, 16, *range(27, 32), 36, *range(50, 59)), "d m y"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 34, 35), "h:mm"),
    **{17: "mmm y", 22: "d m y h:mm", 46: "[h]:mm"},
}
LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]|general|am/pm')
ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
DIGITS = "0123456789"


def read_xlsx(archive: Archive, filler: Filler) -> None:
    main = next(path for kind, path in _links(archive, "").values() if kind == "officeDocument")
    links = _links(archive, main)
    shared = dict(links.values())
    workbook = archive.elements(main)
    sheets = [
        (item, links[next(value for key, value in item.items() if key.endswith(":id"))][1])
        for tag, item in workbook
        if tag == "sheet"
    ]
    check_limit(len(sheets), MAX_SHEETS, "sheets")
    texts = [path for path in [shared.get("sharedStrings", "")] if path in archive]
    archive.measure([*(path for _, path in sheets), *texts], b"</row>", (b"</v>", b"</is>"))
    is_1904 = any(item.get("date1904") in ("1", "true") for _, item in workbook)
    epoch = datetime(1904, 1, 1) if is_1904 else datetime(1899, 12, 30)
    formats = _formats(archive, shared.get("styles", ""), epoch)
    strings = _strings(archive, texts[0]) if texts else []
    for item, path in sheets:
        filler.begin_sheet(item["name"] or "?")
        reader = _SheetReader(filler, strings, formats)
        archive.walk(path, reader.start, reader.end)
        filler.end_sheet(is_hidden=item.get("state", "visible") != "visible")


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that `part` refers to, by id."""
    folder, name = posixpath.split(part)
    return {
        item["Id"]: (
            item["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, item["Target"])).lstrip("/"),
        )
        for tag, item in archive.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
        if tag == "Relationship"
    }


def _formats(archive: Archive, part: str, epoch: datetime) -> dict[str, Format]:
    """How numbers are shown, by the index of a cell's style."""
    codes, inside = dict(BUILT_IN_FORMATS), ""
    formats: dict[str, Format] = {}
    for tag, item in archive.elements(part):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            inside = tag
        elif (inside, tag) == ("numFmts", "numFmt"):
            codes[int(item["numFmtId"])] = item["formatCode"][:255]
        elif (inside, tag) == ("cellXfs", "xf"):
            formats[str(len(formats))] = _format(codes.get(int(item.get("numFmtId", 0)), ""), epoch)
    return formats


@lru_cache(maxsize=500)
def _format(code: str, epoch: datetime) -> Format:
    code = LITERALS.sub("", code.lower()).partition(";")[0]
    shows_day = "d" in code or "aaa" in code
    if "h" in code and not shows_day:
        return lambda value: clock_cell(value * 1440) if value < 1000 else _dated(value, epoch)
    if shows_day:

        def day(value: float) -> str:
            if not 0 <= value < 367:
                return moment_cell(epoch + timedelta(value), "h" in code)
            # A day of the month or of the week, only formatted as if it were a date.
            is_weekday = code.strip() in ("ddd", "dddd", "aaa", "aaaa")
            return WEEKDAYS[(int(value) + 5) % 7] if is_weekday else number_cell(value)

        return day
    if "y" in code or "mmm" in code:
        return lambda value: month_cell(epoch + timedelta(value))
    if "%" in code:
        return lambda value: f"{number_cell(value * 100)}%"
    if re.fullmatch("00+", code):
        return lambda value: number_cell(value).zfill(len(code))
    return number_cell


def _dated(value: float, epoch: datetime) -> str:
    return moment_cell(epoch + timedelta(value), shows_time=True)


class _Text:
    """Gathers a string's runs, but not the reading aids that Japanese Excel adds to a name."""

    def __init__(self) -> None:
        self.runs: list[str] = []
        self.is_phonetic = False

    def add(self, pieces: list[str]) -> None:
        if not self.is_phonetic:
            self.runs += pieces

    def take(self) -> str:
        text, self.runs, self.is_phonetic = "".join(self.runs), [], False
        if "_x00" in text:
            text = ESCAPE.sub(lambda found: max(chr(int(found[1], 16)), " "), text)
        return trimmed(text)


def _strings(archive: Archive, part: str) -> list[str]:
    strings: list[str] = []
    text = _Text()

    def start(tag: str, attributes: Attributes) -> None:
        if tag == "rPh":
            text.is_phonetic = True

    def end(tag: str, pieces: list[str]) -> None:
        if tag == "t":
            text.add(pieces)
        elif tag == "si":
            check_limit(len(strings), MAX_CELLS, "cells")
            strings.append(text.take())

    archive.walk(part, start, end)
    return strings


@lru_cache(maxsize=20_000)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _corner(reference: str) -> tuple[int, int]:
    letters = reference.rstrip(DIGITS)
    return int(reference[len(letters) :]), _column(letters)


class _SheetReader:
    def __init__(self, filler: Filler, strings: list[str], formats: dict[str, Format]) -> None:
        self.filler, self.strings, self.formats = filler, strings, formats
        self.row, self.column = 0, -1
        self.cells: list[str] = []
        self.cell: Attributes = {}
        self.value = ""
        self.inline = _Text()

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.cell, self.value = attributes, ""
            reference = attributes.get("r")
            self.column = _column(reference.rstrip(DIGITS)) if reference else self.column + 1
        elif tag == "row":
            self.row, self.column, self.cells = int(attributes.get("r", self.row + 1)), -1, []
        elif tag == "rPh":
            self.inline.is_phonetic = True
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            check_limit(len(self.filler.merged), MAX_ROWS, "merged areas")
            self.filler.merged.append(Area(*_corner(first), *_corner(last or first)))

    def end(self, tag: str, pieces: list[str]) -> None:
        if tag == "v":
            if pieces or self.cell.get("t") == "str":
                self.value = self._text("".join(pieces))
        elif tag == "c":
            if self.value:
                self.filler.put(self.cells, self.column, self.value)
        elif tag == "t":
            self.inline.add(pieces)
        elif tag == "is":
            self.value = self.inline.take()
        elif tag == "f":
            self.value = NOT_CALCULATED
        elif tag == "row" and self.cells:
            self.filler.add_row(self.row, self.cells)

    def _text(self, value: str) -> str:
        kind = self.cell.get("t", "n")
        if kind == "s":
            return self.strings[int(value)]
        if kind == "n":
            try:
                return self.formats.get(self.cell.get("s", "0"), number_cell)(float(value))
            except OverflowError:  # too large for the date that it is formatted as
                return value
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        if kind == "d":
            return value.removesuffix("Z").removesuffix("T00:00:00").replace("T", " ")
        return trimmed(value)
