from datetime import date

import pytest

from planning.models import Demand


def lines(**where):
    fields = "shift_type__code", "skill__name", "minimum", "preferred", "maximum"
    return set(Demand.objects.filter(**where).values_list(*fields))


@pytest.mark.parametrize(
    "text",
    [
        "Bedarf\n;Mi;Do;Fr;Sa;So\nEarly;2/3/4;3;3;1;1\nN:care;1;1;1;-;-\nSumme;4;4;4;1;1",
        "Day,E,E min,E max,N:Care\nWed,3,2,4,1\nThu,3,,,1\nFri,3,,,1\nSat,1,,,0\nSun,1,,,0",
        "Shift,Role,Day,Min,Needed,Max\nE,,Wed,2,3,4\nE,,Thu-Fri,,3,\n7-15,,weekend,,1,\n"
        'N,Care,"Wed, Thu, Fri",,1,\nN,Care,Sat-Sun,,0,',
        "Shift,Skill,,Wed,Thu,Fri,Sat,Sun\nE,,preferred,3,3,3,1,1\n,,min,2,,,,\n,,max,4,,,,\nN,Care,,1,1,1,0,0",
    ],
)
def test_the_usual_week(site, unit, text):
    assert site.load("demand", unit, text) == "Imported: 10 days of demand added."
    assert lines(weekday=2) == {("E", None, 2, 3, 4), ("N", "Care", 0, 1, None)}
    assert lines(weekday=6) == {("E", None, 0, 1, None), ("N", "Care", 0, 0, None)}
    assert site.changes_nothing("demand", unit, text)


def test_a_date_keeps_the_limits_and_weights_of_its_weekday(site, unit):
    site.load("demand", unit, "February 2027\nShift,14,15,16,17,18\nE,,5,,,")
    assert lines(day=date(2027, 2, 15)) == {("E", None, 1, 5, 5)}
    assert Demand.objects.get(day=date(2027, 2, 15)).under_weight == 7


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (
            "shift,day,people\nE,Tue,2\nE,Wed,2.5",
            "Line 3: a number of people must be a whole number",
        ),
        ("shift,day,people\nE,Tue,2\nE,Tue,3", "Line 3: line 2 has another number"),
        ("shift,day,min,people\nE,Tue,3,2", "Line 2: the minimum, 3, is above the preferred 2"),
        ("shift,day,people\nE,T,2", "Line 2: 'T' is neither a date nor clearly a weekday"),
        ("shift,day,people\nE,Tue,99999999999", "must be between 0 and 10,000"),
        ("a,b\nc,d", "No demand found"),
    ],
)
def test_one_bad_cell_bars_the_whole_file(site, unit, text, problem):
    assert problem in site.problems("demand", unit, text)[0]
