"""A grid the other way round: a row for each shift, with the names in its cells."""

import re
from collections.abc import Collection, Iterator, Sequence

from solvers.engine.formats.source import folded
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.layouts.block import Block
from solvers.engine.sheets.layouts.marks import SPAN_IN_TEXT, is_number, is_off
from solvers.engine.sheets.layouts.people import Candidate
from solvers.engine.sheets.layouts.strip import Strip, Who
from solvers.engine.sheets.values import plain, time_span
from solvers.engine.sheets.vocabulary import heading

NOT_NAMES = words.SHIFT_NAMES | words.LEAVE | words.AWAY


def has_names_in_cells(rows: Sequence[Candidate], shifts: Collection[str]) -> bool:
    """`shifts` are the unit's folded codes and names of shifts."""

    def is_shift(text: str) -> bool:
        bare = heading(text).rstrip("0123456789 ").removesuffix(" shift")
        return bare in NOT_NAMES or folded(text) in shifts or bool(SPAN_IN_TEXT.search(plain(text)))

    labels = [one.who.name for one in rows[:50]]
    texts = {text for one in rows[:50] for text in one.values if not is_off(text)}
    names = [text for text in texts if not (is_shift(text) or is_number(text) or time_span(text))]
    if rows[0].is_own or 2 * len(names) <= len(texts):
        return False
    are_full_names = sum(" " in text or len(text) > 5 for text in names) > 0.8 * len(names)
    return (
        2 * sum(map(is_shift, labels)) > len(labels) and any(len(name) > 1 for name in names)
    ) or (are_full_names and len(names) > len(labels) and all(len(label) < 3 for label in labels))


def strips_by_shift(
    block: Block, rows: Sequence[Candidate], people: Collection[str]
) -> Iterator[Strip]:
    whole = {text for one in rows for text in one.values}
    # A comma may also be part of a name: "Müller, Testa".
    alone = {
        folded(part) for text in whole for part in re.split(r"[\t\n;/+&]", text) if "," not in part
    }
    for one in rows:
        shift = one.who.name
        if heading(numberless := shift.rstrip("0123456789 ")) in words.SHIFT_NAMES:
            shift = numberless
        for day, text, head in zip(block.days, one.texts, block.headings, strict=False):
            for name in _names(text, alone, people):
                yield Strip(Who(name), [day], [shift], block.view, one.row, [head])


def _names(text: str, alone: set[str], people: Collection[str]) -> Iterator[str]:
    for part in re.split(r"[\t\n;/+&]", text):
        pieces = [" ".join(piece.split()) for piece in part.split(",")]
        is_one = len(pieces) == 2 and (
            folded(part) in people
            or (alone.isdisjoint(map(folded, pieces)) and not all(" " in p for p in pieces))
        )
        yield from (
            name for name in ([", ".join(pieces)] if is_one else pieces) if not is_off(name)
        )
