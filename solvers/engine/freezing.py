"""Lets a scenario be built from lists, and still be immutable and equal to its file."""

from collections.abc import Iterable
from functools import cache
from typing import Any, get_args, get_origin, get_type_hints

from msgspec.structs import force_setattr

from solvers.engine.errors import InputError
from solvers.engine.records import Record


def freeze(record: Record) -> None:
    """Puts a tuple wherever the record, or one inside it, declares a tuple."""
    for name, holds_tuples in _containers(type(record)):
        value = getattr(record, name)
        if isinstance(value, Record):
            freeze(value)
        elif value is not None:
            if holds_tuples or type(value) is not tuple:
                value = _as_tuple(name, value, holds_tuples)
                force_setattr(record, name, value)
            if value and isinstance(value[0], Record) and _containers(type(value[0])):
                for item in value:
                    freeze(item)


def _as_tuple(name: str, value: Any, holds_tuples: bool = False) -> tuple[Any, ...]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise InputError(f"{name!r} needs a list or a tuple, not {value!r}")
    return tuple(_as_tuple(name, item) for item in value) if holds_tuples else tuple(value)


@cache
def _containers(kind: type[Record]) -> tuple[tuple[str, bool], ...]:
    """The fields that are a tuple or an optional record, and whether each is a tuple of tuples."""
    hints, found = get_type_hints(kind), []
    for name in kind.__struct_fields__:
        first = next(iter(get_args(hints[name])), None)
        if get_origin(hints[name]) is tuple:
            found.append((name, get_origin(first) is tuple))
        elif isinstance(first, type) and issubclass(first, Record):
            found.append((name, False))
    return tuple(found)
