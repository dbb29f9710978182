"""Reads the names that a planner types, of patterns, skills and shift types."""

import unicodedata
from collections.abc import Mapping
from typing import TypeVar

from solvers.engine import InputError
from solvers.engine.wording import list_text

T = TypeVar("T")
MOST_OFFERED = 15


def tidy_name(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def _matches(text: str, known: Mapping[str, T]) -> list[str]:
    """Letter case only matters where it tells two names apart."""
    typed = tidy_name(text).lower()
    return [text] if text in known else [name for name in known if tidy_name(name).lower() == typed]


def one_of(text: str, known: Mapping[str, T], noun: str) -> T:
    matches = _matches(text.strip(), known)
    if len(matches) != 1:
        advice = f" Type {list_text(known, 'or')}." if 0 < len(known) <= MOST_OFFERED else ""
        raise InputError(f"There is no {noun} “{text.strip()[:50]}”.{advice}")
    return known[matches[0]]


def some_of(text: str, known: Mapping[str, T], noun: str) -> list[T]:
    """Separated by commas, which a name may also hold. Each once, in the order typed."""
    parts, found = text.split(","), []
    longest = 1 + max((name.count(",") for name in known), default=0)
    while parts:
        sizes = range(min(longest, len(parts)), 1, -1)
        size = next((n for n in sizes if _matches(",".join(parts[:n]).strip(), known)), 1)
        if name := ",".join(parts[:size]).strip():
            found.append(one_of(name, known, noun))
        del parts[:size]
    return list(dict.fromkeys(found))
