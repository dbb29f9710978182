import argparse
import csv
import io
from collections import Counter
from datetime import date
from typing import Any

from solvers.command_line.base import EngineCommand
from solvers.command_line.files import read
from solvers.engine import InputError
from solvers.engine.formats.code_pages import CODE_PAGES
from solvers.engine.formats.source import folded, shown
from solvers.engine.formats.table import escaped
from solvers.engine.sheets import Book, Question, dates, read_book
from solvers.engine.sheets.layouts.roster import read_sheet_roster
from solvers.engine.sheets.layouts.sheet_roster import OFF, SHEET, SheetRoster
from solvers.engine.sheets.reading import ENCODING

MOST_SKIPPED_SHOWN = 20
FLAGS = {
    dates.START: "Give it with --start YYYY-MM-DD.",
    dates.ORDER: "Say so with --dates dmy (day first) or --dates mdy (month first).",
    SHEET: "Name it with --sheet NAME.",
    ENCODING: "Name it with --encoding PAGE, or save the file as UTF-8.",
}


class Command(EngineCommand):
    help = "Prints a spreadsheet roster as a clean grid CSV. Exit status: 0 read, 2 bad input."

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a CSV, TSV, XLSX or ODS file")
        parser.add_argument(
            "--start",
            type=_iso_date,
            metavar="DATE",
            help="the first date, if the sheet does not give the month or the year",
        )
        parser.add_argument(
            "--dates", choices=dates.ORDERS, help="the order of day, month and year, if in doubt"
        )
        parser.add_argument("--sheet", metavar="NAME", help="read only this sheet of a workbook")
        parser.add_argument(
            "--encoding",
            choices=CODE_PAGES,
            metavar="PAGE",
            help=f"the code page of a text that is not Unicode: {', '.join(CODE_PAGES)}",
        )

    def run(self, **options: Any) -> None:
        answers = {key: options[key] for key in FLAGS if options[key]}
        try:
            book = read_book(options["file"], read(options["file"]), answers)
            roster = read_sheet_roster(book)
        except Question as question:
            advice = FLAGS.get(question.key, "Correct the sheet, or import it on the site.")
            raise InputError(f"{question} {advice}") from None
        text = _grid(book, roster)
        self._report(book, roster, options["start"])
        self.print(text, is_file=True)

    def _report(self, book: Book, roster: SheetRoster, start: str | None) -> None:
        if book.encodings:
            page, sample = book.encodings[0]
            self.note(f"Not UTF-8; read as {page} ({sample}). If that is wrong, use --encoding.")
        if start and start != roster.days[0].isoformat():
            self.note(f"By its own dates, the sheet starts on {roster.days[0]}.")
        for note in book.notes:
            self.note(note)
        for place, text, reason in book.skipped[:MOST_SKIPPED_SHOWN]:
            self.note(f"Skipped {place}{f' ({text})' if text else ''}: {reason}.")
        if len(book.skipped) > MOST_SKIPPED_SHOWN:
            self.note(f"Skipped {len(book.skipped) - MOST_SKIPPED_SHOWN:,} more.")


def _iso_date(text: str) -> str:
    found = {parts.whole for parts in dates.readings(text).values() if parts.whole}
    if len(found) != 1:
        raise argparse.ArgumentTypeError(f"must be a date like 2027-01-25, not {text!r}")
    return date.isoformat(found.pop())


def _grid(book: Book, roster: SheetRoster) -> str:
    names = Counter(folded(who.name) for who in roster.rows)
    texts = {text: escaped(text) for text in roster.cleaned.values()} | {OFF: "", None: ""}
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(["employee", *roster.days])
    for who, row in roster.rows.items():
        if who.namesake:
            strips = (
                strip for strip in roster.strips if folded(strip.who.name) == folded(who.name)
            )
            first, second, *_ = (strip.view.place(strip.row) for strip in strips)
            cause = f"{shown(who.name)} is also in {first}. Are they two people? Then give them"
            raise book.error(second, f"{cause} different names, or add a column of ids")
        label = who.code if roster.is_own and who.code else who.name
        if not roster.is_own and who.code and names[folded(who.name)] > 1:
            label = f"{who.name} ({who.code})"
        writer.writerow([escaped(label), *map(texts.__getitem__, map(row.get, roster.days))])
    return buffer.getvalue()
