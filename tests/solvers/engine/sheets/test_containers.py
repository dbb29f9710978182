import io
import random
import shutil
import subprocess
import tracemalloc
import zipfile
from datetime import date, datetime, time, timedelta

import pytest
from openpyxl.comments import Comment
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from benchmarks.sheet_files import OVERSIZED, ods
from solvers.engine import InputError
from solvers.engine.formats import file_limits as limits
from tests.conftest import unavailable
from tests.solvers.engine.sheets.planner import Planner
from tests.solvers.engine.sheets.reading import book_of, refusal, roster_of, workbook

TYPED = [
    (date(2027, 1, 25), "d", "2027-01-25"),
    (date(2027, 1, 25), "ddd", "2027-01-25"),
    (date(2027, 2, 1), "mmmm yyyy", "Feb 2027"),
    (datetime(2027, 1, 25, 7, 30), "dd/mm/yy hh:mm", "2027-01-25 07:30"),
    (time(7, 30), "h:mm AM/PM", "07:30"),
    (timedelta(hours=37.5), "[h]:mm", "37:30"),
    (0.1 + 0.2, '0.0 "days"', "0.3"),
    (7, "000", "007"),
    (0.8, "0%", "80%"),
    (" two  words\xa0", "@", "two words"),
]


def cells_of(data):
    return [[" ".join(cell.split()) for cell in row.cells] for row in book_of(data).sheets[0].rows]


def typed_workbook(epoch=None):
    def adjust(book):
        for row, (_, shown_as, _) in zip(book.active.rows, TYPED, strict=False):
            row[0].number_format = shown_as
        book.active["A1"].comment = Comment("a remark", "someone")
        book.epoch = epoch or book.epoch

    rows = [*([value] for value, _, _ in TYPED), ["A", "merged", "", "B"]]
    return workbook({"Plan": rows}, [f"B{len(rows)}:C{len(rows)}"], adjust)


EXPECTED = [*([text] for _, _, text in TYPED), ["A", "merged", "merged", "B"]]


@pytest.mark.parametrize("epoch", [None, CALENDAR_MAC_1904])
def test_typed_cells(epoch):
    assert cells_of(typed_workbook(epoch)) == EXPECTED


def test_workbooks_that_libreoffice_wrote(tmp_path):
    office = shutil.which("soffice") or unavailable("LibreOffice is not on the PATH")
    planners = {f"{seed}": Planner(seed, "xlsx") for seed in range(8)}
    files = {name: planner.file() for name, planner in planners.items()}
    files |= {"typed": typed_workbook(), "formulas": workbook({"Plan": [["=1+1", '=""', "=1/0"]]})}
    for name, data in files.items():
        (tmp_path / f"{name}.xlsx").write_bytes(data)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for extension in ("ods", "xlsx"):  # in one test, as a new profile takes seconds to make
        options = "--headless", "--convert-to", extension, "--outdir", tmp_path / extension
        subprocess.run(
            [office, profile, *options, *tmp_path.glob("*.xlsx")], check=True, capture_output=True
        )
        saved = {path.stem: path.read_bytes() for path in (tmp_path / extension).iterdir()}
        assert cells_of(saved["typed"]) == EXPECTED
        assert cells_of(saved["formulas"]) == [["2", "", "#DIV/0!"]]
        for name, planner in planners.items():
            assert roster_of(saved[name]) == planner.expected()


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("Name;Hours\nSample, A;3,5\nSample, B;4,5", ["Sample, A", "3,5"]),
        ("Name,Skills\nA,x;y;z\nB,x;y;z", ["A", "x;y;z"]),
        ("sep=|\na,b|c\nd,e|f", ["d,e", "f"]),
        ("Name\nSample, A\nSample, B", ["Sample, A"]),
        ('a, b\n"x, y", ="007"', ["x, y", "007"]),
        ("a\tb\r'=1+1\t\u200bz", ["=1+1", "z"]),
    ],
)
def test_separators_and_escapes(text, cells):
    assert cells_of(text)[1] == cells


def test_rows_and_columns_that_are_only_formatted_do_not_count():
    assert cells_of(b"a;b\n" + b";\n" * 1_000_000) == [["a", "b"]]
    assert cells_of((b"a;b" + b";" * 16_382 + b"\n") * 400) == [["a", "b"]] * 400
    empty = '<table:table-cell table:number-columns-repeated="16384"/>'
    rest = f'<table:table-row table:number-rows-repeated="1048576">{empty}</table:table-row>'
    cell = (
        '<table:table-cell table:number-columns-repeated="2"><text:p>a</text:p></table:table-cell>'
    )
    assert cells_of(ods(f"<table:table-row>{cell}{empty}</table:table-row>{rest}")) == [["a", "a"]]


@pytest.mark.parametrize("case", [name for name, case in OVERSIZED.items() if case.is_small])
def test_past_a_limit_it_is_refused_with_little_memory(case):
    data = OVERSIZED[case].make()
    tracemalloc.start()
    try:
        message = refusal(data, book_of)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert OVERSIZED[case].message in message
    assert peak < 50 * limits.MEGABYTE


def test_a_file_that_is_too_large():
    assert "larger than 50 MB" in refusal(bytes(limits.MAX_FILE_BYTES + 1), book_of)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\xd0\xcf\x11\xe0 and so on", "save it as .xlsx"),
        (b"%PDF-1.4", "this is a PDF"),
        (b"<html><table>", "a web page"),
        (workbook({"Plan": [["a"]]})[:-40], "damaged or incomplete"),
        (workbook({"Plan": []}), "the file is empty"),
    ],
    ids=["xls", "pdf", "html", "cut off", "empty"],
)
def test_what_is_no_table(data, message):
    assert message in refusal(data, book_of)


def test_damage_inside_a_workbook_never_crashes():
    chance, refused = random.Random(1), 0
    with zipfile.ZipFile(io.BytesIO(typed_workbook())) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if "theme" not in name}
    for _ in range(200):
        name = chance.choice(["xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/workbook.xml"])
        pieces = parts[name].split(b'"')
        pieces[chance.randrange(1, len(pieces), 2)] = chance.choice(
            [b"", b"-1", b"s", b"9" * 30, b"A0:"]
        )
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            for path, content in (parts | {name: b'"'.join(pieces)}).items():
                archive.writestr(path, content)
        try:
            book_of(file.getvalue())
        except InputError:
            refused += 1
    assert 0 < refused < 200
