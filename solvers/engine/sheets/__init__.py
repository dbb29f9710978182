"""Reads planners' spreadsheets as they are: any container, encoding, separator and spelling."""

from solvers.engine.sheets.book import Book, Question, Row, Sheet
from solvers.engine.sheets.reading import read_book
from solvers.engine.sheets.table import Column, Line, Table, find_table, has_table

__all__ = [
    "Book",
    "Column",
    "Line",
    "Question",
    "Row",
    "Sheet",
    "Table",
    "find_table",
    "has_table",
    "read_book",
]
