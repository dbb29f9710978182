"""What can be read in more than one way is asked, and what is damaged is refused."""

import pytest

from tests.solvers.engine.sheets.reading import refusal, roster_of, workbook

HEADER = "Name,2027-01-25,2027-01-26,2027-01-27,2027-01-28,2027-01-29"
ROWS = "Sample A,E,L,E,N,N\nSample B,L,E,E,L,N"
NUMBERS = f"Name,25,26,27,28,29\n{ROWS}"
DOWN = "Date,Sample A,Sample B\n25.1.2027,E,L\n26.1.2027,L,E\n{},E,L\n28.1.2027,L,E\n29.1.2027,E,E"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NUMBERS, "does not give the month and year. Which date is '25' in line 1?"),
        (f"January\n{NUMBERS}", "does not give the year"),
        (f"Printed 3 January 2027\n{NUMBERS}", "does not give the month and year"),
        (f"Name,Mon,Tue,Wed,Thu,Fri\n{ROWS}", "Which date is the first day in line 1?"),
        (f"January 2027\nName,30,31,1,2,3\n{ROWS}", "It can be 30 Dec 2026 or 30 Jan 2027"),
        (f"January 2027\n,Tue,Wed,Thu,Fri,Sat\n{NUMBERS}", "do not fit the title"),
        (f"{HEADER}\n,Tue,Wed,Thu,Fri,Sat\n{ROWS}", "25 Jan 2027 is a Monday"),
        (
            "Name,Date,Shift\nA,01/02/2027,E\nB,03/02/2027,L",
            "is '01/02/2027' 1 Feb 2027 or 2 Jan 2027?",
        ),
        (
            "Name,Date,Shift\nA,25/01/2027,E\nB,01/26/2027,L",
            "do not have day and month in the same",
        ),
        (
            "Name,Date,Shift\nA,25/01/2027,E\nB,31/02/2027,L",
            "line 3: the date, '31/02/2027', is not",
        ),
        (
            "Name,Date,Shift\nA,25/01/2027,E\nA,25/01/2027,L",
            "line 3: A has 'L' on 25 Jan 2027, but 'E' in line 2",
        ),
        ("Name,Date,Shift\nA,25/01/2027,E\nA,25/01/2077,L", "is a year mistyped?"),
        (
            f"{HEADER.replace('01-27', '01-72')}\n{ROWS}",
            "line 1, column D: '2027-01-72' does not fit",
        ),
        (f"{HEADER.replace('2027-01-27', '')}\n{ROWS}", "line 1, column D: the date is missing"),
        (f"{HEADER.replace('2027-01-27', 'tbc')}\n{ROWS}", "line 1, column D: 'tbc' does not fit"),
        (
            f"{HEADER.replace('01-27', '01-26')}\n{ROWS}",
            "column D: '2027-01-26' is given more than once",
        ),
        (f"{HEADER}\n{ROWS},L", "line 1, column G: the date is missing"),
        (f"{HEADER}\n{ROWS}\n,E,E,L,L,N", "There are shifts but no name in line 4"),
        (f"{HEADER}\n{ROWS}\nSample C,E,#REF!,L,L,N", "line 4, column C: the cell holds #REF!"),
        (f'{HEADER}\n"{ROWS}', "line 2: a quote"),
        (f"{HEADER}\n{ROWS}\nSample C,E,L", "line 4: the file ends in the middle of this line"),
        (DOWN.format("72.1.2027"), "line 4, column A: '72.1.2027' is not a date"),
        (DOWN.format(""), "line 4, column A: these shifts have no date"),
        ("Dear all,\nplease find the plan attached.", "no roster found"),
        (f"{HEADER}\n{ROWS}\n1.2.2027,E,L,E,N,N", "line 4: there is a date, '1.2.2027', in place"),
        (HEADER, "no roster found"),
        (" \n", "the file is empty"),
    ],
)
def test_it_is_not_guessed(text, message):
    assert message in refusal(text)


def test_the_answers_are_used():
    assert roster_of(NUMBERS, start="2027-03-25")[0] == "2027-03-25"
    counted = "Name,1,2,3,4,5,6,7\nSample A,E,,,,,,L"
    assert roster_of(counted, start="2027-01-25") == ("2027-01-25", {"Sample A": "E . . . . . L"})
    listed = "Name,Date,Shift\nA,01/02/2027,E\nB,03/02/2027,L"
    assert (
        roster_of(listed, dates="dmy")[0]
        == roster_of(listed, start="2027-02-01")[0]
        == "2027-02-01"
    )
    assert roster_of(listed, dates="mdy")[0] == "2027-01-02"


@pytest.mark.parametrize("start", ["2027-02-25", "2027-03-24", "soon", "9999-12-25"])
def test_a_start_that_does_not_fit(start):
    assert "Which date is '25'" in refusal(NUMBERS, start=start)


def test_days_that_follow_each_other_settle_the_order():
    for header, first in (
        ("01/02/27,02/02/27,03/02/27", "02-01"),
        ("01/02/27,01/03/27,01/04/27", "01-02"),
    ):
        assert roster_of(f"Name,{header}\nSample A,E,L,N")[0] == f"2027-{first}"


def test_sheets_that_disagree():
    header = HEADER.split(",")
    data = workbook(
        {name: [header, ["Sample A", *code * 5]] for name, code in (("Plan", "E"), ("Actual", "L"))}
    )
    assert "Which sheet is to be read?" in refusal(data)
    assert roster_of(data, sheet="Actual")[1] == {"Sample A": "L L L L L"}


def test_a_formula_without_its_result_is_no_day_off():
    data = workbook({"Plan": [HEADER.split(","), ["Sample A", "E", "=B2", "L", "L", "L"]]})
    assert "cell C2: the cell holds #UNCALCULATED!" in refusal(data)
