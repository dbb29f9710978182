from datetime import time

import pytest

from planning.models import Absence, Request, ShiftType
from planning.request_text import read_day, write_day
from tests.planning.units.ward import day, url

SHIFTS = [
    ShiftType(pk=n, code=code, start=time(7), end=time(8))
    for n, code in enumerate(["N", "off", "8h", "E+", "E"])
]


@pytest.fixture
def type_in(signed_in_client, unit, employee):
    def send(*texts):
        cells = [[employee.pk, day(7 + n), text] for n, text in enumerate(texts)]
        return signed_in_client.post(url("requests_cells", unit), cells, "application/json")

    return send


@pytest.mark.parametrize("shift", [None, *SHIFTS])
@pytest.mark.parametrize(
    "importance", [{}, {"hard": True}, {"weight": 3}, {"weight": 2.5}, {"weight": 0}]
)
def test_the_text_of_a_day_loses_nothing(shift, importance):
    requests = [Request(on=on, shift_type=shift, **importance) for on in (False, True)]
    typed = read_day(write_day([Absence(paid_minutes=433, reason="a, away: b"), *requests]), SHIFTS)
    named = {"shift_type": shift} if shift else {}
    assert typed.requests == [{"on": on, **named, **importance} for on in (False, True)]
    assert (typed.is_absent, typed.paid_minutes, typed.reason) == (True, 433, "a, away: b")


def test_leave_takes_the_usual_hours_or_those_given(type_in, employee):
    type_in("Leave", "7,5 h: Course", "away")
    found = employee.absences.filter(day__lt=day(20)).order_by("day")
    assert list(found.values_list("paid_minutes", "reason")) == [
        (432, ""),
        (450, "Course"),
        (0, ""),
    ]


@pytest.mark.parametrize(
    ("text", "cause"), [("Q", "“Q” is not understood"), ("25h", "a day cannot have 25 paid hours")]
)
def test_one_wrong_cell_saves_nothing(type_in, employee, text, cause):
    response = type_in("off", text)
    assert response.status_code == 400
    assert response.text.startswith("Nothing was saved. Sample A, Tue ")
    assert cause in response.text
    assert not employee.requests.filter(day=day(7)).exists()
