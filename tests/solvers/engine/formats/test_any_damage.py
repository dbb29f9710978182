"""Whatever happens to a file, it is either read or refused in one line that names it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.engine import InputError, Schedule, evaluate
from solvers.engine.formats import read_problem, read_roster
from tests.solvers.engine.formats.samples import FILES, INRC2, read

SPLINTERS = [b"", b"0", b"-1", b"99999999999", b",", b"\n", b'"', b"<", b" ", b"\xff", b"*", b"[]"]
DAMAGE = {
    "where": st.integers(0, 10**6),
    "length": st.integers(0, 9),
    "splinter": st.sampled_from(SPLINTERS),
}
SEEDED = settings(max_examples=100, derandomize=True, database=None, deadline=None)


def damaged(name, where, length, splinter):
    data = (FILES / name).read_bytes()
    start = where % len(data)
    return data[:start] + splinter + (data[start + length :] if length < 9 else b"")


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("name", ["curtois.txt", "inrc1.xml", "version_1.json", *INRC2[:3]])
@SEEDED
@given(**DAMAGE)
def test_a_problem_file(name, where, length, splinter):
    files = {other: (FILES / other).read_bytes() for other in (INRC2 if name in INRC2 else [name])}
    files[name] = damaged(name, where, length, splinter)
    result = outcome(read_problem, list(files.items()))
    if isinstance(result, str):
        assert result.startswith(tuple(files))
        assert "\n" not in result
    else:
        assert evaluate(result.scenario, Schedule.of(result.scenario)).penalty >= 0


@SEEDED
@given(**DAMAGE)
def test_a_roster(where, length, splinter):
    data = damaged("curtois_roster.csv", where, length, splinter)
    result = outcome(read_roster, "r.csv", data, read("curtois.txt").scenario)
    assert isinstance(result, Schedule) or (result.startswith("r.csv") and "\n" not in result)
