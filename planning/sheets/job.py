"""One pass of an importer over a file, with all that the preview shows of it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Literal, NamedTuple

from planning.models import Roster, Unit
from planning.sheets.matching import Matcher
from solvers.engine import InputError
from solvers.engine.formats.source import PlacedError
from solvers.engine.sheets import Book, Line
from solvers.engine.sheets.book import Choices
from solvers.engine.wording import count_text

MOST_PROBLEMS = 20
ROWS_SHOWN = 30
Change = Literal["added", "changed", "removed", "unchanged"]


class Option(NamedTuple):
    key: str
    label: str
    choices: Choices  # without any, a date
    value: str


class ImportJob:
    def __init__(self, unit: Unit, roster: Roster | None, user_id: int | None, book: Book) -> None:
        self.unit, self.roster, self.user_id, self.book = unit, roster, user_id, book
        self.match = Matcher(unit, book.answers)
        self.options: list[Option] = []
        self.problems: list[str] = []
        self.counts: Counter[tuple[Change, str, str]] = Counter()
        self.header: Sequence[str] = ()
        self.rows: list[Sequence[object]] = []
        self.has_more_rows = False

    def option(self, key: str, label: str, choices: Choices) -> str:
        """Offers a choice in the preview, and returns it. The first is the default."""
        answer = self.book.answers.get(key, "")
        value = answer if answer in dict(choices) else choices[0][0]
        self.options.append(Option(key, label, choices, value))
        return value

    @contextmanager
    def at(self, place: Line | str) -> Iterator[None]:
        """An `InputError` inside bars the import, but reading goes on, to show several at once."""
        try:
            yield
        except PlacedError:
            raise
        except InputError as error:
            where = place if isinstance(place, str) else place.place
            self.problems.append(f"{where[:1].upper()}{where[1:]}: {error}")
            if len(self.problems) >= MOST_PROBLEMS:
                raise PlacedError("There may be more; the rest of the file was not read") from None

    def tally(self, change: Change, count: int, noun: str, plural: str = "") -> None:
        if count:
            self.counts[change, noun, plural] += count

    def show(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """What was understood, as a table. Only its first rows are taken."""
        self.header, self.rows = header, list(islice(rows, ROWS_SHOWN + 1))
        self.has_more_rows = len(self.rows) > ROWS_SHOWN
        del self.rows[ROWS_SHOWN:]

    @property
    def all_counts(self) -> Counter[tuple[Change, str, str]]:
        created: dict[tuple[Change, str, str], int] = {
            ("added", *nouns): count for nouns, count in self.match.created.items()
        }
        return Counter(created) + self.counts

    @property
    def changes_anything(self) -> bool:
        return any(change != "unchanged" for change, _, _ in self.all_counts)

    @property
    def summary(self) -> list[str]:
        counts = self.all_counts.items()
        return [f"{count_text(count, *nouns)} {change}" for (change, *nouns), count in counts]
