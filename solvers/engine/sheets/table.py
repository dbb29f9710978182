"""A list with a header, wherever it stands in a file and whatever its columns are called."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, time
from functools import cached_property

from solvers.engine.errors import InputError
from solvers.engine.formats.source import PlacedError, shown
from solvers.engine.sheets import dates, values
from solvers.engine.sheets.book import Book, Row, Sheet, letters
from solvers.engine.sheets.vocabulary import heading, is_total
from solvers.engine.wording import list_text

HEADER_DEPTH = 100  # rows that may stand above a header


@dataclass(frozen=True)
class Column:
    key: str  # also its usual heading
    headings: Collection[str] = ()  # others; case, accents and punctuation do not matter
    required: bool = False

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(map(heading, (self.key, *self.headings)))


@dataclass
class Table:
    book: Book
    lines: list["Line"] = field(default_factory=list)
    keys: set[str] = field(default_factory=set)  # of the columns that were found

    @cached_property
    def order(self) -> str:
        """Of day and month, in all its dates."""
        cells = (line.row.at(column) for line in self.lines for column in line.columns.values())
        texts = [text for text in dict.fromkeys(cells) if len(text) > 5 and not text.isalpha()]
        return dates.choose_order(self.book, filter(dates.is_whole_date, texts))

    def distinct(self, key: str) -> list[str]:
        return [text for text in dict.fromkeys(line.text(key) for line in self.lines) if text]


@dataclass(slots=True)
class Line:
    """One record. Its readers raise `InputError` on an empty cell, so check `line[key]` first."""

    table: Table
    sheet: Sheet
    row: Row
    columns: dict[str, int]
    header: Row | None = None

    def title(self, key: str) -> str:
        """The column's heading as the sheet has it."""
        return self.header.at(self.columns[key]) if self.header and key in self.columns else key

    def text(self, key: str) -> str:
        """Empty if there is no such column."""
        return self.row.at(self.columns[key]) if key in self.columns else ""

    def __getitem__(self, key: str) -> str:
        """As `text`, but refuses a spreadsheet's error value."""
        return values.check_not_error(self.text(key))

    @property
    def place(self) -> str:
        return self.sheet.place(self.row.number)

    @contextmanager
    def here(self) -> Iterator[None]:
        """Gives the errors raised inside this line's place."""
        try:
            yield
        except PlacedError:
            raise
        except InputError as error:
            raise self.table.book.error(self.place, str(error)) from None

    def _what(self, key: str) -> str:
        return f"“{self.title(key)}”"

    def number(self, key: str, low: float = 0, high: float = 10**6) -> float:
        return values.parse_number(self[key], self._what(key), low, high)

    def count(self, key: str, low: int = 0, high: int = 10**6) -> int:
        return values.parse_count(self[key], self._what(key), low, high)

    def hours(self, key: str, high: float = 168) -> float:
        return values.parse_hours(self[key], self._what(key), high)

    def yes(self, key: str) -> bool:
        return values.parse_yes(self[key], self._what(key))

    def day(self, key: str) -> date:
        """Also of a cell that holds a date and a time."""
        return dates.parse_date(self[key], self.table.order, self._what(key))

    def clock(self, key: str) -> time:
        """Likewise."""
        clock = dates.split_clock(self[key])[1]
        return values.parse_time(self[key], self._what(key)) if clock is None else clock


def match_header(row: Row, columns: Sequence[Column]) -> dict[str, int]:
    """Where each column is. A heading goes to the column that it names exactly, else the first."""
    found: dict[str, int] = {}
    words = [heading(cell) for cell in row.cells]
    for is_exact in (True, False):
        for column in columns:
            known = {heading(column.key)} if is_exact else column.words
            free = (i for i, word in enumerate(words) if word in known and i not in found.values())
            if column.key not in found and (index := next(free, None)) is not None:
                found[column.key] = index
    return found


def find_header(sheet: Sheet, columns: Sequence[Column]) -> tuple[int, dict[str, int]] | None:
    """The index of the row with the most known headings, if it has all the required ones."""
    required = {column.key for column in columns if column.required}
    matches = enumerate(match_header(row, columns) for row in sheet.rows[:HEADER_DEPTH])
    headers = [(index, found) for index, found in matches if found and required <= found.keys()]
    return max(headers, key=lambda header: len(header[1]), default=None)


def has_table(book: Book, columns: Sequence[Column]) -> bool:
    return any(find_header(sheet, columns) for sheet in book.sheets)


def find_table(book: Book, columns: Sequence[Column]) -> Table:
    """The lines of every sheet that has the header. The rest goes into `book.skipped`."""
    if not has_table(book, columns):
        wanted = [c.key for c in columns if c.required] or [column.key for column in columns[:2]]
        names = list_text(f"“{key}”" for key in wanted)
        raise book.error("", f"no header found; one row must have the headings {names}")
    table = Table(book)
    for sheet in book.sheets:
        if header := find_header(sheet, columns):
            add_lines(table, sheet, *header, columns)
        else:
            book.skip(f"sheet “{sheet.name}”", [], "the sheet has no such list")
    return table


def add_lines(
    table: Table, sheet: Sheet, index: int, found: dict[str, int], columns: Sequence[Column]
) -> None:
    """Adds the rows under the header at `index`."""
    book, header = table.book, sheet.rows[index]
    for row in sheet.rows[:index]:
        book.skip(sheet.place(row.number), row.cells, "above the header")
    _check_header(book, sheet, header, found)
    table.keys |= found.keys()
    known = frozenset().union(*(column.words for column in columns))
    needed = [found[column.key] for column in columns if column.required]
    for row in sheet.rows[index + 1 :]:
        first = next(filter(None, row.cells))
        filled = len(row.cells) - row.cells.count("")
        if heading(first) in known and len(again := match_header(row, columns)) >= len(found):
            header, found, reason = row, again, "the header again"
            needed = [found[column.key] for column in columns if column.required]
        elif is_total(first) and (first != row.at(min(found.values())) or _is_sum(row, first)):
            reason = "a total"
        elif filled == 1 and (len(needed) > 1 or first.startswith("# ")):
            reason = "a heading or remark"
        elif not any(map(row.at, found.values())):
            reason = "outside the list's columns"
        else:
            if not sheet.name and any(row.cells[len(header.cells) :]):
                cause = "the line has more cells than the header; put a cell with a separator in it"
                raise book.error(sheet.place(row.number), f"{cause} in quotes")
            table.lines.append(Line(table, sheet, row, found, header))
            continue
        book.skip(sheet.place(row.number), row.cells, reason)


def _is_sum(row: Row, label: str) -> bool:
    """Unlike a record that only happens to be called "Total care"."""
    rest = [cell for cell in row.cells if cell and cell != label]
    return not any(map(dates.is_whole_date, rest))


def _check_header(book: Book, sheet: Sheet, header: Row, found: dict[str, int]) -> None:
    used = {header.at(column).casefold(): column for column in found.values()}
    for column, text in enumerate(header.cells):
        if text and column not in found.values():
            is_merged = sheet.name and column and header.cells[column - 1] == text
            if text.casefold() in used and not is_merged:
                both = f"{letters(used[text.casefold()])} and {letters(column)}"
                cause = f"the columns {both} are both headed {shown(text)}"
                raise book.error(sheet.place(header.number), cause)
            book.skip(sheet.place(header.number, column), [text], "the column is not used")
