from datetime import date

import pytest

from planning.models import Absence, Request

MARCH = {"day__range": (date(2027, 3, 1), date(2027, 3, 31))}


def requests():
    fields = "employee__code", "day__day", "on", "shift_type__code", "hard"
    return set(Request.objects.filter(**MARCH).values_list(*fields))


def absences():
    return set(
        Absence.objects.filter(**MARCH).values_list("employee__code", "day__day", "paid_minutes")
    )


@pytest.mark.parametrize(
    "text",
    [
        """
        Name,From,To,Type,Shift,Priority,Hours
        Sample A,1 March 2027,,day off,,must,
        Sample A,2 March 2027,,,Early,,
        Sample A,3 March 2027,,off,N,,
        Sample B,1 March 2027,2 March 2027,Holiday,,,
        Sample B,3 March 2027,,leave,,,"7,5"
        Sample B,5 March 2027,,not available,,,
        """,
        """
        Wishes March 2027
        Name,1,2,3,4,5
        Sample A,frei!,e,no N,-,-
        Sample B,Urlaub,Urlaub,7.5h,,away
        """,
    ],
)
def test_a_list_or_a_grid(site, unit, text):
    site.load("requests", unit, text)
    assert requests() == {
        ("a", 1, False, None, True),
        ("a", 2, True, "E", False),
        ("a", 3, False, "N", False),
    }
    assert absences() == {("b", 1, 288), ("b", 2, 288), ("b", 3, 450), ("b", 5, 0)}
    assert site.changes_nothing("requests", unit, text)


def test_a_list_that_does_not_say_what_it_is(site, unit):
    text = "Mitarbeiter;Zeitraum\nSample A;15.03.2027 - 21.03.2027"
    preview = site.preview("requests", unit, text)
    assert preview.confirm() is None
    preview.answer(what="leave").confirm()
    assert absences() == {("a", day, 432 if day < 20 else 0) for day in range(15, 22)}
    assert site.changes_nothing("requests", unit, text, what="leave")


def test_a_wish_replaces_what_contradicts_it(site, unit):
    site.load("requests", unit, "name,date,what\na,2027-03-01,E")
    assert "1 contradicting request removed" in site.load(
        "requests", unit, "name,date,what\na,2027-03-01,off"
    )
    assert requests() == {("a", 1, False, None, False)}


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("a,2027-03-05,2027-03-04,off", "Line 3: the last day is before the first"),
        ("a,2027-03-05,2029-03-04,off", "Line 3: a line can cover at most 366 days"),
        ("a,2027-03-01,,work", "Line 3: an earlier line says otherwise of Sample A on 1 Mar 2027"),
        ("a,soon,,off", "Line 3: the date, 'soon', is not a date"),
    ],
)
def test_one_bad_line_bars_the_whole_file(site, unit, line, problem):
    text = f"name,from,until,what\na,2027-03-01,,off\n{line}"
    assert problem in site.problems("requests", unit, text)[0]
