"""Made-up files in each format, and ways to read and damage them."""

from pathlib import Path

import pytest

from solvers.engine import Cell, InputError, Schedule, evaluate
from solvers.engine.formats import read_problem

FILES = Path(__file__).parent / "files"
INRC2 = ("inrc2_scenario.txt", "inrc2_history.txt", "inrc2_week1.txt", "inrc2_week2.txt")


def text_of(name):
    return (FILES / name).read_text(encoding="utf-8")


def read(*names, old="", new=""):
    """Reads the files with the first `old` in each replaced."""
    texts = [text_of(name) for name in names]
    assert any(old in text for text in texts)
    changed = [text.replace(old, new, 1).encode() for text in texts]
    return read_problem(list(zip(names, changed, strict=True)))


def refusal(function, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        function(*arguments, **keywords)
    return str(caught.value)


def scored(scenario, **rows):
    """Rows are written like "E - N:Senior", and are off after their last cell."""

    def cell(text):
        shift, _, skill = text.partition(":")
        return Cell(shift=None if shift == "-" else shift, skill=skill or None)

    padded = {
        id_: (row.split() + ["-"] * scenario.days)[: scenario.days] for id_, row in rows.items()
    }
    cells = {id_: tuple(map(cell, row)) for id_, row in padded.items()}
    return evaluate(scenario, Schedule(start=scenario.start, rows=cells))


def charged(evaluation):
    return {label: penalty for label, penalty in evaluation.by_rule.items() if penalty}
