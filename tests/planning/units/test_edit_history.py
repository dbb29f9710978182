import pytest

from planning.history import lock_typed_days
from planning.models import FixedDay
from planning.scenarios import build_scenario
from tests.planning.units.ward import approve, day, post_row, problems, texts, url, works


@pytest.fixture
def type_in(signed_in_client, unit, employee):
    def send(cells):
        typed = {str(day(offset)): text for offset, text in cells.items()}
        return post_row(signed_in_client, url("history_edit", unit, employee), typed)

    return send


def test_typed_days_surround_the_roster(type_in, roster):
    response = type_in({-3: " n : care ", -2: "", -1: "-", 7: "e"})
    assert list(texts(response).values()) == ["N:Care", "", "-", "E"]
    scenario = build_scenario(roster)
    assert scenario.history == (works("a", -3, "N", "Care"), works("a", -1))
    assert works("a", 7, "E") in scenario.future


def test_an_unknown_code_is_marked_and_the_others_are_saved(type_in, roster):
    response = type_in({-1: "Q", -2: "E"})
    assert problems(response) == {
        "2027-01-31": "Sun 31 Jan: there is no shift “Q”. Type E, N, X or - for a day off."
    }
    assert build_scenario(roster).history == (works("a", -2, "E"), works("a", -1, "N", "Care"))


def test_empty_days_become_days_off(signed_in_client, unit, roster):
    signed_in_client.post(url("history_days_off", unit))
    person = build_scenario(roster).timeline.people[0]
    assert person.known == range(-14, 7)
    assert [day for day, cell in person.outside.items() if cell.shift] == [-1]


def test_approved_days_are_shown_but_cannot_be_typed_over(signed_in_client, unit, roster):
    approve(roster)
    text = signed_in_client.get(url("history", unit)).text
    assert text.count("From an approved roster") == 2 * 7
    assert 'name="2027-02-02" value="N:Care"' in text


def test_only_the_days_shown_are_cleared(signed_in_client, unit):
    signed_in_client.post(url("history_clear", unit))
    assert list(FixedDay.objects.values_list("day", flat=True)) == [day(-500), day(7)]


def test_fixed_days_become_locks_of_the_roster_that_covers_them(unit):
    following = unit.rosters.create(start=day(7), days=7)
    lock_typed_days(following)
    assert build_scenario(following).locks == (works("b", 7, "E"),)
