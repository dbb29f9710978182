"""Keeps docs/file-formats.md complete and true."""

import re

import msgspec

from solvers.engine import Scenario, evaluate, records
from solvers.engine.formats import read_problem
from tests.data_folders import CHECKOUT

MANUAL = (CHECKOUT / "docs" / "file-formats.md").read_text(encoding="utf-8")
SHARED = ("solvers.engine.records", "solvers.engine.cell")


def test_the_example_opens():
    example = re.search(r"```json\n(.*?)```", MANUAL, re.S)[1]
    problem = read_problem([("example.json", example.encode())])
    assert evaluate(problem.scenario, problem.schedule).by_rule == {"Too few people": 0}


def test_every_field_is_listed():
    kinds = [k for k in records.Record.__subclasses__() if k.__module__ in SHARED]
    names = {field.name for kind in (Scenario, *kinds) for field in msgspec.structs.fields(kind)}
    assert sorted(name for name in names if f"`{name}`" not in MANUAL) == []
