import pytest

from planning.keys import Keys
from planning.scenarios import build_scenario
from solvers.engine import rules
from solvers.engine.rules.presets import PRESETS, preset_rules
from tests.planning.units.ward import url


@pytest.mark.parametrize("name", [name for name in PRESETS if "shifts" in PRESETS[name].kinds])
def test_adding_twice_does_not_duplicate(signed_in_client, unit, roster, name):
    unit.rules.all().delete()
    for _ in range(2):
        response = signed_in_client.post(url("rules_preset", unit, name), follow=True)
    assert build_scenario(roster).rules == preset_rules(name, "shifts")
    assert "already has every rule" in response.text
    assert "not legal advice" in response.text


@pytest.mark.parametrize(
    ("form", "hours", "said"), [({}, 12, "Kept"), ({"replace": "on"}, 11, "Replaced")]
)
def test_an_own_version_is_kept_or_replaced(signed_in_client, unit, roster, form, hours, said):
    unit.rules.all().delete()
    personal = rules.DailyRest(hours=14, employees=("a",))
    for rule in (personal, rules.DailyRest(hours=12, hard=True)):
        unit.rules.create(data=Keys.of(unit).store_rule(rule))
    response = signed_in_client.post(
        url("rules_preset", unit, "eu-working-time"), form, follow=True
    )
    assert f"{said} your own version of {personal.label}" in response.text
    rests = [rule for rule in build_scenario(roster).rules if rule.kind == "daily_rest"]
    assert rests == [personal, rules.DailyRest(hours=hours, hard=True)]
