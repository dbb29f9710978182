"""A part of a sheet with one header of days. Days down the side are turned to run across."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from solvers.engine.sheets.book import Row, Sheet, letters
from solvers.engine.sheets.calendar_words import Weekdays


@dataclass(frozen=True)
class View:
    sheet: Sheet
    rows: list[Row]
    # If it is turned, `rows` are the sheet's columns, and these are the rows that they cross.
    crossed: Sequence[int] = ()

    def place(self, row: Row, column: int | None = None) -> str:
        if not self.crossed:
            return self.sheet.place(row.number, column)
        if column is not None:
            return self.sheet.place(self.crossed[column], row.number - 1)
        spot = f"column {letters(row.number - 1)}"
        return f"sheet “{self.sheet.name}”, {spot}" if self.sheet.name else spot


@dataclass
class Day:
    """A day's heading."""

    columns: range  # several if it has, say, one for the start and one for the end
    text: str  # empty if there is only a weekday
    weekdays: Weekdays = frozenset()
    month: str = ""  # a month's name that stands right above it


@dataclass
class Block:
    view: View
    heads: list[Row]  # the first has the days
    headings: list[Day]
    side: range  # the columns in which the rows' labels may be
    body: list[Row] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    days: list[date] = field(default_factory=list)  # once they have been worked out

    @property
    def place(self) -> str:
        return self.view.place(self.heads[0])

    @cached_property
    def _slice(self) -> slice | None:
        first, last = self.headings[0].columns[0], self.headings[-1].columns[-1]
        return slice(first, last + 1) if last + 1 - first == len(self.headings) else None

    def cells(self, row: Row) -> list[str]:
        """A text for each day. That of several columns has a tab between them."""
        if self._slice:
            cells = row.cells[self._slice]
            return cells + [""] * (len(self.headings) - len(cells))
        return ["\t".join(filter(None, map(row.at, day.columns))) for day in self.headings]

    def heading_texts(self, column: int) -> Iterator[str]:
        return filter(None, (row.at(column) for row in self.heads))

    @cached_property
    def labels(self) -> set[str]:
        texts = {row.at(column) for row in self.body[:200] for column in self.side}
        return {text.casefold() for text in texts if text}
