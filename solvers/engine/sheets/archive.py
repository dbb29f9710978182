"""A workbook's zip archive, whose XML is measured first and then streamed.

Spreadsheet libraries lay a sheet out in full before its size can be checked, and some give an
error value or an uncalculated formula as an empty cell, which would be read as a day off.
"""

import io
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NoReturn
from xml.parsers import expat

from solvers.engine.errors import InputError
from solvers.engine.formats import file_limits as limits
from solvers.engine.formats.file_limits import check_limit

MOST_MEGABYTES = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
Attributes = dict[str, str]
Start = Callable[[str, Attributes], None]
End = Callable[[str, list[str]], None]


class _LocalNames(dict[str, str]):
    def __missing__(self, name: str) -> str:
        check_limit(len(self), 10_000, "kinds of XML element")
        self[name] = name.rpartition(":")[2]
        return self[name]


class Archive:
    def __init__(self, data: bytes) -> None:
        check_limit(data.count(b"PK\x01\x02"), limits.MAX_PARTS, "files inside it")
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in self.zip.filelist}
        size = sum(part.file_size for part in self.zip.filelist)
        check_limit(size // limits.MEGABYTE, MOST_MEGABYTES, "MB when unpacked")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.parts

    def chunks(self, name: str) -> Iterator[bytes]:
        part = self.parts[name.lower()]
        if part.flag_bits & 1:
            raise InputError("it is protected by a password; save a copy without one")
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        with self.zip.open(part) as file:
            while chunk := file.read(limits.MEGABYTE):
                yield chunk

    def measure(self, names: Iterable[str], row_end: bytes, value_ends: Iterable[bytes]) -> None:
        """Refuses in a moment what parsing would only find too large after many seconds."""
        counts: Counter[bytes] = Counter()
        size = 0
        for name in names:
            for chunk in self.chunks(name):
                size += len(chunk)  # many sheets can name the same part
                check_limit(size // limits.MEGABYTE, MOST_MEGABYTES, "MB when unpacked")
                if len(chunk) == limits.MEGABYTE and b"<" not in chunk:
                    check_limit(len(chunk), limits.MAX_CELL_LENGTH, "characters in one cell")
                counts.update({mark: chunk.count(mark) for mark in (b"<", row_end, *value_ends)})
                values = sum(counts[mark] for mark in value_ends)
                # Rows that are only formatted do not count.
                check_limit(min(counts[row_end], values), limits.MAX_ROWS, "rows")
                check_limit(values, limits.MAX_CELLS, "cells")
                check_limit(counts[b"<"], limits.MAX_TAGS, "XML tags")

    def walk(self, name: str, on_start: Start, on_end: End | None = None) -> None:
        """Tags come without their prefix. `on_end` gets the text since the last opening tag."""
        local, depth = _LocalNames(), 0
        pieces: list[str] = []

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            if depth > limits.MAX_NESTING:
                check_limit(depth, limits.MAX_NESTING, "levels of nesting")
            pieces.clear()
            on_start(local[tag], attributes)

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            if on_end:
                on_end(local[tag], pieces)

        parser = new_parser()
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = pieces.append
        self.feed(name, parser)

    def feed(self, name: str, parser: expat.XMLParserType) -> None:
        for chunk in self.chunks(name):
            parser.Parse(chunk)
        parser.Parse(b"", True)

    def elements(self, name: str) -> list[tuple[str, Attributes]]:
        """The opening tags of a small part. None if the part is missing."""
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            check_limit(len(found), 500_000, "styles or names")
            found.append((tag, attributes))

        if name in self:
            self.walk(name, start)
        return found


def new_parser() -> expat.XMLParserType:
    def refuse(*declaration: object) -> NoReturn:
        raise InputError("XML with a document type declaration is not read")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    return parser
