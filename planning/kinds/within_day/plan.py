"""A roster's day plan, from the database and into it."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from typing import Any

from django.db.models import QuerySet
from msgspec.structs import asdict

from planning.importing import insert
from planning.keys import Keys
from planning.kinds.within_day.pins import load_pins, store_pins
from planning.models import Roster, Unit
from planning.models.within_day import DayTerms, Opening, ShiftWindow, Task, WorkingDay
from solvers.engine.kinds.within_day import records
from solvers.engine.kinds.within_day.agenda import working_day

LINKS = {"skills": "skill", "assigned": "employee", "qualified": "employee"}
Links = dict[str, dict[int, list[int]]]  # by relation and task: primary keys


def day_starts(unit: Unit | int) -> time | None:
    return WorkingDay.objects.filter(unit=unit).values_list("starts", flat=True).first()


def tasks_of(roster: Roster) -> list[Task]:
    """Those of its working days."""
    starts, days = day_starts(roster.unit_id), (roster.start, roster.end + timedelta(1))
    near = Task.objects.filter(unit=roster.unit_id, day__range=days)
    return [t for t in near if roster.start <= working_day(t.span[0], starts) <= roster.end]


def links_of(tasks: QuerySet[Task]) -> Links:
    links: Links = {relation: defaultdict(list) for relation in LINKS}
    for relation, column in LINKS.items():
        rows = (
            getattr(Task, relation).through.objects.filter(task__in=tasks).order_by(f"{column}_id")
        )
        for task, other in rows.values_list("task", column):
            links[relation][task].append(other)
    return links


def task_record(task: Task, **names: tuple[str, ...]) -> records.Task:
    """`names` are its skills and people. Raises InputError."""
    start, end = task.span
    qualified = names.get("qualified", ()) if task.restricted else None
    return records.Task(
        id=task.code,
        name=task.name,
        start=start,
        end=end,
        minutes=task.minutes,
        skills=names.get("skills", ()),
        people=task.people,
        parts=task.parts,
        shortest_part=task.shortest_part or 1,
        assigned=names.get("assigned", ()),
        qualified=qualified,
        in_workload=not task.extra,
    )


def task_columns(task: records.Task) -> dict[str, Any]:
    """The reverse of `task_record`, without the links."""
    start, end = task.start, task.end
    return {
        "code": task.id,
        "name": task.name,
        "day": start.date(),
        "start": start.time(),
        "end": end.time(),
        "last_day": end.date() if end - start > timedelta(1) else None,
        "minutes": task.minutes,
        "people": task.people,
        "parts": task.parts,
        "shortest_part": task.shortest_part if task.shortest_part > 1 else None,
        "restricted": task.qualified is not None,
        "extra": not task.in_workload,
    }


def window_record(window: ShiftWindow) -> records.ShiftWindow:
    fields = {name: getattr(window, name) for name in records.ShiftWindow.__struct_fields__[1:]}
    return records.ShiftWindow(shift=window.shift_type.code, **fields)


def load_plan(roster: Roster) -> records.DayPlan:
    keys, unit = Keys.of(roster), roster.unit
    rows = unit.tasks.filter(day__range=(roster.start, roster.end + timedelta(1)))
    links = links_of(rows)
    tasks = tuple(
        task_record(task, **{name: _names(keys, name, links[name][task.pk]) for name in LINKS})
        for task in rows
    )
    terms = list(unit.day_terms.values_list("employee__code", "pooled", "weekly_task_hours"))
    opening = Opening.objects.filter(roster=roster).first() or Opening()
    starts = day_starts(unit)
    due = {t.id for t in tasks if roster.start <= working_day(t.start, starts) <= roster.end}
    return records.DayPlan(
        windows=tuple(map(window_record, unit.shift_windows.select_related("shift_type"))),
        tasks=tasks,
        targets=tuple(
            records.TaskTarget(employee=code, weekly_hours=hours)
            for code, _, hours in terms
            if hours is not None
        ),
        pool=tuple(code for code, pooled, _ in terms if pooled),
        pins=load_pins(roster, keys, due),
        day_starts=starts,
        opens=datetime.fromisoformat(opening.opens) if opening.opens else None,
        closes=datetime.fromisoformat(opening.closes) if opening.closes else None,
    )


def _names(keys: Keys, relation: str, pks: list[int]) -> tuple[str, ...]:
    names = keys.names["skill" if relation == "skills" else "employee"]
    return tuple(names[pk] for pk in pks if pk in names)


def add_links(keys: Keys, tasks: Iterable[tuple[Task, records.Task]]) -> None:
    pairs = list(tasks)
    for relation, column in LINKS.items():
        ids = keys.ids["skill" if relation == "skills" else "employee"]
        insert(
            getattr(Task, relation).through,
            (
                {"task_id": row.pk, f"{column}_id": ids[name]}
                for row, task in pairs
                for name in dict.fromkeys(getattr(task, relation) or ())
            ),
        )


def store_plan(roster: Roster, keys: Keys, plan: records.DayPlan) -> None:
    owner = {"unit": roster.unit}
    rows = insert(Task, (owner | task_columns(task) for task in plan.tasks))
    add_links(keys, zip(rows, plan.tasks, strict=True))
    windows = [asdict(window) for window in plan.windows]
    insert(
        ShiftWindow,
        ({"shift_type_id": keys.pk("shift", w.pop("shift"))} | owner | w for w in windows),
    )
    hours = {target.employee: target.weekly_hours for target in plan.targets}
    pool = set(plan.pool)
    insert(
        DayTerms,
        (
            owner
            | {"employee_id": pk, "pooled": code in pool, "weekly_task_hours": hours.get(code)}
            for code, pk in keys.ids["employee"].items()
            if code in pool or code in hours
        ),
    )
    if plan.day_starts is not None:
        WorkingDay.objects.create(starts=plan.day_starts, **owner)
    if plan.opens or plan.closes:
        opens, closes = (at.isoformat() if at else "" for at in (plan.opens, plan.closes))
        Opening.objects.create(roster=roster, opens=opens, closes=closes)
    store_pins(roster, keys, plan.pins)
