import csv
import io
from datetime import date, time

import pytest
from msgspec.structs import replace

from solvers.engine import Assignment, Employee, Scenario, Schedule, ShiftType
from solvers.engine.formats import csv_bytes, grid_rows, list_rows, read_roster
from tests.solvers.engine.formats.samples import refusal

SATURDAY, SUNDAY = date(2027, 3, 27), date(2027, 3, 28)  # the clocks go forward
SCENARIO = Scenario(
    start=SATURDAY,
    days=2,
    time_zone="Europe/Amsterdam",
    skills=("Senior",),
    shift_types=(
        ShiftType(code="E", start=time(7), end=time(15)),
        ShiftType(code="N", start=time(22), end=time(2, 30)),
    ),
    employees=(Employee(id="Zoë"), Employee(id="007")),
)
SCHEDULE = Schedule.of(
    SCENARIO,
    [
        Assignment(employee="Zoë", day=SATURDAY, shift="N"),
        Assignment(employee="007", day=SUNDAY, shift="E", skill="Senior"),
    ],
)
GRID = "employee,2027-03-27,2027-03-28\nZoë,N,\n007,,E:Senior\n"
LIST = (
    "employee,start,end,shift,activity\n"
    "Zoë,2027-03-27 22:00,2027-03-28 03:30,N,\n"
    "007,2027-03-28 07:00,2027-03-28 15:00,E,Senior\n"
)


def read(text, scenario=SCENARIO):
    return read_roster("r.csv", text.encode(), scenario)


@pytest.mark.parametrize(("rows", "text"), [(grid_rows, GRID), (list_rows, LIST)])
def test_what_is_written(rows, text):
    assert csv_bytes(rows(SCENARIO, SCHEDULE)) == text.replace("\n", "\r\n").encode("utf-8-sig")


@pytest.mark.parametrize("text", [GRID, LIST])
@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text,
        lambda text: text.replace(",", ";"),
        lambda text: text.replace(",", "\t"),
        lambda text: text.replace(",", " , "),
        lambda text: text.replace("\n", ",,\n\n,,,\n"),
        lambda text: f"Ward 3, March\n\n{text}# checked\n",
        lambda text: "".join(f",{line}\n" for line in text.splitlines()),
        lambda text: text.replace("employee", "employee (DRAFT)"),
        lambda text: text.upper().replace("007", "7"),
        lambda text: text.replace("2027-03-27", "27.03.2027").replace("2027-03-28", "28.03.2027"),
        lambda text: text.replace("2027-03-27", "3/27/27").replace("2027-03-28", "3/28/27"),
        lambda text: text.replace("22:00", "10:00:00 PM").replace("03:30", "02:30"),
    ],
)
def test_what_people_and_spreadsheets_make_of_it(text, resave):
    assert read(resave(text)) == SCHEDULE


@pytest.mark.parametrize("rows", [grid_rows, list_rows])
def test_text_stays_text_and_comes_back(rows):
    ids = ["=1+1", "'=1+1", "-2", "@a", "+", "'t Hart", 'a,"b";c', "#1", "two\nlines"]
    scenario = replace(SCENARIO, employees=tuple(Employee(id=id_) for id_ in ids))
    schedule = Schedule.of(scenario, [Assignment(employee=i, day=SUNDAY, shift="E") for i in ids])
    data = csv_bytes(rows(scenario, schedule))
    assert not [row for row in csv.reader(io.StringIO(data.decode())) if row[0][0] in "=+-@"]
    assert read_roster("r.csv", data, scenario) == schedule


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,Mon\n", "line 1: no header found"),
        (GRID.replace("03-28", "03-29"), "line 1: 2027-03-29 is outside the period, 2027-03-27 to"),
        (GRID.replace("03-28", "03-27"), "line 1: there is more than one column for 2027-03-27"),
        (GRID.replace(",2027-03-28", ""), "line 1: there is no column for 2027-03-28"),
        (GRID.replace("N,", "X,"), "line 2: unknown shift 'X' for Zoë on 2027-03-27"),
        (GRID.replace("N,", "N"), "line 2: the line has only 2 of the header's 3 columns"),
        (GRID.replace("N,", "N,,E"), "line 2: 'E' stands in column 4, which has no heading"),
        (GRID.replace("Senior", "Chief"), "line 3: unknown skill 'Chief' for 007 on 2027-03-28"),
        (GRID.replace("007", "Bob"), "line 3: unknown employee 'Bob'"),
        (GRID.replace("007", "Zoë"), "line 3: Zoë already has a row, on line 2"),
        (GRID.partition("007")[0], "line 2: the file ends without a row for 007"),
        (LIST.replace(",end", ""), "line 1: the header needs one column “end”"),
        (LIST.replace(" 07:00", ""), "line 3: '2027-03-28' is not a date and time like"),
        (LIST.replace("07:00", "08:00"), "line 3: shift E runs from 2027-03-28 07:00 to"),
        (LIST + LIST.splitlines()[2], "line 4: 007 already has a shift on 2027-03-28, on line 3"),
    ],
)
def test_a_damaged_line_is_named(text, message):
    assert refusal(read, text).startswith(f"r.csv, {message}")


def test_a_date_that_can_be_read_two_ways_is_not_guessed():
    text = "employee,start,end,shift,activity\n007,04/05/2027 07:00,04/05/2027 15:00,E,"
    assert refusal(read, text, replace(SCENARIO, days=60)).startswith(
        "r.csv, line 2: 04/05/2027 can be 2027-05-04 or 2027-04-05"
    )
