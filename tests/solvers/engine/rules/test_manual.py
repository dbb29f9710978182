"""Keeps the manual of the rules complete and true."""

import re

import msgspec
import pytest

from solvers.engine.rules import KINDS, AnyRule
from solvers.engine.rules.parameters import parameters
from solvers.engine.rules.presets import PRESETS
from tests.data_folders import CHECKOUT

# A kind of planning describes its own rules and presets on its own page.
PAGES = [CHECKOUT / "docs" / "rules.md", *sorted((CHECKOUT / "docs").glob("*.md"))]
MANUAL = "".join(page.read_text(encoding="utf-8") for page in PAGES)


def section(heading):
    return re.search(rf"^#+ {re.escape(heading)}\n(.*?)(?=^#|\Z)", MANUAL, re.M | re.S)[1]


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_has_an_example_its_sentence_and_all_its_parameters(name):
    kind = KINDS[name]
    text = section(kind.title)
    example, sentence = re.search(r"```json\n(.*)\n```\n\n> (.*)", text).groups()
    rule = msgspec.json.decode(example, type=AnyRule)
    assert (rule.kind, rule.sentence()) == (name, sentence)
    explained = text + section(kind.group) + section("Common parameters") + section("Windows")
    assert [p.name for p in parameters(kind) if f"`{p.name}`" not in explained] == []


@pytest.mark.parametrize("name", PRESETS)
def test_each_preset_is_described(name):
    assert section(f"`{name}`").strip()


def test_each_dutch_rule_is_listed():
    text = section("`dutch-hours-act`")
    assert [rule.label for rule in PRESETS["dutch-hours-act"].rules if rule.label not in text] == []
