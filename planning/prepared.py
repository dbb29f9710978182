"""Queries whose SQL is written once, for the requests that planners make every second.

Django takes several times as long to build a small query as the database takes to answer it.
"""

import threading
from collections.abc import Callable
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import BigIntegerField, Expression, QuerySet

Row = TypeVar("Row")
LARGEST = 2**63 - 1


class _Argument(Expression):
    """Stands for itself among the parameters of the SQL."""

    def __init__(self, position: int) -> None:
        super().__init__(BigIntegerField())
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


class Prepared(threading.local, Generic[Row]):
    """Decorates a function from whole numbers to a query set. A call returns the rows.

    The function is called once for each connection, with stand-ins for the numbers.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self._build = build
        self._connection: Any = None

    def __call__(self, *numbers: int) -> list[Row]:
        if self._connection is not connections[DEFAULT_DB_ALIAS]:
            self._compile(connections[DEFAULT_DB_ALIAS])
        # An address can hold a number that is too large for the database.
        self._numbers = [max(-LARGEST, min(number, LARGEST)) for number in numbers]
        return list(self._rows._iterable_class(self._rows))

    def first(self, *numbers: int) -> Row | None:
        return next(iter(self(*numbers)), None)

    def _compile(self, connection: Any) -> None:
        arguments = map(_Argument, range(len(signature(self._build).parameters)))
        rows: Any = self._build(*arguments)
        compiler = rows.query.get_compiler(connection=connection)
        sql, parameters = compiler.as_sql()

        def filled_in() -> tuple[str, list[Any]]:
            return sql, [
                self._numbers[it.position] if isinstance(it, _Argument) else it for it in parameters
            ]

        compiler.as_sql, rows.query.get_compiler = filled_in, lambda *_, **__: compiler
        self._rows, self._connection = rows, connection
