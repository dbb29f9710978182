from datetime import timedelta

import pytest

from planning.models.people import LeaveRequest


@pytest.fixture
def ask(ward):
    days = {"first": ward.day(7), "last": ward.day(20), "deadline": ward.unit.today()}
    ward.as_["planner"].post(ward.url("inbox"), days)

    def send(what, first, last="", **more):
        form = {"what": what, "first": ward.day(first), "last": last and ward.day(last), **more}
        return ward.as_["a"].post(ward.url("own_requests"), form, follow=True)

    return send


def test_a_wish_counts_at_once_and_can_be_withdrawn(ward, ask):
    night = ward.unit.shift_types.get(code="N")
    ask("off", 8, 9, shift_type=night.pk)
    first, second = ward.employee("a").requests.all()
    assert (first.day, first.on, first.shift_type, first.hard) == (ward.day(8), False, night, False)
    assert ward.as_["b"].post(ward.url("own_request_withdraw", first.pk)).status_code == 404
    ward.as_["a"].post(ward.url("own_request_withdraw", first.pk))
    assert list(ward.employee("a").requests.all()) == [second]


def test_nothing_outside_the_days_or_after_the_deadline(ward, ask):
    assert "are not open" in ask("off", 20, 21).text
    assert "That day has passed" in ask("off", -8).text
    ask("on", 8)
    ward.unit.request_periods.update(deadline=ward.unit.today() - timedelta(1))
    assert "are not open" in ask("leave", 9).text
    ward.as_["a"].post(ward.url("own_request_withdraw", ward.employee("a").requests.get().pk))
    assert ward.employee("a").requests.count() == 1
    assert not LeaveRequest.objects.exists()


def test_what_the_planner_has_settled_stays(ward, ask):
    firm = ward.employee("a").requests.create(day=ward.day(8), on=True, hard=True)
    assert "already settled" in ask("off", 8).text
    ward.as_["a"].post(ward.url("own_request_withdraw", firm.pk))
    assert list(ward.employee("a").requests.all()) == [firm]


@pytest.mark.parametrize(
    ("form", "answer", "days"), [({"agree": ""}, "agreed", 2), ({}, "declined", 0)]
)
def test_leave_waits_for_the_planner(ward, ask, mailed, form, answer, days):
    assert set(mailed(lambda: ask("leave", 8, 9, reason="Move"))) == {"planner", "administrator"}
    assert not ward.employee("a").absences.exists()
    address = ward.url("inbox_leave", LeaveRequest.objects.get().pk)
    assert answer in mailed(lambda: ward.as_["planner"].post(address, form))["a"]
    assert ward.employee("a").absences.filter(paid_minutes=480, reason="Move").count() == days
    assert "answered or withdrawn" in ward.as_["planner"].post(address, form, follow=True).text
