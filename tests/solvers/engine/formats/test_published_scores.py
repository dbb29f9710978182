"""Our scores against those of the benchmarks' own evaluators."""

import csv
from collections import Counter, defaultdict

from solvers.engine import evaluate
from solvers.engine.formats import read_problem, read_roster

INRC1_KINDS = {  # by a phrase in the evaluator's name for the rule
    "Alternative skill": "required_skills",
    "Identical shifttypes": "same_weekend_shift",
    "Incomplete": "complete_weekends",
    "consecutive working weekends": "weekend_run",
    "assignments": "shift_count",
    "free days": "days_off_run",
    "working days": "work_run",
    "Requested": "requests",
    "Unwanted pattern": "sequence",
}
INRC2_KINDS = {
    "total_shifts": "shift_count",
    "runs_of_work_and_same_shift": "work_run",
    "runs_of_days_off": "days_off_run",
    "requests": "requests",
    "weekends": "weekend_count",
    "complete_weekends": "complete_weekends",
    "cover": "under_cover",
}


def lines_of(path):
    lines = list(csv.DictReader(path.read_text().splitlines()))
    assert lines
    return lines


def checked_score(folder, names, line):
    scenario = read_problem([(name, (folder / name).read_bytes()) for name in names]).scenario
    roster = line["roster"]
    result = evaluate(scenario, read_roster(roster, (folder / roster).read_bytes(), scenario))
    assert (result.hard, result.penalty) == (int(line["hard"]), int(line["penalty"])), roster
    return result


def test_curtois(reference_data):
    folder = reference_data / "benchmarks" / "curtois"
    for line in lines_of(folder / "expected.csv"):
        checked_score(folder, [line["instance"]], line)


def test_inrc1_by_employee_and_rule(reference_data):
    folder = reference_data / "benchmarks" / "inrc1"
    expected = defaultdict(Counter)
    for line in lines_of(folder / "expected_by_rule.csv"):
        (kind,) = (kind for phrase, kind in INRC1_KINDS.items() if phrase in line["rule"])
        expected[line["roster"]][line["employee"], kind] += int(line["penalty"])
    for line in lines_of(folder / "expected.csv"):
        found = Counter()
        for finding in checked_score(folder, [line["instance"]], line).findings:
            found[finding.employees[0], finding.kind] += finding.penalty
        assert found == expected[line["roster"]], line["roster"]


def test_inrc2_by_rule(reference_data):
    folder = reference_data / "benchmarks" / "inrc2"
    for line in lines_of(folder / "expected.csv"):
        ward, history, weeks = line["case"].split("_")
        names = [
            f"Sc-{ward}",
            f"H0-{ward}-{history}",
            *(f"WD-{ward}-{w}" for w in weeks.split("-")),
        ]
        found = Counter()
        for finding in checked_score(folder, [f"{ward}/{n}.txt" for n in names], line).findings:
            found[finding.kind] += finding.penalty
        expected = Counter({kind: int(line[column]) for column, kind in INRC2_KINDS.items()})
        assert found == expected, line["roster"]
