import pytest

from tests.planning.units.ward import MONDAY, day, url


@pytest.fixture
def post(signed_in_client, unit, employee):
    def send(name, first, last, form):
        address = url(name, unit, employee, first=day(first), last=day(last))
        return signed_in_client.post(address, form)

    return send


@pytest.fixture
def add(post):
    def send(what, first, last=None, **form):
        last = first if last is None else last
        span = {"first": day(first), "last": day(last)}
        return post("requests_days", first, first, {"what": what, "level": "normal"} | span | form)

    return send


def wishes(employee, offset):
    rows = employee.requests.filter(day=day(offset))
    return list(rows.values_list("on", "shift_type__code", "weight", "hard"))


def leave(employee):
    rows = employee.absences.filter(day__lt=day(100)).order_by("day")
    return list(rows.values_list("paid_minutes", flat=True))


def test_a_request_for_several_days(add, employee, early):
    response = add("off", 3, 4, shift_type=early.pk, level="important")
    assert wishes(employee, 3) == wishes(employee, 4) == [(False, "E", 3, False)]
    assert response.text.count(">no E<") == 2


def test_a_request_replaces_only_what_it_repeats_or_contradicts(add, employee, early):
    add("off", 1, shift_type=early.pk)
    add("off", 1, shift_type=early.pk, level="must")
    assert wishes(employee, 1) == [(True, "N", 2.5, False), (False, "E", 1, True)]
    add("off", 1)
    assert [wish[:2] for wish in wishes(employee, 1)] == [(False, "E"), (False, None)]
    add("on", 1, shift_type=early.pk)
    assert wishes(employee, 1) == [(True, "E", 1, False)]


def test_an_imported_weight_is_kept_until_a_level_is_chosen(post, employee):
    request = {"request": employee.requests.get().pk}
    assert "Weight 2.5" in post("requests_weigh", 1, 1, request | {"level": "own"}).text
    post("requests_weigh", 1, 1, request | {"level": "very_important"})
    assert wishes(employee, 1) == [(True, "N", 10, False)]


@pytest.mark.parametrize("first", range(7))
def test_two_weeks_of_leave_are_two_contract_weeks(add, employee, first):
    add("leave", first, first + 13)
    assert leave(employee) == [432 if (first + n) % 7 < 5 else 0 for n in range(14)]


def test_leave_added_day_by_day_stops_at_the_contract_week(add, employee):
    for offset in reversed(range(7)):
        add("leave", offset)
    assert leave(employee) == [0, 0, 432, 432, 432, 432, 432]


def test_typed_hours_and_unavailability(add, employee):
    add("leave", 0, 1, hours="7,5", reason="Course")
    add("away", 1, hours="left over in a hidden field")
    assert leave(employee) == [450, 0]
    assert employee.absences.get(day=MONDAY).reason == "Course"


@pytest.mark.parametrize(
    ("last", "form", "field"), [(-1, {}, "last"), (400, {}, "last"), (0, {"hours": "25"}, "hours")]
)
def test_a_wrong_field_is_marked_and_keeps_the_rest(add, employee, last, form, field):
    response = add("leave", 0, last, reason="Kept", **form)
    assert (response.status_code, list(response.context["form"].errors)) == (422, [field])
    assert 'value="Kept"' in response.text
    assert leave(employee) == []


def test_removing_one_entry_or_all(add, post, employee):
    add("away", 0, 3)
    post("requests_clear", 1, 1, {"absence": employee.absences.get(day=day(1)).pk})
    assert (len(leave(employee)), len(wishes(employee, 1))) == (3, 1)
    post("requests_clear", 0, 2, {})
    assert (len(leave(employee)), wishes(employee, 1)) == (1, [])
