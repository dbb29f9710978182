import json

import pytest

from solvers.engine import evaluate
from solvers.engine.formats import read_problem, write_scenario
from tests.solvers.engine.formats.samples import INRC2, read, refusal, text_of

# Never edit this file: every later Shiftloom must open it, and score it the same.
VERSION_1 = "version_1.json"


def test_version_1_opens_and_means_the_same():
    problem = read(VERSION_1)
    result = evaluate(problem.scenario, problem.schedule)
    assert len({rule.kind for rule in problem.scenario.rules}) == 33
    assert (result.hard, result.penalty) == (4, 744.75)


def test_no_field_of_version_1_is_lost():
    problem, before = read(VERSION_1), json.loads(text_of(VERSION_1))
    after = json.loads(write_scenario(problem.scenario, problem.schedule))
    assert (after["scenario"], after["roster"]) == (before["scenario"], before["roster"])


@pytest.mark.parametrize("names", [("curtois.txt",), ("inrc1.xml",), INRC2])
def test_any_scenario_makes_the_round_trip(names):
    scenario = read(*names).scenario
    again = read_problem([("again.json", write_scenario(scenario))])
    assert (again.scenario, again.schedule, again.format) == (scenario, None, "Shiftloom")


def test_a_newer_version_is_refused_before_its_fields_are():
    assert refusal(read, VERSION_1, old='"version": 1', new='"version": 99, "new": 1') == (
        "version_1.json, line 3: the file has version 99, but this Shiftloom reads up to "
        "version 1; upgrade Shiftloom to open it"
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("shiftloom-scenario", "other", ": this JSON is not a scenario file"),
        ('"days": 7,', '"days": 7', ", line 7: damaged JSON: expecting ',' delimiter"),
        ('"days": 7,', '"days": 7, "days": 8,', ": damaged JSON: the field 'days' is given twice"),
        (
            '"15:00:00"',
            '"3 pm"',
            ", line 9: Expected a time like 07:30:00 (at scenario.shift_types",
        ),
        ('"team"', '"tea"', ", line 13: Object contains unknown field `tea`"),
        ('"Blue"', r'"Bl\u0000"', r", line 13: a text cannot hold the character \u0000"),
        (
            '"weekly_hours": 28',
            '"weekly_hours": 200',
            ", line 13: The weekly hours of Sample nurse",
        ),
        (
            '"B", "contract": "Part',
            '"B", "contract": "No',
            ": Employee B names the unknown contract",
        ),
        ('"B": ["E"', '"B": ["X"', ", line 88: The row of B has the unknown shift 'X'"),
    ],
)
def test_a_damaged_place_is_named(old, new, message):
    assert refusal(read, VERSION_1, old=old, new=new).startswith(VERSION_1 + message)


def test_a_file_that_was_cut_off():
    data = text_of(VERSION_1).partition('"employees"')[0].encode()
    assert refusal(read_problem, [("cut.json", data)]) == (
        "cut.json, line 11: damaged JSON: the file ends too soon"
    )
