"""The engine as a program uses it: only the stable names."""

import re
from datetime import date, datetime, time

import pytest

from solvers import engine
from solvers.engine import InputError, rules
from solvers.engine.formats import read_problem, write_scenario
from tests.data_folders import CHECKOUT

MONDAY = date(2027, 2, 1)
EIGHT, FOUR = datetime(2027, 2, 1, 8), datetime(2027, 2, 1, 16)
HOURS = {"start": time(8), "end": time(16)}


def built_from_lists(kind="shifts", **changes):
    by_time = {"time_demand": [engine.TimeDemand(skill="Desk", preferred=1, weekday=0, **HOURS)]}
    pattern = engine.Pattern(name="Weekdays", weeks=[["E"] * 5 + [""] * 2])
    task = engine.Task(id="T", start=EIGHT, end=FOUR, skills=["Desk"])
    own = {
        "rota": {"rota": engine.Rota(shift_counts=[engine.ShiftTotal(shift="E", count=5)])},
        "patterns": {"patterns": engine.PatternPlan(library=[pattern]), **by_time},
        "duties": {"duties": [engine.Duty(id="D", start=EIGHT, end=FOUR, shift="E", skills=[])]},
        "within_day": {"within_day": engine.DayPlan(tasks=[task], pool=["2"]), **by_time},
    }
    shared = {
        "start": MONDAY,
        "days": 7,
        "skills": ["Desk"],
        "shift_types": [engine.ShiftType(code="E", **HOURS)],
        "employees": [engine.Employee(id=id_, skills=["Desk"]) for id_ in "12"],
        "rules": [rules.WorkRun(maximum=5, shifts=["E"]), rules.Sequence(steps=[["E"], ["-"]])],
        "locks": [engine.Assignment(employee="1", day=MONDAY, segments=[])],
    }
    return engine.Scenario(kind=kind, **shared | own.get(kind, {}) | changes)


@pytest.mark.parametrize("kind", ["shifts", "rota", "patterns", "duties", "within_day"])
def test_a_scenario_built_from_lists_equals_its_file(kind):
    scenario = built_from_lists(kind)
    assert read_problem([("file.json", write_scenario(scenario))]).scenario == scenario


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"kind": "shift"}, "There is no kind of planning 'shift'; choose from shifts, rota"),
        ({"start": "2027-02-01"}, "The start must be a date, not '2027-02-01'"),
        ({"start": EIGHT}, "The start must be a date, not datetime"),
        ({"days": 7.0}, "The number of days must be a whole number, not 7.0"),
        ({"skills": "Desk"}, "'skills' needs a list or a tuple, not 'Desk'"),
        ({"rules": [rules.WorkRun(maximum=5, shifts="E")]}, "'shifts' needs a list or a tuple"),
    ],
)
def test_a_slip_is_named(changes, cause):
    with pytest.raises(InputError, match=cause):
        built_from_lists(**changes)


def test_an_unknown_trainee_check_is_refused():
    with pytest.raises(InputError, match="must be search or end, not 'never'"):
        engine.Rota(trainee_check="never")


def test_the_manuals_program_runs(tmp_path, monkeypatch, capsys):
    manual = (CHECKOUT / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", manual, re.S)), {})
    assert capsys.readouterr().out == "0 0 0\n0\n"
    assert (tmp_path / "roster.csv").read_text().count(",D") == 7
