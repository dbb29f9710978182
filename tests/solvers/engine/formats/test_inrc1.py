import pytest

from solvers.engine.formats import read_problem
from tests.solvers.engine.formats.samples import charged, read, refusal, scored, text_of


def test_the_score_of_a_week():
    result = scored(read("inrc1.xml").scenario, **{"0": "E N - - - - E"})
    assert result.hard == 0
    assert charged(result) == {
        "Number of shifts": 1,
        "Requests": 2 + 4,
        "Required skills": 5,
        "Days in a row": 10,
        "Complete weekends": 100,
        "Unwanted sequence": 1000,
    }


@pytest.mark.parametrize("row", ["E N", "E N E - - - E"])
def test_cover_is_hard_and_exact(row):
    assert scored(read("inrc1.xml").scenario, **{"0": row}).hard == 1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "2027-02-07</End",
            "2027-02-30</End",
            "line 5: '2027-02-30' is not a date like 2010-01-31",
        ),
        ("2027-02-07</End", "2027-01-07</End", "line 5: the period must have 1 to 732 days"),
        ("<EndTime>15:00:00</EndTime>", "", "line 8: <Shift> lacks <EndTime>"),
        ('ID="N"', 'ID="E"', "line 9: the shift 'E' is given twice"),
        ("<Day>Saturday", "<Day>Monday", "line 16: the days of this pattern do not follow"),
        ('"100">true', '"100">yes', "line 31: expected true or false, not 'yes'"),
        ("<ContractID>c", "<ContractID>d", "line 37: unknown contract 'd'"),
        ("</Employees>", "</Staff>", "line 38: damaged XML: mismatched tag"),
        ("<Sched", '<!DOCTYPE a [<!ENTITY b "c">]><Sched', "line 3: XML with entity declarations"),
    ],
)
def test_a_damaged_line_is_named(old, new, message):
    assert refusal(read, "inrc1.xml", old=old, new=new).startswith(f"inrc1.xml, {message}")


def test_a_file_that_was_cut_off():
    data = text_of("inrc1.xml").partition("</Employees>")[0].encode()
    assert refusal(read_problem, [("cut.xml", data)]) == (
        "cut.xml, line 37: damaged XML: the file ends inside <Employees>"
    )
