from dataclasses import dataclass, field

from planning.keys import Keys, stored_rule
from planning.models import Rule, Unit
from solvers.engine.rules.presets import preset_rules


@dataclass
class Outcome:
    added: int = 0
    differing: list[str] = field(default_factory=list)  # labels of the unit's own versions


def add_preset(unit: Unit, name: str, replace: bool = False) -> Outcome:
    """Adds the preset's rules that the unit lacks.

    Where the unit has its own version of one (the same name, for everyone), that is kept, or with
    `replace` overwritten.
    """
    keys, outcome = Keys.of(unit), Outcome()
    rows = {stored_rule(row.data): row for row in unit.rules.all()}
    versions = {
        (rule.kind, rule.label): row
        for rule, row in reversed(rows.items())
        if not rule.contracts and not rule.employees
    }
    for rule in preset_rules(name, unit.kind):
        if rule in rows:
            continue
        if own := versions.get((rule.kind, rule.label)):
            outcome.differing.append(rule.label)
            if replace:
                own.data = keys.store_rule(rule)
                own.save()
        else:
            Rule.objects.create(unit=unit, data=keys.store_rule(rule))
            outcome.added += 1
    return outcome
