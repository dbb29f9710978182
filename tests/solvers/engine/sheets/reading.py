"""Helpers to read a sheet that is written out in a test."""

import io
from textwrap import dedent

import pytest
from openpyxl import Workbook

from solvers.engine import InputError
from solvers.engine.sheets import read_book
from solvers.engine.sheets.layouts.roster import read_sheet_roster
from solvers.engine.sheets.layouts.sheet_roster import OFF


def book_of(content, **answers):
    data = dedent(content).lstrip("\n").encode() if isinstance(content, str) else content
    return read_book("plan", data, answers)


def roster_of(content, **answers):
    """The first date, and each person's cells with a dot for a day off."""
    roster = read_sheet_roster(book_of(content, **answers))
    rows = {
        who.name: " ".join(
            "." if row.get(day, "") in ("", OFF) else row[day] for day in roster.days
        )
        for who, row in roster.rows.items()
    }
    return str(roster.days[0]), rows


def refusal(content, read=roster_of, **answers):
    with pytest.raises(InputError) as caught:
        read(content, **answers)
    return str(caught.value)


def workbook(sheets, merged=(), adjust=None):
    """XLSX from the rows of each sheet. `merged` are ranges of the first."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    for area in merged:
        book.worksheets[0].merge_cells(area)
    if adjust:
        adjust(book)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
