"""What any spreadsheet or pasted text is read into: sheets of text cells that know their place."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solvers.engine.formats.source import PlacedError

Choices = Sequence[tuple[str, str]]  # values with their labels


class Question(PlacedError):
    """What only the planner can settle. Read the file again with the answer under `key`."""

    def __init__(self, file: str, key: str, text: str, choices: Choices = ()) -> None:
        super().__init__(f"{file}: {text}")
        self.key = key
        self.text = text
        self.choices = choices  # without any, the answer is an ISO date


class Row(NamedTuple):
    number: int  # from 1: a sheet's row, or the line of a text on which the row begins
    cells: list[str]  # trimmed; a workbook's dates, times and numbers as 2027-01-25, 07:30, 7.5

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Sheet:
    name: str  # empty for a text
    rows: list[Row]  # those that hold something

    def place(self, row: int, column: int | None = None) -> str:
        if not self.name:
            return f"line {row}" if column is None else f"line {row}, column {letters(column)}"
        spot = f"row {row}" if column is None else f"cell {letters(column)}{row}"
        return f"sheet “{self.name}”, {spot}"


class Skipped(NamedTuple):
    place: str
    text: str
    reason: str


@dataclass
class Book:
    """A file, and what its readers have had to assume or leave out so far."""

    name: str
    sheets: list[Sheet] = field(default_factory=list)
    answers: Mapping[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    answered: dict[str, Question] = field(default_factory=dict)  # so that they can be changed
    separator: str = ""  # of a text
    ends_within_line: bool = False  # a text without a last line break, which may be cut off
    encodings: Choices = ()  # if it had to be guessed: the one taken, then others, with a sample

    def error(self, place: str, cause: str) -> PlacedError:
        where = f"{self.name}, {place}" if place else self.name
        return PlacedError(" ".join(f"{where}: {cause}".splitlines()))

    def ask(self, key: str, text: str, choices: Choices = ()) -> str:
        """The planner's answer. Raises `Question` if there is none yet."""
        question, answer = Question(self.name, key, text, choices), self.answers.get(key)
        if not answer or (choices and answer not in dict(choices)):
            raise question
        self.answered[key] = question
        return answer

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def skip(self, place: str, cells: Sequence[str], reason: str) -> None:
        texts = list(filter(None, cells[:60]))
        if len(set(texts)) == 1:  # merged
            del texts[1:]
        text = " ".join(" ".join(texts).split())
        self.skipped.append(Skipped(place, text if len(text) <= 60 else f"{text[:57]}...", reason))


def letters(column: int) -> str:
    """A column's name in a spreadsheet; 0 is A."""
    rest, last = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(ord("A") + last)
