import io
import shutil
import subprocess
from datetime import time

import pytest
from django.urls import reverse
from msgspec.structs import replace
from pypdf import PdfReader

from planning.exports.handout import Handout, Note
from planning.exports.pdf import roster_pdf
from solvers.engine import Cell, Schedule
from solvers.engine.records import Employee, ShiftType
from tests.conftest import unavailable


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def download(client, roster):
    return client.get(reverse("export_pdf", args=[roster.pk])).content


def printed(ward, names, cell_of=lambda row, day: Cell(shift="D"), **changes):
    staff = tuple(Employee(id=f"e{row}", name=name) for row, name in enumerate(names))
    scenario = replace(ward, employees=staff, absences=(), **changes)
    rows = {
        person.id: tuple(cell_of(row, day) for day in range(scenario.days))
        for row, person in enumerate(staff)
    }
    return pages_of(roster_pdf(Handout(scenario, Schedule(start=scenario.start, rows=rows))))


def test_an_approved_roster_shows_shifts_hours_legend_and_approval(signed_in_client, approved):
    content = download(signed_in_client, approved)
    [page] = pages_of(content)
    assert "Sample nurse é D N 23.5 36" in page
    assert "<b>x</b> N 8" in page
    assert "Revision 1, approved on 20 Jan 2027 by planner" in page  # in the unit's time zone
    for words in ["Ward 3", "1 Feb 2027 to 7 Feb 2027", "Night 23:00", "Absent", "Open day"]:
        assert words in page
    assert "DRAFT" not in page
    assert "Ill" not in page  # why someone is absent does not belong on the wall
    box = PdfReader(io.BytesIO(content)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == (842, 595)


def test_a_draft_is_marked(signed_in_client, draft):
    [page] = pages_of(download(signed_in_client, draft))
    assert "DRAFT: not approved" in page
    assert "approved on" not in page


def test_hard_breaches_are_counted(signed_in_client, draft, ward):
    draft.cells.filter(employee__code="é1", shift_type__code="N").update(day=ward.absences[0].day)
    assert "With 1 breach of hard rules" in pages_of(download(signed_in_client, draft))[0]


@pytest.mark.parametrize(("days", "pages"), [(1, 1), (31, 1), (56, 1), (63, 2), (364, 7)])
def test_eight_weeks_fit_across_a_page(ward, days, pages):
    text = printed(ward, ["Sample"], days=days)
    assert len(text) == pages
    assert sum(page.split().count("D") - 1 for page in text) == days  # one is the legend's


def test_a_long_list_of_staff_repeats_the_headings(ward):
    names = [f"Sample nurse {number:03}" for number in range(150)]
    pages = printed(ward, names, days=31)
    assert all("".join(pages).count(name) == 1 for name in names)
    for number, page in enumerate(pages, 1):
        for words in ["Feb 2027", "Employee", "Day 07:00", "DRAFT", f"{number} of {len(pages)}"]:
            assert words in page


@pytest.mark.parametrize("name", ["Łódź ğ ệ", "Δείγμα", "Образец", "样本 見本 さんぷる", "견본"])
def test_names_print_in_their_own_script(ward, name):
    assert name in printed(ward, [name])[0]


def test_the_id_is_added_where_a_name_leaves_doubt(ward):
    [page] = printed(ward, ["Sample", "Sample", "דוגמה"])
    assert all(words in page for words in ["Sample (e0)", "Sample (e1)", "(e2)"])


def test_a_name_that_is_too_long_keeps_both_ends(ward):
    [page] = printed(ward, ["First " + "long " * 30 + "last"])
    assert all(words in page for words in ["First long", "…", "long last"])


def test_skills_that_begin_alike_can_be_told_apart(ward):
    skills = ("Head nurse", "Head midwife")
    [page] = printed(ward, "AB", lambda row, _: Cell(shift="D", skill=skills[row]), skills=skills)
    assert "He#1 = Head nurse" in page
    assert page.count("He#2") == ward.days + 1


def test_a_long_legend_gets_a_page_of_its_own(ward):
    shifts = tuple(ShiftType(code=f"S{n}", start=time(7), end=time(15)) for n in range(140))
    roster, legend = printed(
        ward, [""] * 20, lambda row, day: Cell(shift=f"S{row * 7 + day}"), shift_types=shifts
    )
    assert "The legend follows" in roster
    assert legend.count("07:00") == 140


def test_a_unit_without_staff_still_prints(ward):
    assert "Ward 3" in printed(ward, [])[0]


@pytest.mark.parametrize(("paper", "size"), [("a3", (1191, 842)), ("letter", (792, 612))])
def test_other_paper(signed_in_client, draft, paper, size):
    response = signed_in_client.get(reverse("export_pdf", args=[draft.pk]), {"paper": paper})
    box = PdfReader(io.BytesIO(response.content)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


def test_poppler_reads_every_script_and_markup_as_text(ward):
    if not shutil.which("pdftotext"):
        unavailable("pdftotext is not on the PATH")
    names = ["Łódź", "Δείγμα", "Образец", "样本", "견본", "=1+1", "<b>x</b>"]
    scenario = replace(ward, employees=tuple(Employee(id=name) for name in names), absences=())
    content = roster_pdf(Handout(scenario, Schedule.of(scenario)))
    text = subprocess.check_output(["pdftotext", "-", "-"], input=content).decode()
    assert [name for name in names if name not in text] == []


def test_a_few_notes_stand_under_the_grid_and_many_follow_it(ward, schedule):
    note = Note("é1", ward.start, "Bring <b>keys</b>")
    [page] = pages_of(roster_pdf(Handout(ward, schedule, notes=(note,))))
    assert "1. Sample nurse é, Mon 1 Feb: Bring <b>keys</b>" in page
    long = note._replace(text="word " * 400 + "end")
    grid, notes = pages_of(roster_pdf(Handout(ward, schedule, notes=(long,))))
    assert "The notes follow" in grid
    assert (notes.count("word"), notes.count("word end")) == (400, 1)


def test_own_times_are_in_the_grid_and_segments_follow_it(shop):
    grid, day = pages_of(roster_pdf(shop))
    assert "09:00\N{EN DASH}17:00" in grid
    assert "09:00\N{EN DASH}12:00 Till · 12:00\N{EN DASH}12:30 Unpaid break" in day
    assert "12:30\N{EN DASH}14:00 Stocktake (K1)" in day


def test_each_employee_gets_a_page_without_the_others(signed_in_client, approved):
    address = reverse("export_employee_pages", args=[approved.pk])
    first, second = pages_of(signed_in_client.get(address).content)
    assert "Tue 2 Feb Night 23:00\N{EN DASH}07:00 8" in first
    assert "Fri 5 Feb Absent" in first
    assert "2 shifts, 16 hours and 7.5 of paid leave; the contract has 36" in first
    assert "<b>x</b>" not in first
    assert "Ill" not in first
    one = {"employee": approved.unit.employees.get(code="=1+1").pk}
    assert pages_of(signed_in_client.get(address, one).content) == [second]
    assert signed_in_client.get(address, {"employee": 99999}).status_code == 404


@pytest.mark.parametrize(("days", "short"), [(31, "Maint"), (42, "Mai")])
def test_skills_stay_whole_in_narrow_columns(ward, days, short):
    cell, changes = Cell(shift="D", skill="Maintenance"), {"skills": ("Maintenance",), "days": days}
    [page] = printed(ward, ["Sample engineer 001"], lambda row, day: cell, **changes)
    assert page.replace("Maintenance", "").count(short) == days + 1  # one is the legend's
