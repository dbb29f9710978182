"""Between the database and the scenario's PatternPlan.

A lock on a person's pattern or start week is a pin on their row's first cell:
{"pattern": primary key, "week": number}, either of which may be missing.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from planning.importing import insert
from planning.keys import Keys
from planning.models import Roster, RosterCell, patterns
from solvers.engine import Scenario
from solvers.engine.kinds.patterns import records
from solvers.engine.kinds.patterns.outcome import unchanged_schedule

Accepts = patterns.PatternTerms.accepts.through


def load_plan(roster: Roster) -> records.PatternPlan:
    """What names a pattern, shift type or skill that is gone is left out."""
    names = Keys.of(roster).names
    library = {pattern.pk: pattern for pattern in roster.unit.patterns.all()}
    stored = patterns.PatternTerms.objects.filter(employee__unit=roster.unit_id)
    accepts = defaultdict(list)
    links = Accepts.objects.filter(patternterms__in=stored).order_by("pattern")
    for employee, name in links.values_list("patternterms__employee", "pattern__name"):
        accepts[employee].append(name)
    fields: dict[int, dict[str, Any]] = defaultdict(dict)
    for terms in stored.select_related("pattern"):
        fields[terms.employee_id] = {
            "pattern": terms.pattern.name if terms.pattern else None,
            "start_week": terms.week_on(roster.start),
            "accepts": tuple(accepts[terms.employee_id]),
            "prefers": tuple(names["skill"][pk] for pk in terms.prefers if pk in names["skill"]),
        }
    pinned = roster.cells.filter(day=roster.start, pins__isnull=False)
    for employee, pins in pinned.values_list("employee", "pins"):
        fields[employee] |= _locks(pins, library)
    return records.PatternPlan(
        library=tuple(
            records.Pattern(
                name=pattern.name,
                first_weekday=pattern.first_weekday,
                weeks=tuple(tuple(names["shift"].get(pk, "") for pk in w) for w in pattern.weeks),
            )
            for pattern in library.values()
        ),
        people=tuple(
            records.PatternTerms(employee=names["employee"][pk], **fields[pk])
            for pk in sorted(fields.keys() & names["employee"].keys())
        ),
    )


def _locks(pins: Any, library: dict[int, patterns.Pattern]) -> dict[str, Any]:
    numbers = {k: v for k, v in pins.items() if type(v) is int} if isinstance(pins, dict) else {}
    pattern, week = library.get(numbers.get("pattern", 0)), numbers.get("week", 0)
    longest = max((len(p.weeks) for p in ([pattern] if pattern else library.values())), default=0)
    return {
        "locked_pattern": pattern.name if pattern else None,
        "locked_start_week": week if 1 <= week <= longest else None,
    }


def pins_of(terms: records.PatternTerms, pks: Mapping[Any, int]) -> dict[str, int] | None:
    """`pks` are the patterns' primary keys by name."""
    locks = {"pattern": pks.get(terms.locked_pattern), "week": terms.locked_start_week}
    return {key: value for key, value in locks.items() if value} or None


def store_plan(roster: Roster, keys: Keys, plan: records.PatternPlan) -> None:
    """For a new unit."""
    library = insert(
        patterns.Pattern,
        (
            {
                "unit": roster.unit,
                "name": pattern.name,
                "first_weekday": pattern.first_weekday,
                "weeks": [[keys.pk("shift", code or None) for code in w] for w in pattern.weeks],
            }
            for pattern in plan.library
        ),
    )
    pks: dict[str | None, int] = {pattern.name: pattern.pk for pattern in library}
    stored = insert(
        patterns.PatternTerms,
        (
            {
                "employee_id": keys.pk("employee", terms.employee),
                "pattern_id": pks.get(terms.pattern),
                "week": terms.start_week,
                "known_on": roster.start,
                "prefers": [keys.pk("skill", skill) for skill in terms.prefers],
            }
            for terms in plan.people
        ),
    )
    links: list[dict[str, int]] = []
    for terms, row in zip(plan.people, stored, strict=True):
        links += ({"patternterms_id": row.pk, "pattern_id": pks[n]} for n in set(terms.accepts))
        if pins := pins_of(terms, pks):
            roster.cells.update_or_create(
                employee_id=row.employee_id, day=roster.start, defaults={"pins": pins}
            )
    insert(Accepts, links)


def fill_with_current_patterns(roster: Roster, scenario: Scenario, taken: set[Any]) -> None:
    """For a new roster. `taken` holds the employees and days that are to be left alone."""
    keys = Keys.of(roster)
    cells = [
        RosterCell(
            roster=roster,
            employee_id=keys.ids["employee"][item.employee],
            day=item.day,
            shift_type_id=keys.pk("shift", item.shift),
            skill_id=keys.pk("skill", item.skill),
        )
        for item in unchanged_schedule(scenario).assignments()
        if item.shift
    ]
    free = (cell for cell in cells if (cell.employee_id, cell.day) not in taken)
    RosterCell.objects.bulk_create(free, batch_size=2000)
