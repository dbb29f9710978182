"""Which columns beside a block's days say who a row is."""

import re
from dataclasses import dataclass

from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Row
from solvers.engine.sheets.dates import is_whole_date
from solvers.engine.sheets.layouts.block import Block
from solvers.engine.sheets.layouts.marks import is_number
from solvers.engine.sheets.layouts.strip import Who
from solvers.engine.sheets.vocabulary import heading

NOT_NAMES = words.START | words.END | words.SHIFT | words.FIGURES
OWN_HEADINGS = ("employee", "employee (DRAFT)")


@dataclass(frozen=True)
class NameColumns:
    name: tuple[int, ...]  # two for a first and a last name
    code: int | None = None
    is_own: bool = False  # as Shiftloom writes it, so that every row is a person with an exact id

    def who(self, row: Row) -> Who:
        name = " ".join(" ".join(dict.fromkeys(map(row.at, self.name))).split())
        code = "" if self.code is None else row.at(self.code)
        return Who(name or code, code)


def name_columns(block: Block) -> NameColumns | None:
    rows = [row for row in block.body[:300] if any(block.cells(row))] or block.body[:300]
    filled = [column for column in block.side if any(row.at(column) for row in rows)]
    after = block.headings[-1].columns.stop
    columns = filled or [c for c in range(after, after + 3) if any(row.at(c) for row in rows)]
    if not columns:
        return None

    def likeness(column: int) -> tuple[int, int, int]:
        texts = {text for row in rows if heading(text := row.at(column)) not in NOT_NAMES} - {""}
        worded = [text for text in texts if not is_number(text) and not is_whole_date(text)]
        names = [text for text in worded if not any(map(str.isdecimal, text))]
        length = sum(len(text.split()) for text in names if not _is_role(text))
        return len(worded), len(names) or len(texts), length

    def headed(known: frozenset[str]) -> int | None:
        found = [c for c in columns if not known.isdisjoint(map(heading, block.heading_texts(c)))]
        return max(found, key=likeness, default=None)

    name, person, code = headed(words.NAME), headed(words.PERSON), headed(words.PERSON_ID)
    first, last = headed(words.FIRST_NAME), headed(words.LAST_NAME)
    is_iso = all(day.text[4:5] == "-" for day in block.headings)
    if person is not None and is_iso and block.heads[0].at(person) in OWN_HEADINGS:
        return NameColumns((person if name is None else name,), person, is_own=True)
    parts = [column for column in (first, last, name) if column is not None]
    if len(parts) == 2:
        return NameColumns(tuple(sorted(parts)), code)
    others = [column for column in columns if column != code] or columns
    best = max(others, key=likeness)
    chosen = next((c for c in (name, person, *parts) if c is not None and likeness(c)[0]), best)
    for other in (chosen + 1, chosen - 1):
        if other in others and _are_halves(block, rows, chosen, other):
            return NameColumns(tuple(sorted((chosen, other))), code)
    return NameColumns((chosen,), code)


def _is_role(text: str) -> bool:
    return not words.ROLES.isdisjoint(heading(text).split())


def _are_halves(block: Block, rows: list[Row], *columns: int) -> bool:
    """Whether two columns without headings of their own hold a first and a last name."""
    if len({heading(text) for column in columns for text in block.heading_texts(column)}) > 1:
        return False
    pairs = [texts for row in rows if len(set(texts := [*map(row.at, columns)]) - {""}) == 2]
    for half in zip(*pairs, strict=True):
        single = {t for t in half if re.fullmatch(r"[^\W\d]+(?:[-'][^\W\d]+)*", t)}
        names = {t for t in single if not _is_role(t) and (len(t) > 3 or not t.isupper())}
        if len(names) < max(3, 0.7 * len(half)):
            return False
    return 2 * len(pairs) > len(rows)
