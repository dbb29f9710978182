"""The one place where bytes become text, and where an error gets its file and line."""

import codecs
import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from solvers.engine.errors import InputError
from solvers.engine.formats.code_pages import CODE_PAGES, guess_code_pages, is_in_doubt
from solvers.engine.formats.file_limits import (
    MAX_FILE_BYTES,
    MAX_LINES,
    MAX_VALUES,
    MEGABYTE,
    check_limit,
)

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
BINARY_FILES = {
    b"PK\x03\x04": "a workbook or zip archive",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF": "a PDF",
}
TYPOGRAPHY = str.maketrans("\u2018\u2019\xb4\u201c\u201d\u2010\u2011\u2013\u2014", "'''\"\"----")
LIKELY_UTF8 = re.compile("[\xa0-\u017f\u0218-\u021b\u0386-\u045f\u1e00-\ud7a3]")
DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")


class PlacedError(InputError):
    """An error that already names its file."""


class UnclearEncoding(PlacedError):
    def __init__(self, name: str, encodings: tuple[tuple[str, str], ...]) -> None:
        either = " or as ".join(f"{sample} ({page})" for page, sample in encodings[:3])
        super().__init__(f"{name}: it is not UTF-8, and can be read as {either}; save it as UTF-8")
        self.encodings = encodings  # each code page with a sample


@dataclass(frozen=True)
class Source:
    """A decoded file. Its lines end in a line feed."""

    name: str
    text: str
    encodings: tuple[tuple[str, str], ...] = ()  # if unmarked: the one taken first, with samples

    @property
    def guessed_encoding(self) -> str | None:
        return self.encodings[0][0] if self.encodings else None

    def error(self, line: int | None, cause: str) -> PlacedError:
        place = f"{self.name}, line {line}" if line else self.name
        return PlacedError(" ".join(f"{place}: {cause}".splitlines()))

    @contextmanager
    def at(self, line: int | None = None) -> Iterator[None]:
        """Gives the errors raised inside their place, unless they have one."""
        try:
            yield
        except PlacedError:
            raise
        except InputError as error:
            raise self.error(line, str(error)) from None

    def lines(self) -> Iterator[tuple[int, str]]:
        """The number and the trimmed text of each line that is neither blank nor a comment."""
        with self.at():
            check_limit(sum(map(self.text.count, " \t,|(")), MAX_VALUES, "words")
        for number, line in enumerate(self.text.rstrip().split("\n"), 1):
            if (line := line.strip()) and not line.startswith("#"):
                yield number, line

    @property
    def last_line(self) -> int:
        return self.text.rstrip().count("\n") + 1


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"it is larger than {MAX_FILE_BYTES // MEGABYTE} MB, which is the limit")


def decode(
    name: str, data: bytes, expected_words: Collection[str] = (), code_page: str | None = None
) -> Source:
    """A file that is not Unicode is read in `code_page`, or else in the likeliest one.

    `expected_words`, such as the names of the staff, help to tell which that is.
    """
    unread = Source(name, "")
    with unread.at():
        check_size(len(data))
        check_limit(_filled_lines(data), MAX_LINES, "lines")
    for signature, what in BINARY_FILES.items():
        if data.startswith(signature):
            raise unread.error(None, f"this is {what}, not a text file")
    marked = _marked_encoding(data)
    encodings: tuple[tuple[str, str], ...] = ()
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if not marked and (code_page in CODE_PAGES or not _is_damaged_utf8(data)):
            encodings = _code_pages(name, data, expected_words, code_page)
        if not encodings:
            line = data.count(b"\n", 0, error.start) + 1
            cause = f"a byte here is not {(marked or 'utf-8').upper()}; save the file as UTF-8"
            raise unread.error(line, cause) from None
        text = data.decode(encodings[0][0])
    text = text.lstrip("\ufeff").rstrip("\x1a")
    for ending in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(ending, "\n")
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise unread.error(line, f"this is not plain text: it holds the character {control[0]!r}")
    if not text.strip():
        raise unread.error(None, "the file is empty")
    return Source(name, text, encodings)


def _filled_lines(data: bytes) -> int:
    """Roughly, and without the empty rows that a spreadsheet may save at the end."""
    end = len(data)
    while end and not data[max(0, end - 4096) : end].strip(b"\t;|, \r\n\0"):
        end = max(0, end - 4096)
    return max(data.count(ending, 0, end) for ending in (b"\n", b"\r"))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of each ASCII character.
    even, odd = data[:400:2], data[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) < len(letters) / 10:
            return encoding
    if declared := DECLARED_ENCODING.match(data):
        encoding = declared[1].decode()
        # Editors save a file in another encoding and leave its declaration as it was.
        with suppress(LookupError, ValueError):
            if data.decode(encoding).lstrip().startswith("<?xml"):
                return encoding
    return None


def _is_damaged_utf8(data: bytes) -> bool:
    """A code page seldom forms valid UTF-8 by chance, and then mostly letters of no use here."""
    text = data[:MEGABYTE].decode(errors="replace")
    whole_words = (word for word in re.split(r"[\s,;\"<>]+", text) if "\ufffd" not in word)
    sound = sum(len(LIKELY_UTF8.findall(word)) for word in whole_words if not word.isascii())
    return sound >= max(1, text.count("\ufffd"))


def _code_pages(
    name: str, data: bytes, expected_words: Collection[str], chosen: str | None
) -> tuple[tuple[str, str], ...]:
    guesses = sorted(guess_code_pages(data, expected_words), key=lambda one: one.page != chosen)
    while guesses and not _decodes(data, guesses[0].page):
        del guesses[0]
    encodings = tuple((page, sample) for page, sample, _ in guesses)
    if guesses and guesses[0].page != chosen and is_in_doubt(guesses):
        raise UnclearEncoding(name, encodings)
    return encodings


def _decodes(data: bytes, page: str) -> bool:
    with suppress(UnicodeDecodeError):
        return bool(data.decode(page))
    return False


def shown(text: str) -> str:
    """A value quoted for a message, and cut short if it is long."""
    return repr(text if len(text) <= 40 else f"{text[:37]}...")


def folded(text: str) -> str:
    """What is left of a name without case, spacing, typography and the way accents are stored."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(TYPOGRAPHY))
    return " ".join(text.casefold().split())


def whole_number(text: str, what: str, low: int = 0, high: int = 10**9) -> int:
    if not re.fullmatch(r"[+-]?[0-9]{1,18}(\.0)?", text):
        raise InputError(f"{what} must be a whole number, not {shown(text)}")
    value = int(text.removesuffix(".0"))
    if not low <= value <= high:
        raise InputError(f"{what} must be between {low:,} and {high:,}, not {value}")
    return value


def known(name: str, names: Collection[str], what: str) -> str:
    if name not in names:
        raise InputError(f"unknown {what} {shown(name)}")
    return name


def fresh(name: str, names: Collection[str], what: str) -> str:
    if not name:
        raise InputError(f"the {what} has no name")
    if name in names:
        raise InputError(f"the {what} {shown(name)} is given twice")
    return name
