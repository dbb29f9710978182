"""The one way in for a table: recognises its container from its content."""

import zipfile
import zlib
from collections.abc import Collection, Mapping
from xml.parsers.expat import ExpatError

from solvers.engine.errors import InputError
from solvers.engine.formats.source import PlacedError, UnclearEncoding, check_size, decode
from solvers.engine.sheets.archive import Archive
from solvers.engine.sheets.book import Book, Question
from solvers.engine.sheets.delimited import read_delimited
from solvers.engine.sheets.filling import Filler
from solvers.engine.sheets.ods import CONTENT, read_ods
from solvers.engine.sheets.xlsx import read_xlsx

ENCODING = "encoding"  # the key of the answer that names a legacy code page
DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, ExpatError, EOFError, NotImplementedError),
    *(LookupError, ValueError, OverflowError, StopIteration),
)


def read_book(
    name: str,
    data: bytes,
    answers: Mapping[str, str] | None = None,
    expected_words: Collection[str] = (),
) -> Book:
    """CSV, TSV, XLSX or ODS. `expected_words`, such as the staff's names, settle a code page."""
    book = Book(name, answers=answers or {})
    try:
        check_size(len(data))
        if data.startswith(b"PK\x03\x04"):
            _read_workbook(data, Filler(book))
        elif data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(
                "this is an old Excel file (.xls) or one with a password; "
                "save it as .xlsx without a password"
            )
        else:
            _read_text(data, book, expected_words)
    except PlacedError:
        raise
    except InputError as error:
        raise book.error("", str(error)) from None
    if not book.sheets:
        raise book.error("", "the file is empty")
    return book


def _read_workbook(data: bytes, filler: Filler) -> None:
    try:
        archive = Archive(data)
        if CONTENT in archive or "META-INF/manifest.xml" in archive:
            read_ods(archive, filler)
        elif "xl/workbook.xml" in archive:
            read_xlsx(archive, filler)
        else:
            raise InputError("this is not an XLSX or ODS workbook; save it as one, or as CSV")
    except InputError:
        raise
    except DAMAGE:
        raise InputError("the workbook is damaged or incomplete; save it again") from None


def _read_text(data: bytes, book: Book, expected_words: Collection[str]) -> None:
    try:
        source = decode(book.name, data, expected_words, book.answers.get(ENCODING))
    except UnclearEncoding as doubt:
        either = ", ".join(f"{sample} ({page})" for page, sample in doubt.encodings[:3])
        text = f"The file does not say which alphabet it uses. Which is right: {either}?"
        raise Question(book.name, ENCODING, text, doubt.encodings) from None
    if source.text.lstrip()[:9].lower().startswith(("<?xml", "<html", "<!doctype", "<table")):
        raise InputError("this is a web page or XML, not a table; save it as XLSX or CSV")
    book.encodings = source.encodings
    read_delimited(source, Filler(book))
