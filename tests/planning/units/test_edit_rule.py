from datetime import time
from html.parser import HTMLParser

import pytest
from msgspec.structs import replace

from planning.keys import Keys
from planning.scenarios import build_scenario
from solvers.engine import rules
from solvers.engine.rules import catalogue
from solvers.engine.rules.parameters import ParameterError, parameters
from solvers.engine.rules.presets import PRESETS
from tests.planning.units.ward import MONDAY, SCENARIO, url

NAMES = {"shift": ("X", "E"), "skill": ("Triage",), "contract": ("Full",), "employee": ("c", "a")}

KINDS = {name: kind for name, kind in catalogue("shifts").items() if name != "changes"}


class Submission(HTMLParser):
    """What a browser would send for a page's controls."""

    def __init__(self, page):
        super().__init__()
        self.data, self.select = {}, None
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        ticks = attrs.get("type") in ("checkbox", "radio")
        if tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self.select not in self.data):
            self.data[self.select] = attrs["value"]
        elif tag == "input" and (not ticks or "checked" in attrs):
            self.data.setdefault(attrs["name"], []).append(attrs.get("value", "on" * ticks))


def unusual_value(parameter):
    if parameter.type in ("integer", "number"):
        value = min(parameter.high, (parameter.default or max(parameter.low, 2)) + 1)
        return value if parameter.type == "integer" else value - 0.25
    return {
        "text": "<b>Own</b> name",
        "flag": not parameter.default,
        "date": MONDAY,
        "time": time(2, 30),
        "choice": parameter.choices and parameter.choices[-1][0],
        "weekdays": (6, 0),
        "names": NAMES.get(parameter.refers_to),
        "steps": (("N", "E"), ("?",), ("-", "*"), ("X",)),
    }[parameter.type]


def unusual_rule(kind):
    """A rule with as many parameters away from their defaults as fit together."""
    values = {parameter.name: unusual_value(parameter) for parameter in parameters(kind)}
    while True:
        try:
            return kind(**values)
        except ParameterError as error:
            del values[error.field]


def save_unchanged(client, unit, rule):
    row = unit.rules.create(data=Keys.of(unit).store_rule(rule))
    address = url("rules_edit", unit, row)
    response = client.post(address, Submission(client.get(address).text).data)
    assert response.status_code == 302, response.context["form"].errors
    row.refresh_from_db()
    return Keys.of(unit).load_rule(row.data)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_passes_through_its_form_unchanged(signed_in_client, unit, kind):
    hard = unusual_rule(KINDS[kind])
    for rule in (hard, replace(hard, hard=False)):
        assert save_unchanged(signed_in_client, unit, rule) == rule


def test_every_preset_rule_passes_through_its_form_unchanged(signed_in_client, unit):
    for rule in {rule for preset in PRESETS.values() for rule in preset.rules}:
        assert save_unchanged(signed_in_client, unit, rule) == rule


def test_every_blank_form_gives_a_sentence_or_says_what_is_missing(signed_in_client, unit):
    for kind in KINDS:
        address = url("rules_add", unit, kind)
        blank = Submission(signed_in_client.get(address).text).data
        context = signed_in_client.post(address, blank, headers={"HX-Request": "true"}).context
        assert bool(context["form"].errors) != ("sentence" in context)
    assert unit.rules.count() == len(SCENARIO.rules)


def test_a_rule_added_from_a_contract_covers_it(signed_in_client, unit, roster):
    contract = unit.contracts.get(name="Full")
    address = url("rules_add", unit, "work_run", contract=contract.pk)
    form = Submission(signed_in_client.get(address).text).data
    form |= {"maximum": "4", "importance": "very_important"}
    page = signed_in_client.post(address, form, follow=True).text
    assert build_scenario(roster).rules[-1] == rules.WorkRun(
        maximum=4, weight=100, contracts=("Full",)
    )
    assert "Everyone on Full should work at most 4 days in a row." in page
    assert "preferred number of people" not in page


@pytest.mark.parametrize(
    ("kind", "typed", "field"),
    [
        ("work_run", {"minimum": "5", "maximum": "2"}, "maximum"),
        ("work_run", {"maximum": "five"}, "maximum"),
        ("daily_rest", {"hours": ""}, "hours"),
        ("daily_rest", {"employees": "999"}, "employees"),
        ("daily_rest", {"since": "2027-02-02", "until": "2027-02-01"}, "until"),
        ("sequence", {"steps": ["0:*", "2:-"]}, "steps"),
        ("sequence", {"steps": ["0:999"]}, "steps"),
    ],
)
def test_a_wrong_field_is_marked_and_keeps_what_was_typed(
    signed_in_client, unit, kind, typed, field
):
    address = url("rules_add", unit, kind)
    form = Submission(signed_in_client.get(address).text).data | typed | {"name": "Kept"}
    response = signed_in_client.post(address, form)
    assert list(response.context["form"].errors) == [field]
    assert 'value="Kept"' in response.text
    assert unit.rules.count() == len(SCENARIO.rules)


def test_a_rule_is_deleted(signed_in_client, unit, roster):
    signed_in_client.post(url("rules_delete", unit, unit.rules.first()))
    assert build_scenario(roster).rules == SCENARIO.rules[1:]


def test_the_rules_of_an_impossible_number_are_not_found(signed_in_client, unit):
    for name in ("contract", "employee"):
        assert signed_in_client.get(url("rules", unit, **{name: "9" * 5000})).status_code == 404
