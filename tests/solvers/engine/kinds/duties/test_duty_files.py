import pytest

from solvers.engine import InputError, Schedule, evaluate
from solvers.engine.formats import csv_bytes, grid_rows, list_rows, read_problem, read_roster
from solvers.engine.rules.presets import apply_preset
from tests.solvers.engine.kinds.duties.small_depot import day, depot, duty, holds, rows_of

DUTIES = """duty,start,end,kind
a,2027-02-01 05:00,2027-02-01 12:35,morning
b,2027-02-01 17:00,2027-02-02 01:10,evening
c,2027-02-02 05:00,2027-02-02 13:00,morning
d,2027-02-03 13:00,2027-02-03 21:01,evening
"""
STAFF = "employee,target_minutes\n007,1416\n008,490\n"
GRID = "employee,2027-02-01,2027-02-02,2027-02-03\n"
LIST = "employee,start,end,shift,activity\n"
A, B = "2027-02-01 05:00,2027-02-01 12:35,a,\n", "2027-02-01 17:00,2027-02-02 01:10,b,\n"


def read(duties=DUTIES, staff=STAFF, encoding="utf-8"):
    files = [("duties.csv", duties.encode(encoding)), ("staff.csv", staff.encode(encoding))]
    scenario = read_problem(files).scenario
    assert read_problem(files[::-1]).scenario == scenario
    return scenario


def score(text):
    scenario = apply_preset(read(), "duty-balance")
    return evaluate(scenario, read_roster("r.csv", text.encode(), scenario))


def test_two_files_make_a_scenario():
    scenario = read()
    assert (scenario.kind, scenario.start, scenario.days) == ("duties", day(0), 3)
    assert [item.minutes for item in scenario.duties] == [455, 490, 480, 481]
    assert [shift.code for shift in scenario.shift_types] == ["morning", "evening"]
    timeline = scenario.timeline
    assert [timeline.contract_minutes(person) for person in timeline.people] == [1416, 490]


def respelled(pattern):
    text = DUTIES
    for number in "123":
        text = text.replace(f"2027-02-0{number}", pattern.format(number))
    return text


@pytest.mark.parametrize(
    "duties",
    [
        respelled("0{}/02/2027"),
        DUTIES.replace("morning\n", "morning.\n", 1).replace("evening", "evening."),
        respelled("2/{}/27").replace(" 05:00", " 5:00 AM").replace(" 17:00", " 5:00:00 PM"),
        respelled("{}.2.2027").replace(",", ";").replace("\n", "\r\n"),
        f"Depot,,,\n\n{DUTIES.replace('duty,start', 'Duty,Start')},,,\n",
        "kind\tDate\tFrom\tTo\tDuty\nmorning\t2027-02-01\t5:00\t12:35\ta\n"
        "evening\t2027-02-01\t17:00\t25:10\tb\nmorning\t2027-02-02\t5:00\t13:00\tc\n"
        "evening\t2027-02-03\t13:00\t21:01\td\n",
    ],
)
def test_files_as_spreadsheets_save_them(duties):
    assert read(duties, 'Employee;Target minutes\n007;"1.416"\n008;490,00\n', "utf-16") == read()


def test_skills_names_and_days_off():
    scenario = read(
        'duty,start,end,skills,employee\n1,2027-02-01 10:00,2027-02-01 15:00,"Tram; ferry",7\n',
        "employee,target_minutes,skills,days_off\n007,,tram,2027-02-02;2027-02-03\n",
    )
    (only,) = scenario.duties
    assert (only.shift, only.skills, only.employee) == ("noon", ("tram", "ferry"), "007")
    assert [absence.day for absence in scenario.absences] == [day(1), day(2)]
    assert [rule.kind for rule in scenario.rules] == ["required_skills"]


@pytest.mark.parametrize(
    ("duties", "staff", "message"),
    [
        (DUTIES.replace("12:35", "04:35"), STAFF, "duties.csv, line 2: Duty a must end within"),
        (DUTIES.replace("2027-02-01 12:35", "30:00"), STAFF, "line 2: Duty a must end within"),
        (DUTIES.replace("b,", "a,"), STAFF, "line 3: the duty 'a' of 2027-02-01 is given twice"),
        (DUTIES.replace("02-02 05:00", "02-30 05:00"), STAFF, "line 4: .* is not a date"),
        (DUTIES.replace(" 21:01", ""), STAFF, "line 5: the end, '2027-02-03', is not a time"),
        (DUTIES.replace("2027-02-03", "2037-02-03"), STAFF, "line 5: the duties span more than"),
        (DUTIES + "e\n", STAFF, "line 6: 'e' is not a whole line"),
        ("duty,start,end,kind\n", STAFF, "nothing under the header"),
        (DUTIES, STAFF + "008,1\n", "staff.csv, line 4: the employee '008' is given twice"),
        (DUTIES, STAFF.replace("490", "-4"), "staff.csv, line 3: .* between 0 and 4,320"),
        (DUTIES, "employee,days_off\n1,4/5/2027\n", "staff.csv: .*Day or month first"),
        (DUTIES, "employee,days_off\n1,soon\n", "line 2: the day off, 'soon', is not a date"),
        (DUTIES, DUTIES, "has the duties .* already"),
    ],
)
def test_a_fault_is_named_with_its_line(duties, staff, message):
    with pytest.raises(InputError, match=message):
        read(duties, staff)


@pytest.mark.parametrize("text", ["03/02/2027", "2/3/2027", "3.2.27", "2027-02-03"])
def test_a_day_off_is_read_as_a_day_of_the_period(text):
    assert [it.day for it in read(staff=f"employee,days_off\n1,{text}\n").absences] == [day(2)]


def test_staff_without_targets():
    assert [person.weekly_hours for person in read(staff="employee\n1\n2\n").staff] == [None] * 2


def test_one_file_is_not_enough():
    with pytest.raises(InputError, match=r"the file with the staff .* must be given too"):
        read_problem([("duties.csv", DUTIES.encode())])


@pytest.mark.parametrize("layout", [grid_rows, list_rows])
def test_a_roster_is_read_back(layout):
    scenario = depot(duty("M1"), duty("N 1+"), duty("M1", 1, minutes=300), people=3)
    given = Schedule.of(scenario, map(holds, (0, 2, 0), scenario.duties))
    assert read_roster("r.csv", csv_bytes(layout(scenario, given)), scenario) == given
    assert rows_of(given) == ["M1 M1", ". .", "N 1+ ."]


def test_a_foreign_roster_is_scored():
    perfect = score(GRID + "7,a,c,d\n8,B,,\n")
    assert (perfect.hard, perfect.penalty) == (0, 0)
    missing = score(GRID + "007,a,c,\n008,b,,\n")
    assert (missing.hard, missing.penalty) == (1, 481)
    twice = score(GRID + "007,a,c,d\n008,b,c,\n")
    assert (twice.hard, twice.penalty) == (1, 480 + 1)


@pytest.mark.parametrize(
    "text",
    [
        GRID + "007,a+b,c,d\n",
        GRID + "007,a,c,d\n007,b,,\n",
        f"{LIST}007,{A}007,{B}008,2027-02-02 05:00,2027-02-02 13:00,c,\n"
        "008,2027-02-03 13:00,2027-02-03 21:01,d,\n",
    ],
)
def test_two_duties_on_a_day_are_one_breach(text):
    assert [found.message for found in score(text).findings if found.hard] == [
        "007 has both a and b on Mon 1 Feb; the other rules count only the first"
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GRID + "007,c,,\n", "line 2: there is no duty 'c' on 2027-02-01; it is on 2027-02-02"),
        (GRID + "009,a,,\n", "line 2: unknown employee '009'"),
        (f"{LIST}007,{A.replace('12:35', '12:00')}", "line 2: a runs from .* not from"),
    ],
)
def test_a_roster_of_other_duties_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        score(text)
