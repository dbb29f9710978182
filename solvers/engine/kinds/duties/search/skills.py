"""What the skills of single duties cost, on top of those of their kinds."""

from collections.abc import Hashable, Sequence

import numpy as np

from solvers.engine.cell import Cell
from solvers.engine.errors import InputError
from solvers.engine.kernels.layout import Array
from solvers.engine.limits import MAX_CELL_CHOICES
from solvers.engine.rules.cells import SkillRule
from solvers.engine.timeline import Person, Timeline

Need = tuple[frozenset[str], frozenset[str], tuple[bool, ...]]  # the kind's, the duty's, the rules


def skill_tables(timeline: Timeline, items: Sequence[tuple[int, Cell]]) -> tuple[Array, ...]:
    """Each item's need, each person's profile, and the cost by profile and need."""
    rules = [rule for rule in timeline.scenario.rules if isinstance(rule, SkillRule)]
    needs: dict[Need, int] = {(frozenset(), frozenset(), (False,) * len(rules)): 0}
    numbered: dict[Hashable, int] = {}
    need = np.zeros(len(items), np.int64)
    for at, (day, cell) in enumerate(items):
        if rules and cell.duty and (duty := timeline.duties[day, cell.duty]).skills:
            if (key := (day, duty.shift, duty.skills, cell.skill)) not in numbered:
                shared = {*timeline.shift_types[duty.shift].skills, *filter(None, [cell.skill])}
                judged = tuple(
                    duty.shift in rule.codes(timeline) and rule.covers_day(timeline, day)
                    for rule in rules
                )
                found = frozenset(shared), frozenset(duty.skills), judged
                numbered[key] = needs.setdefault(found, len(needs))
            need[at] = numbered[key]

    def likeness(person: Person) -> Hashable:
        covered = tuple(rule.covers_person(person) for rule in rules)
        return person.employee.skills, person.employee.substitute_skills, covered

    examples = {likeness(person): person for person in timeline.people}
    places = {key: place for place, key in enumerate(examples)}
    profile = np.array([places[likeness(person)] for person in timeline.people], np.int64)
    if len(examples) * len(needs) > MAX_CELL_CHOICES:
        raise InputError("The people and the duties have too many different sets of skills")
    return need, profile, _costs(timeline, rules, list(examples.values()), list(needs))


def _costs(
    timeline: Timeline, rules: Sequence[SkillRule], people: list[Person], needs: list[Need]
) -> Array:
    skills = timeline.scenario.skills
    of_kind = np.array([[skill in kind for kind, _, _ in needs] for skill in skills], float)
    of_both = np.array([[s in kind or s in own for kind, own, _ in needs] for s in skills], float)
    costs = np.zeros((len(people), len(needs)), np.complex128)
    for number, rule in enumerate(rules if len(needs) > 1 else ()):
        counted = np.zeros((len(people), len(skills)))
        for place, person in enumerate(people):
            if rule.covers_person(person):
                lacking = [skill for skill in skills if skill not in person.employee.skills]
                found = set(rule.counted(person, lacking))
                counted[place] = [skill in found for skill in skills]
        extra = rule.curve.table(counted @ of_both) - rule.curve.table(counted @ of_kind)
        costs += extra * [judged[number] for _, _, judged in needs]
    return costs
