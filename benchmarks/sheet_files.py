"""Generated spreadsheets: long rosters, and files that pass each limit."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator
from datetime import date, timedelta
from typing import NamedTuple

from solvers.engine.formats import file_limits as limits

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
FIRST_DAY = date(2027, 1, 4)


def _zipped(parts: dict[str, Iterable[str]]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, pieces in parts.items():
            with archive.open(name, "w") as part:
                for piece in pieces:
                    part.write(piece.encode())
    return file.getvalue()


def xlsx(*rows: str, after: str = "", before: str = "") -> bytes:
    def link(kind: str, target: str) -> list[str]:
        relation = f'<Relationship Id="a" Type="{RELATIONS}/{kind}" Target="{target}"/>'
        return [f"<Relationships>{relation}</Relationships>"]

    sheets = '<sheets><sheet name="Plan" r:id="a"/></sheets>'
    return _zipped(
        {
            "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
            "xl/_rels/workbook.xml.rels": link("worksheet", "sheet.xml"),
            "xl/workbook.xml": [f'<workbook xmlns:r="{RELATIONS}">{sheets}</workbook>'],
            "xl/sheet.xml": [
                f"{before}<worksheet><sheetData>",
                *rows,
                f"</sheetData>{after}</worksheet>",
            ],
        }
    )


def ods(*rows: str) -> bytes:
    return _zipped({"content.xml": ['<table:table table:name="Plan">', *rows, "</table:table>"]})


def saved(rows: Iterable[list[str]], container: str) -> bytes:
    if container == "CSV":
        return "".join(",".join(row) + "\n" for row in rows).encode()
    if container == "XLSX":
        cell, line, pack = '<c t="inlineStr"><is><t>{}</t></is></c>', "<row>{}</row>", xlsx
    else:
        cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        line, pack = "<table:table-row>{}</table:table-row>", ods
    return pack(*(line.format("".join(map(cell.format, row))) for row in rows))


def one_shift_a_line(lines: int) -> Iterator[list[str]]:
    yield ["Employee", "Date", "Shift"]
    for line in range(lines):
        person, day = divmod(line, 250)
        yield [f"Sample {person:03}", f"{FIRST_DAY + timedelta(day):%d/%m/%Y}", "ELN"[line % 3]]


def stacked_weeks(lines: int) -> Iterator[list[str]]:
    for line in range(lines):
        week, person = divmod(line, 1000)
        if not person:
            yield ["Name", *(str(FIRST_DAY + timedelta(7 * week + day)) for day in range(7))]
        yield [f"Sample {person:03}", *("EELLN--"[(line + day) % 7] for day in range(7))]


class Oversized(NamedTuple):
    make: Callable[[], bytes]
    message: str
    is_small: bool = True  # quick enough to make in a test


def _repeated(rows: int, columns: int) -> bytes:
    cell = f'<table:table-cell table:number-columns-repeated="{columns}"><text:p>E</text:p>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">'
    return ods(f"{row}{cell}</table:table-cell></table:table-row>")


def _row(number: int, column: str) -> str:
    return f'<row r="{number}"><c r="{column}{number}"><v>1</v></c></row>'


MORE_ROWS = limits.MAX_ROWS + 10
OVERSIZED = {
    "CSV of 51 MB": Oversized(lambda: b"a,b\n" * 51 * 2**18, "larger than 50 MB", False),
    "CSV of 12 million rows": Oversized(lambda: b"a,b\n" * 12_000_000, "1,000,000 lines", False),
    "CSV with too many rows": Oversized(lambda: b"a,b\n" * MORE_ROWS, "250,000 rows"),
    "CSV with too many columns": Oversized(lambda: b"a," * 1_000_000, "4,000 columns"),
    "CSV with too many cells": Oversized(lambda: (b"," * 3000 + b"a\n") * 2000, "5,000,000 cells"),
    "CSV with a huge cell": Oversized(lambda: b"a,b\n" + b"x" * 100_000, "characters in one cell"),
    "XLSX that unpacks to 300 MB": Oversized(
        lambda: xlsx(*[" " * 2**20] * 300), "200 MB when unpacked", False
    ),
    "XLSX with too many rows": Oversized(lambda: xlsx(_row(1, "A") * MORE_ROWS), "250,000 rows"),
    "XLSX with a cell at XFD1048576": Oversized(
        lambda: xlsx(_row(1, "A"), _row(2**20, "XFD")), "4,000 columns"
    ),
    "XLSX with many far cells": Oversized(lambda: xlsx(_row(1, "ELL") * 2000), "5,000,000 cells"),
    "XLSX nested deeply": Oversized(lambda: xlsx("<a>" * 1_000_000), "levels of nesting"),
    "XLSX with entities": Oversized(
        lambda: xlsx(before='<!DOCTYPE a [<!ENTITY b "c">]>'), "document type"
    ),
    "ODS with a row repeated": Oversized(lambda: _repeated(10**9, 1), "250,000 rows"),
    "ODS with a cell repeated": Oversized(lambda: _repeated(1, 10**9), "4,000 columns"),
    "ODS with both repeated": Oversized(lambda: _repeated(200_000, 3000), "5,000,000 cells"),
    "ODS nested deeply": Oversized(lambda: ods("<a>" * 1_000_000), "levels of nesting"),
}
