"""Changes a unit's library of patterns."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction
from django.db.models import QuerySet

from planning.kinds.patterns.names import tidy_name
from planning.locking import lock_unit
from planning.models import Employee, ShiftType, Unit
from planning.models.patterns import Pattern, PatternTerms
from planning.models.unit import NAME_LENGTH
from planning.refusal import Refused
from planning.views.window import start_in_hand
from solvers.engine.kinds.patterns.records import MAX_PATTERNS, MAX_WEEKS
from solvers.engine.limits import MAX_SHIFT_TYPES

COPIED = ("name", "start", "end", "unpaid_minutes", "colour")


def pattern_units(units: QuerySet[Unit]) -> QuerySet[Unit]:
    """Those that have a library."""
    return units.filter(kind=Unit.Kind.PATTERNS)


def check_name(unit: Unit, name: str, pattern: Pattern | None = None) -> None:
    """For a new pattern, or the one given. Raises `Refused`."""
    others = unit.patterns.exclude(pk=pattern.pk if pattern else 0)
    if not 0 < len(name) <= NAME_LENGTH or "\0" in name:
        raise Refused(f"Give the pattern a name of at most {NAME_LENGTH} characters.")
    if name.casefold() in map(str.casefold, others.values_list("name", flat=True)):
        raise Refused(f"{unit} already has a pattern called “{name}”.")
    if others.count() >= MAX_PATTERNS:
        raise Refused(f"A unit can have at most {MAX_PATTERNS:,} patterns.")


@transaction.atomic
def save_pattern(
    unit: Unit, name: str, weeks: Sequence[Sequence[ShiftType | None]], first_weekday: int = 0
) -> Pattern:
    """Each week has seven days from `first_weekday` on. Raises `Refused`, having saved nothing.

    Another unit's shift type stands for this unit's of the same code, which is made if need be.
    """
    lock_unit(unit.pk)
    check_name(unit, name := tidy_name(name))
    if not 1 <= len(weeks) <= MAX_WEEKS or any(len(week) != 7 for week in weeks):
        raise Refused(f"A pattern has 1 to {MAX_WEEKS} whole weeks.")
    used = sorted({shift for week in weeks for shift in week if shift}, key=lambda it: it.pk)
    own = {shift: _counterpart(unit, shift).pk for shift in used}
    unit.touch()
    return unit.patterns.create(
        name=name,
        first_weekday=first_weekday,
        weeks=[[own[shift] if shift else None for shift in week] for week in weeks],
    )


def _counterpart(unit: Unit, shift: ShiftType) -> ShiftType:
    copied = {field: getattr(shift, field) for field in COPIED}
    own, is_new = unit.shift_types.get_or_create(code=shift.code, defaults=copied)
    if is_new and unit.shift_types.count() > MAX_SHIFT_TYPES:
        raise Refused(f"A unit can have at most {MAX_SHIFT_TYPES} shift types.")
    if (own.start, own.end) != (shift.start, shift.end):
        raise Refused(
            f"In {unit}, {own.code} runs from {own.start:%H:%M} to {own.end:%H:%M}, not from "
            f"{shift.start:%H:%M} to {shift.end:%H:%M}. Give one of the two another code."
        )
    return own


def set_weeks(pattern: Pattern, weeks: list[list[int | None]], removed: int = MAX_WEEKS) -> None:
    """Whoever works it stays in the week that they have reached, if that is still there.

    The weeks after the one that is `removed` have moved up.
    """
    if len(weeks) != len(pattern.weeks):
        day = start_in_hand(pattern.unit)
        for terms in pattern.worked_by.all():
            week = terms.week_on(day)
            terms.week, terms.known_on = min(week - (week > removed), len(weeks)), day
            terms.save(update_fields=["week", "known_on"])
    pattern.weeks = weeks
    pattern.save()


def terms_of(employee: Employee, day: date) -> PatternTerms:
    """Saved, and with its week as of `day`."""
    terms, _ = PatternTerms.objects.get_or_create(employee=employee, defaults={"known_on": day})
    terms.week, terms.known_on = terms.week_on(day), day
    return terms
