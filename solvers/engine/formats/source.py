"""The one place where bytes become text, and where an error gets its file and line."""

import codecs
import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from solvers.engine.errors import InputError

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
CODE_PAGES = (  # the first that fits best is taken
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257"),
    *("cp850", "mac_roman", "cp932", "gb18030", "cp949", "cp950"),
)
BINARY_FILES = {
    b"PK\x03\x04": "a workbook or zip archive",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF": "a PDF",
}
DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")


class PlacedError(InputError):
    """An error that already names its file."""


@dataclass(frozen=True)
class Source:
    """A decoded file. Its lines end in a line feed."""

    name: str
    text: str
    guessed_encoding: str | None = None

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
        for number, line in enumerate(self.text.split("\n"), 1):
            if (line := line.strip()) and not line.startswith("#"):
                yield number, line

    @property
    def last_line(self) -> int:
        return self.text.rstrip().count("\n") + 1


def decode(name: str, data: bytes, expected_words: Collection[str] = ()) -> Source:
    """`expected_words`, such as the names of the staff, settle which legacy code page it is."""
    unread = Source(name, "")
    for signature, what in BINARY_FILES.items():
        if data.startswith(signature):
            raise unread.error(None, f"this is {what}, not a text file")
    marked, guessed = _marked_encoding(data), None
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if not marked and not _is_damaged_utf8(data):
            guessed = _guess_code_page(data, expected_words)
        if guessed is None:
            line = data[: error.start].count(b"\n") + 1
            cause = f"a byte here is not {(marked or 'utf-8').upper()}; save the file as UTF-8"
            raise unread.error(line, cause) from None
        text = data.decode(guessed)
    text = re.sub(r"\r*\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise unread.error(line, f"this is not plain text: it holds the character {control[0]!r}")
    if not text.strip():
        raise unread.error(None, "the file is empty")
    return Source(name, text, guessed)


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
    """A code page seldom forms a valid UTF-8 character by chance."""
    text = data.decode(errors="replace")
    broken = text.count("\ufffd")
    return sum(not character.isascii() for character in text) - broken >= broken


def _guess_code_page(data: bytes, expected_words: Collection[str]) -> str | None:
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    telling = [word for word in expected_words if not word.isascii()]
    found = {}
    for page in CODE_PAGES:
        with suppress(UnicodeDecodeError):
            text = data.decode(page)
            found[page] = sum(word in text for word in telling)
    if any(found.values()):
        return max(found, key=lambda page: found[page])
    # Only the words that differ between code pages say anything about them.
    sample = b" ".join(word for word in re.split(rb"[\s,;<>\"]", data) if not word.isascii())
    matches = from_bytes(sample, cp_isolation=list(found), threshold=1) if found else ()
    chaos = {page: match.chaos for match in matches for page in match.could_be_from_charset}
    return min(found, key=lambda page: chaos.get(page, 1), default=None)


def shown(text: str) -> str:
    """A value quoted for a message, and cut short if it is long."""
    return repr(text if len(text) <= 40 else f"{text[:37]}...")


def folded(text: str) -> str:
    """What is left of a name once case, spacing and the way accents are stored are ignored."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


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
