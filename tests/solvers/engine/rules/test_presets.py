from datetime import date

import pytest

from solvers.engine import InputError, Scenario
from solvers.engine.rules import DailyRest, WorkRun
from solvers.engine.rules.parameters import references
from solvers.engine.rules.presets import PRESETS, apply_preset

OWN_RULES = DailyRest(hours=9), WorkRun(name="Ours", maximum=5)
SCENARIO = Scenario(start=date(2027, 2, 1), days=7, shift_types=(), employees=(), rules=OWN_RULES)


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_names_nothing_of_a_unit_and_no_label_twice(name):
    rules = PRESETS[name].rules
    assert [found for rule in rules for found in references(rule)] == []
    assert len({rule.label for rule in rules}) == len(rules)


@pytest.mark.parametrize("name", ["basic-ward", "eu-working-time", "dutch-hours-act"])
def test_a_preset_replaces_rules_of_the_same_label_and_keeps_the_others(name):
    applied = apply_preset(SCENARIO, name)
    assert applied.rules == (OWN_RULES[1], *PRESETS[name].rules)
    assert apply_preset(applied, name) == applied


def test_an_unknown_preset_lists_the_known_ones():
    with pytest.raises(InputError, match="choose from basic-ward, eu-working-time"):
        apply_preset(SCENARIO, "french")
