import vobject
from django.test import Client

from planning import changes
from planning.run_results import CellValue


def shown(ward, member="a"):
    days = ward.as_[member].get(ward.url("own_shifts")).context["days"]
    return "".join(day.shift.cell.shift if day.shift else "-" for day in days)


def give_a_night(ward):
    changes.reopen(ward.roster, None)
    night = ward.unit.shift_types.get(code="N").pk
    changes.edit_cells(
        ward.roster, [CellValue(ward.employee("a").pk, ward.day(4), night)], None, None
    )


def test_only_what_is_approved_shows(ward):
    assert shown(ward) == ""
    ward.approve()
    give_a_night(ward)
    assert shown(ward) == "EE--E--"
    ward.approve()
    assert shown(ward) == "EE--N--"
    pages = [ward.as_["a"].get(ward.url("own_shifts"), {"from": ward.day(n)}) for n in (0, 3)]
    assert [page.context["earlier"] for page in pages] == [None, ward.day(0)]


def test_the_last_revision_is_marked_and_mailed_to_those_it_touches(ward, mailed, settings):
    settings.SITE_URL = "https://example.org"
    assert set(mailed(ward.approve)) == {"a", "b", "c"}
    give_a_night(ward)
    mails = mailed(ward.approve)
    change = "Night 23:00\N{EN DASH}07:00"
    assert list(mails) == ["a"]
    assert f"{change} (was Early" in mails["a"]
    assert mails["a"].split()[-1] == "https://example.org" + ward.url("own_shifts")
    [marked] = ward.as_["a"].get(ward.url("own_shifts")).context["changes"]
    assert (marked.day, marked.now) == (ward.day(4), change)
    assert ward.as_["b"].get(ward.url("own_shifts")).context["changes"] == []


def test_own_leave_is_told_from_a_day_off(ward):
    ward.approve()
    ward.employee("a").absences.create(day=ward.day(2), paid_minutes=480)
    ward.employee("a").absences.create(day=ward.day(4), reason="A private note")
    page = ward.as_["a"].get(ward.url("own_shifts"))
    assert [day.absence for day in page.context["days"]] == ["", "", "Leave", "", "Absent", "", ""]
    assert [page.text.count(f">{word}<") for word in ("Leave", "Absent", "Off")] == [1, 1, 3]
    assert "A private note" not in page.text


def test_no_page_shows_pay_or_why_another_is_absent(ward):
    ward.approve()
    addresses = [ward.url(route) for route in ("own_shifts", "own_requests", "own_swaps")]
    for address in (*addresses, ward.url("own_swap_offer", ward.day(0))):
        page = ward.as_["a"].get(address)
        assert page.status_code == 200
        assert [text for text in ("31.41", "In hospital", "<b>3</b>") if text in page.text] == []


def test_the_feed_follows_approvals_until_it_is_revoked(ward):
    def events(link):
        calendar = vobject.readOne(Client().get(link).text)
        return {event.uid.value: event.summary.value for event in calendar.vevent_list}

    ward.approve()
    link = ward.as_["a"].post(ward.url("own_feed"), follow=True).context["feed"]
    first = events(link)
    give_a_night(ward)
    assert events(link) == first
    ward.approve()
    assert events(link) == dict(zip(first, ["Early", "Early", "Night"], strict=True))
    ward.as_["a"].post(ward.url("own_feed"), {"revoke": ""})
    assert Client().get(link).status_code == 404


def test_a_shift_shows_its_skill(ward):
    senior = ward.unit.skills.create(name="Senior")
    ward.employee("a").skills.add(senior)
    ward.unit.shift_types.get(code="E").skills.add(senior)
    for code in "bc":
        ward.employee(code).skills.add(senior)
    ward.roster.cells.filter(day=ward.day(0), shift_type__code="E").update(skill=senior)
    ward.unit.touch()
    ward.approve()
    assert "Early (Senior)" in ward.as_["a"].get(ward.url("own_shifts")).text
