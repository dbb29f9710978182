"""Tells the rows of people from totals, figures, headings and legends."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain

from solvers.engine.formats.source import folded
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Book, Row
from solvers.engine.sheets.calendar_words import weekdays_of
from solvers.engine.sheets.layouts.block import Block
from solvers.engine.sheets.layouts.headers import CORNER, is_corner, is_month
from solvers.engine.sheets.layouts.marks import explains, is_clock, is_number, is_off
from solvers.engine.sheets.layouts.names import name_columns
from solvers.engine.sheets.layouts.strip import Who, numbered_namesakes
from solvers.engine.sheets.values import plain, time_span
from solvers.engine.sheets.vocabulary import heading

TOTAL, FIGURES, REMARK = "a total", "figures, not shifts", "a heading or remark"
LEGEND = "a legend"


@dataclass(slots=True)
class Candidate:
    who: Who
    row: Row
    texts: list[str]
    values: set[str]  # the texts that are not empty
    is_own: bool
    reason: str = ""  # why it is not a person's row


class Sorter:
    """Judges each row by its label, and by what the rows of all the blocks hold."""

    def __init__(self, book: Book, blocks: Sequence[Block], known: Collection[str]) -> None:
        """`known` are the folded names and codes of the unit, if there is one."""
        self.book, self.known = book, known
        self.rows = [(block, _candidates(block)) for block in blocks]
        named = [one for _, rows in self.rows for one in rows if one.who.name and not one.reason]
        texts = set[str]().union(*(one.values for one in named))
        self.numbers = {text for text in texts if is_number(text)}
        coded = [one for one in named if not one.values <= self.numbers]
        self.is_numeric = len(coded) < 0.25 * sum(bool(one.values) for one in named) and not any(
            len(one.values) > 1 and one.values.isdisjoint(self.numbers) for one in coded
        )
        usual = named if self.is_numeric else coded
        self.counts = Counter(chain.from_iterable(one.values for one in usual))
        self.usual = {text for text, count in self.counts.items() if count > 2}
        self.codes = {folded(text) for text in self.counts}
        busy = {one.who.name for one in coded if len(one.texts) - one.texts.count("") > 3}
        self.worked = {folded(name) for name in busy if _is_like(name, [])}
        self.marks_days_off = len(coded) > 1 and all("" not in one.texts[:28] for one in coded)
        self.skipped: list[Row] = []

    def people(self) -> list[tuple[Block, list[Candidate]]]:
        found = []
        for block, rows in self.rows:
            self._sort(block, rows)
            for one in rows:
                if one.reason:
                    self.skipped.append(one.row)
                    self.book.skip(block.view.place(one.row), one.row.cells, one.reason)
            if kept := [one for one in rows if not one.reason]:
                for one, who in zip(kept, numbered_namesakes([o.who for o in kept]), strict=True):
                    one.who = who
                found.append((block, kept))
        return found

    def _sort(self, block: Block, rows: list[Candidate]) -> None:
        for one in rows:
            if one.reason and not one.is_own and self._holds_shifts(one):
                one.reason = ""
        self._set_aside(rows)
        sure = [index for index, one in enumerate(rows) if self._is_sure(one)]
        names = [rows[index].who.name for index in sure[:50]]
        certain, before = set(sure), None
        for index, one in enumerate(rows):
            is_inside = bool(sure) and sure[0] < index < sure[-1]
            if index in certain or one.reason:
                pass
            elif not one.who.name:
                one.reason = self._nameless(block, one)
            elif one.values and one.values <= self.numbers:
                one.reason = self._numeric(one, before, is_inside)
            else:
                touches = before is not None and not before.reason and _touch(before, one)
                one.reason = self._doubtful(block, one, names, is_inside, touches)
            before = one

    def _set_aside(self, rows: list[Candidate]) -> None:
        """A legend under the first day, and rows of checks or of the staff's names."""
        odd = []
        for one in (one for one in rows if not (one.is_own or one.reason)):
            if set(one.texts[3:]) == {""} and explains(one.who.name, one.texts[0]):
                one.reason = LEGEND
            elif one.values and not one.values <= self.usual:
                odd.append(one)
        names = [_bare_name(one.who.name) for one in rows[:300]] if odd else []
        staff = {*names, *" ".join(names).split()}
        for one in odd:
            if len(one.values) > 1 and all(
                len(text) > 2 and text[0].isalpha() and _bare_name(text) in staff
                for text in one.values
            ):
                one.reason = "names, not shifts"
            elif not all(map(is_off, self.usual)) and self._is_check(one):
                one.reason = "a check, not shifts"

    def _is_check(self, one: Candidate) -> bool:
        """Whether it says yes or no about each day, in words that are nobody's shifts."""
        if one.texts.count("") > len(one.texts) / 2 or folded(one.who.name) in self.known:
            return False
        answers = {text for text in one.values if plain(text) in words.CHECKS}
        rest = "".join(one.values - answers)
        return bool(answers) and answers.isdisjoint(self.usual) and rest.strip("nN!-") == ""

    def _holds_shifts(self, one: Candidate) -> bool:
        if not one.who.name or one.who.name in one.values:
            return False
        are_codes = all(text in self.counts for text in one.values)
        return are_codes and not all(text in self.numbers or is_off(text) for text in one.values)

    def _is_sure(self, one: Candidate) -> bool:
        if one.reason or not one.who.name:
            return False
        if one.is_own:
            return True
        filled = len(one.texts) - one.texts.count("")
        if one.values <= self.numbers or (
            filled <= 3 and folded(one.who.name) in self.codes and not self._is_common(one)
        ):
            return False
        if self._is_common(one):
            return True
        return filled > 3 and min(map(len, one.values)) < 14 and _is_like(one.who.name, [])

    def _is_common(self, one: Candidate) -> bool:
        is_code = len(one.who.name) < 4 and folded(one.who.name) in self.codes
        return any(
            self.counts[text] > 1 and not (is_code and len(text) > 2 and not is_off(text))
            for text in one.values
        )

    def _nameless(self, block: Block, one: Candidate) -> str:
        shifts = [t for t in one.values if t in self.counts and not is_number(t) and not is_off(t)]
        if shifts and all(text in self.counts for text in one.values):
            text = f"There are shifts but no name in {block.view.place(one.row)}. Leave them out?"
            self.book.ask("nameless", text, [("skip", "Yes, leave out all rows without a name")])
        return "no name"

    def _numeric(self, one: Candidate, before: Candidate | None, is_inside: bool) -> str:
        label = heading(one.who.name)
        if before and before.who == one.who:
            return FIGURES
        if _has_word(label, words.FIGURES | words.SHIFT_NAMES | words.WEEK) and (
            folded(one.who.name) not in self.known or label in words.SHIFT_NAMES
        ):
            return FIGURES
        if folded(one.who.name) in self.codes:
            return FIGURES
        are_codes = all(text in self.counts or folded(text) in self.known for text in one.values)
        is_other = is_inside and "" in one.texts and folded(one.who.name) not in self.worked
        return "" if are_codes or is_other else FIGURES

    def _doubtful(
        self, block: Block, one: Candidate, names: list[str], is_inside: bool, touches: bool
    ) -> str:
        """A row that is empty, or has only what no other row has."""
        name = one.who.name
        if folded(name) in self.codes and names and max(map(len, names)) > len(name) + 2:
            return LEGEND
        if folded(name) in self.known or folded(name) in self.worked:
            return ""
        is_brief = all(len(text) < 4 or time_span(text) for text in one.values)
        if one.values and is_brief and (is_inside or touches) and name[-1] not in "?:":
            return ""
        if not _is_like(name, names):
            return REMARK
        if one.values:
            return "" if is_inside or touches or is_brief or not names else REMARK
        beside = len(set(one.row.cells) - {"", name})
        if self.marks_days_off and not beside:
            return REMARK
        is_first = one.row.number == 1 + max(row.number for row in block.heads)
        is_in_place = is_inside or touches or is_first
        return "" if is_in_place or beside or len(name.split()) == 2 else REMARK


def _candidates(block: Block) -> list[Candidate]:
    columns = name_columns(block)
    found: list[Candidate] = []
    for row in block.body:
        who, texts = columns.who(row) if columns else Who(""), block.cells(row)
        one = Candidate(who, row, texts, set(texts) - {""}, bool(columns and columns.is_own))
        if found and _are_end_times(found[-1], one):
            above = found[-1]
            above.texts = [f"{a}\t{b}".strip() for a, b in zip(above.texts, texts, strict=True)]
            above.texts = [f"{t}\t" if is_clock(t) else t for t in above.texts]
            above.values = set(above.texts) - {""}
            continue
        one.reason = _reason_by_label(one, row.cells[: block.side.stop])
        found.append(one)
    return found


def _reason_by_label(one: Candidate, side: list[str]) -> str:
    """Stands unless the row turns out to hold shifts: Sum and Holiday are also names."""
    name, label = one.who.name, heading(one.who.name)
    is_total = any(map(words.is_total, filter(None, side)))
    if one.is_own:
        if is_total and one.values and all(map(is_number, one.values)):
            return TOTAL
        return REMARK if name.startswith("# ") and not one.values else ""
    if is_total and (words.is_total(name) or all(map(is_number, one.values))):
        return TOTAL
    if len(one.values) > 4 and sum(len(t) > 1 and bool(weekdays_of(t)) for t in one.values) > 4:
        return "weekdays" if is_corner(name) else ""
    if (one.values == {name} and len(name) > 3) or name.startswith("#"):
        return REMARK
    is_heading = label in words.REMARK or (label in CORNER and len(name) > 3)
    if is_heading and label not in words.SHIFT_NAMES:
        return REMARK
    return FIGURES if label in words.FIGURES else ""


def _are_end_times(above: Candidate, one: Candidate) -> bool:
    """Some sheets give a person a row of start times, and under it a row of end times."""
    if one.who.name not in ("", above.who.name) or not one.values or not _touch(above, one):
        return False
    pairs = [(a, b) for a, b in zip(above.texts, one.texts, strict=True) if b and not is_off(b)]
    return bool(pairs) and all(is_clock(a) and is_clock(b) for a, b in pairs)


def _bare_name(text: str) -> str:
    return folded(text).replace(",", "")


def _touch(above: Candidate, one: Candidate) -> bool:
    return one.row.number == above.row.number + 1


def _has_word(label: str, known: frozenset[str]) -> bool:
    return label in known or not known.isdisjoint(word for word in label.split() if len(word) > 1)


def _is_like(name: str, names: list[str]) -> bool:
    """Whether it could be one more of these names."""
    if (
        re.search(r"[:=!?*]|\d[./]\d", name)
        or len(name.split()) > 6
        or (is_month(name) and " " in name)
    ):
        return False
    if not names:
        return True
    if all(name.rstrip("0123456789") == other.rstrip("0123456789") for other in names[:2]):
        return True
    for trait in (
        lambda text: _has_word(heading(text), words.GROUP | words.REMARK),
        lambda text: " " not in text,
        lambda text: len(text.split()) > 3,
        lambda text: text.split()[-1].islower(),
        str.isupper,
    ):
        if trait(name) and not any(map(trait, names)):
            return False
    return True
