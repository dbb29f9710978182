"""Read with vobject, which is not the library that writes them."""

import io
from dataclasses import replace as changed
from datetime import UTC, date, datetime
from zipfile import ZipFile

import pytest
import vobject
from django.urls import reverse
from msgspec.structs import replace

from planning.exports.calendar import employee_calendar
from planning.exports.handout import Handout, Note
from solvers.engine import Assignment, Schedule

APPROVED = {
    "approved_at": datetime(2027, 1, 1, tzinfo=UTC),
    "revision": 1,
    "employee_ids": {"é1": 7},
}


def events(content):
    return vobject.readOne(content.decode()).contents.get("vevent", [])


def with_shift(ward, day, shift, **fields):
    scenario = replace(ward, start=day)
    schedule = Schedule.of(scenario, [Assignment(employee="é1", day=day, shift=shift)])
    return Handout(scenario, schedule, **APPROVED | fields)


@pytest.mark.parametrize(
    ("day", "start", "end"),
    [
        (date(2027, 2, 2), "02 22:00", "03 06:00"),
        (date(2027, 3, 27), "27 22:00", "28 05:00"),
        (date(2027, 10, 30), "30 21:00", "31 06:00"),
    ],
)
def test_a_night_is_right_when_the_clocks_change(ward, day, start, end):
    [event] = events(employee_calendar(with_shift(ward, day, "N"), "é1"))
    times = (part.value.astimezone(UTC) for part in (event.dtstart, event.dtend))
    assert [f"{at:%d %H:%M}" for at in times] == [start, end]


def test_a_revision_updates_the_same_event(ward):
    first = with_shift(ward, ward.start, "N")
    second = with_shift(ward, ward.start, "D", revision=2)
    others = changed(first, origin="another unit"), changed(first, approved_at=None)
    old, new, *rest = (events(employee_calendar(h, "é1"))[0] for h in (first, second, *others))
    assert new.uid.value == old.uid.value
    assert (old.sequence.value, new.sequence.value, new.summary.value) == ("0", "1", "Day")
    assert old.uid.value not in [event.uid.value for event in rest]


def test_text_cannot_add_lines(ward):
    note = Note("é1", ward.start, "a;b,c\r\nEND:VEVENT\x07")
    handout = with_shift(replace(ward, name="<b>x</b>\nX:1"), ward.start, "D", notes=(note,))
    [event] = events(employee_calendar(handout, "é1"))
    assert event.location.value == "<b>x</b> X:1"
    assert event.description.value.startswith("a;b,c END:VEVENT\n")


def test_a_draft_is_tentative(signed_in_client, draft):
    query = {"employee": draft.unit.employees.get(code="é1").pk}
    response = signed_in_client.get(reverse("export_calendar", args=[draft.pk]), query)
    found = [(event.summary.value, event.status.value) for event in events(response.content)]
    assert found == [("DRAFT: Day", "TENTATIVE"), ("DRAFT: Night", "TENTATIVE")]


def test_everyone_gets_a_file_with_a_plain_name(signed_in_client, approved):
    response = signed_in_client.get(reverse("export_calendar", args=[approved.pk]))
    archive = ZipFile(io.BytesIO(response.content))
    assert {name: len(events(archive.read(name))) for name in archive.namelist()} == {
        "1-Ward-3-Sample-nurse-é-2027-02-01.ics": 2,
        "2-Ward-3-b-x-b-2027-02-01.ics": 1,
    }
