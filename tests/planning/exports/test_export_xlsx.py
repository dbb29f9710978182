import csv
import io
import shutil
import subprocess
from datetime import date

from django.urls import reverse
from msgspec.structs import replace
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from planning.exports.handout import Handout, Note
from planning.exports.workbook import roster_xlsx
from solvers.engine import Employee, Schedule
from tests.conftest import unavailable


def download(client, roster, route="export_xlsx", **query):
    return client.get(reverse(route, args=[roster.pk]), query).content


def cells(content, sheet):
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(sheet).to_python()


def test_the_grid_has_dates_shifts_and_totals(signed_in_client, approved):
    _, status, _, header, first, second, _, days, nights = cells(
        download(signed_in_client, approved), "Roster"
    )
    assert status[0] == "Revision 1, approved on 20 Jan 2027 by planner"
    assert header[:3] == ["employee", "name", date(2027, 2, 1)]
    assert first == ["é1", "Sample nurse é", "D", "N", "", "", "", "", "", 2, 23.5, 36]
    assert second[:2] == ["=1+1", "<b>x</b>"]
    assert days[:10] == ["Total", "Day", 1, 0, 0, 0, 0, 0, 0, 1]
    assert nights[:10] == ["Total", "Night", 0, 1, 0, 0, 0, 0, 1, 2]


def test_headers_are_frozen_shifts_coloured_and_notes_kept(ward, schedule):
    handout = Handout(ward, schedule, notes=(Note("é1", ward.start, "Bring keys"),))
    book = load_workbook(io.BytesIO(roster_xlsx(handout)))
    sheet = book["Roster"]
    assert sheet.freeze_panes == "C5"
    assert len({sheet[at].fill.fgColor.rgb for at in ("C5", "D5", "E5")}) == 3
    assert sheet["C5"].comment.text == "Bring keys"
    assert [each["A2"].value for each in book] == ["DRAFT: not approved"] * 4


def test_times_tasks_and_breaks(shop):
    content = roster_xlsx(shop)
    assert cells(content, "Roster")[4][2] == "D 09:00-17:00"
    lunch, task = cells(content, "Shifts")[5:7]
    assert lunch[1:5] == ["2027-02-01 12:00", "2027-02-01 12:30", "D", "break"]
    assert task[4:] == ["K1", "Sample nurse é", "Stocktake"]
    hours = dict(zip(*cells(content, "Hours")[3:5], strict=True))
    columns = "worked", "task", "paid_break", "unpaid_break"
    assert [hours[f"{name}_hours"] for name in columns] == [7, 1.5, 0.25, 1]  # D has 30 min unpaid


def test_what_xml_cannot_hold_does_not_spoil_the_file(ward):
    scenario = replace(ward, employees=(Employee(id="a\x01b", name="_x0041_"),), absences=())
    row = cells(roster_xlsx(Handout(scenario, Schedule.of(scenario))), "Roster")[4]
    assert row[:2] == ["a b", "_x0041_"]


def test_libreoffice_runs_no_name_as_a_formula(signed_in_client, draft, tmp_path):
    if not shutil.which("soffice"):
        unavailable("LibreOffice is not on the PATH")
    draft.unit.name = "=2+2"
    draft.unit.save()
    (tmp_path / "book.xlsx").write_bytes(download(signed_in_client, draft))
    (tmp_path / "grid.csv").write_bytes(download(signed_in_client, draft, "export_csv"))
    command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76", "--outdir", "out"]
    for file in (["book.xlsx"], ["--infilter=CSV:44,34,76", "grid.csv"]):
        subprocess.run([*command, *file], cwd=tmp_path, check=True, timeout=180)
    book, grid = (
        [row[0] for row in csv.reader((tmp_path / "out" / name).read_text("utf-8").splitlines())]
        for name in ("book.csv", "grid.csv")
    )
    assert book[0].startswith("=2+2, ")
    assert book[4:6] == ["é1", "=1+1"]
    assert grid[1] == "é1"
    assert grid[2].endswith("=1+1")
