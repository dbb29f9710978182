"""A text file read word by word, for formats in which any white space separates."""

import re

from solvers.engine.errors import InputError
from solvers.engine.formats.source import Source, shown, whole_number

WORD = re.compile(r"[(),=]|[^\s(),=]+")


class Words:
    def __init__(self, source: Source) -> None:
        self.source = source
        self._left = [(n, word) for n, text in source.lines() for word in WORD.findall(text)][::-1]
        self.line = 1  # of the word last taken

    def __bool__(self) -> bool:
        return bool(self._left)

    def __enter__(self) -> "Words":
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        """Gives an error the line of the word last taken."""
        if isinstance(error, InputError):
            with self.source.at(self.line):
                raise error

    def take(self, what: str) -> str:
        if not self._left:
            raise InputError(f"the file ends where {what} should follow")
        self.line, word = self._left.pop()
        return word

    def expect(self, *words: str) -> None:
        for word in words:
            if (found := self.take(word)).upper() != word:
                raise InputError(f"expected {word}, not {shown(found)}")

    def expect_end(self) -> None:
        if self._left:
            raise InputError(f"expected the end of the file, not {shown(self.take('nothing'))}")

    def next_is(self, word: str) -> bool:
        return bool(self._left) and self._left[-1][1].upper() == word

    def number(self, what: str, low: int = 0, high: int = 10_000) -> int:
        return whole_number(self.take(what), what, low, high)

    def count(self, keyword: str, low: int = 0, high: int = 10_000) -> int:
        """Reads `KEYWORD = 4`."""
        self.expect(keyword, "=")
        return self.number(keyword, low, high)

    def pair(self, what: str) -> tuple[int, int]:
        """Reads `(2,5)`, whose second number may not be below the first."""
        self.expect("(")
        low = self.number(what)
        self.expect(",")
        high = self.number(f"the second number of {what}", low)
        self.expect(")")
        return low, high
