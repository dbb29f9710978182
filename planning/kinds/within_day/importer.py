import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime, timedelta
from itertools import compress
from unicodedata import normalize

from django.db.models.functions import Length
from msgspec.structs import replace

from planning.importing import insert
from planning.keys import Keys
from planning.kinds.within_day.forms import MOST_MINUTES
from planning.kinds.within_day.plan import LINKS, add_links, task_columns, task_record
from planning.kinds.within_day.task_codes import free_codes
from planning.models import Roster, Unit
from planning.models.unit import NAME_LENGTH
from planning.models.within_day import Task
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from planning.views.window import start_in_hand
from solvers.engine import InputError
from solvers.engine.kinds.within_day import records
from solvers.engine.sheets import Column, Line, find_table, vocabulary
from solvers.engine.sheets.dates import is_whole_date
from solvers.engine.sheets.values import time_span

COLUMNS = (
    Column("id", ("task id", "code", "number", "no", "nr")),
    Column("name", ("task", "title", "description", "taak", "aufgabe", "tâche")),
    Column("date", {*vocabulary.DATE, *vocabulary.DAY}),
    Column("start", {*vocabulary.START, *vocabulary.TIMES}, required=True),
    Column("end", vocabulary.END),
    Column("minutes", ("duration", "takes", "length", "dauer", "duur", "durée")),
    Column("people", ("staff", "persons", "headcount", "aantal", "anzahl")),
    Column("skills", {*vocabulary.SKILL, "needs"}),
    Column("assigned", {*vocabulary.PERSON, "assigned to", "must go to"}),
    Column("qualified", ("only for",)),
    Column("end date", ("until date", "last day")),
    Column("parts"),
    Column("shortest part"),
    Column("outside target"),
)
HEADER = tuple(column.key for column in COLUMNS)
OTHERS = (("keep", "Keep them"), ("remove", "Delete them"))


class TaskImporter(Importer):
    title = "Import tasks"
    hints = (
        "A line for each task, with its date, its start, and its end or its minutes. With both, it "
        "can be done at any time between the two. The other columns are optional.",
        "Separate several skills or people with semicolons.",
        "A task with the same ID and date is updated; without an ID, one with the same name and "
        "start. An ID that another date has already gets its date added.",
    )
    back = "tasks"

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        first = start_in_hand(unit)
        tasks = unit.tasks.filter(day__gte=first).prefetch_related(*LINKS)[: records.MAX_TASKS]
        sample: tuple[str | float, ...] = (
            "T1",
            "Sample task",
            first.isoformat(),
            "09:00",
            "10:30",
            "",
            1,
            *[""] * 7,
        )
        return [HEADER, *([_as_row(_record(task)) for task in tasks] or [sample])]

    def load(self, job: ImportJob) -> None:
        table = find_table(job.book, COLUMNS)
        if not table.lines:
            raise job.book.error("", "there are no lines under the header")
        if len(table.lines) > records.MAX_TASKS:
            raise job.book.error("", f"a file can hold at most {records.MAX_TASKS:,} tasks")
        others = job.option("others", "Tasks on these dates that the file lacks", OTHERS)
        days = dict(job.unit.tasks.values_list("code", "day"))
        given: dict[str, records.Task] = {}
        unnamed = []
        for line in table.lines:
            with job.at(line):
                task = _read(job, line)
                code, day = line["id"], task.start.date()
                while code and days.setdefault(code, day) != day:
                    code = f"{code}/{day}"
                if code in given:
                    raise InputError(f"the task {task.id} is given twice on {day}")
                if max(len(code), len(task.name)) > NAME_LENGTH:
                    raise InputError(f"an ID or a name can have at most {NAME_LENGTH} characters")
                if code:
                    given[code] = replace(task, id=code)
                else:
                    unnamed.append(task)
        given |= _with_codes(job.unit, unnamed, given.keys())
        _show(job, given.values())
        _save(job, given, remove=others == "remove")


def _with_codes(
    unit: Unit, tasks: list[records.Task], taken: Collection[str]
) -> dict[str, records.Task]:
    """Each gets the ID of a stored task with its name and start, or else a new one."""
    days = {task.start.date() for task in tasks}
    alike = defaultdict(list)
    for stored in unit.tasks.filter(day__in=days).order_by(Length("code").desc(), "-code"):
        if stored.code not in taken:
            alike[stored.name, stored.span[0]].append(stored.code)
    fresh, named = free_codes(unit, days, taken), {}
    for task in tasks:
        codes = alike[task.name, task.start]
        code = codes.pop() if codes else next(fresh)
        named[code] = replace(task, id=code)
    return named


def _record(task: Task) -> records.Task:
    return task_record(
        task,
        skills=tuple(sorted(skill.name for skill in task.skills.all())),
        assigned=tuple(sorted(person.code for person in task.assigned.all())),
        qualified=tuple(sorted(person.code for person in task.qualified.all())),
    )


def _as_row(task: records.Task) -> tuple[str | float, ...]:
    columns = task_columns(task)
    return (
        *(task.id, task.name, task.start.date().isoformat()),
        *(f"{task.start:%H:%M}", f"{task.end:%H:%M}", task.minutes or "", task.people),
        *("; ".join(names or ()) for names in (task.skills, task.assigned, task.qualified)),
        str(columns["last_day"] or ""),
        task.parts if task.parts > 1 else "",
        columns["shortest_part"] or "",
        "" if task.in_workload else "yes",
    )


def _show(job: ImportJob, tasks: Iterable[records.Task]) -> None:
    """Without the columns that no task uses."""
    rows = [_as_row(task) for task in tasks]
    used = [any(column) for column in zip(*rows, strict=True)]
    job.show(list(compress(HEADER, used)), (list(compress(row, used)) for row in rows))


def _minutes(line: Line, key: str) -> int | None:
    if not line[key]:
        return None
    return round(60 * line.hours(key)) if ":" in line[key] else line.count(key, 1, MOST_MINUTES)


def _span(line: Line, minutes: int | None) -> tuple[datetime, datetime]:
    if not line["date"] and not is_whole_date(line["start"]):
        raise InputError("the date is missing")
    day, both = line.day("date" if line["date"] else "start"), time_span(line["start"])
    start = datetime.combine(day, both[0] if both else line.clock("start"))
    if not both and not line["end"]:
        if minutes is None:
            raise InputError("a task needs an end or its minutes")
        return start, start + timedelta(minutes=minutes)
    clock = both[1] if both else line.clock("end")
    last_day = day + timedelta(clock <= start.time())
    if line["end date"] or is_whole_date(line["end"]):
        last_day = line.day("end date" if line["end date"] else "end")
    return start, datetime.combine(last_day, clock)


def _read(job: ImportJob, line: Line) -> records.Task:
    def names(key: str, separators: str) -> list[str]:
        return [name.strip() for name in re.split(separators, line[key]) if name.strip()]

    def people(key: str) -> tuple[str, ...]:
        found = (job.match.employee(name) for name in names(key, r"[;|\n]"))
        return tuple(sorted({person.code for person in found if person}))

    minutes = _minutes(line, "minutes")
    start, end = _span(line, minutes)
    skills = (job.match.skill(name) for name in names("skills", r"[;,|\n]"))
    assigned = people("assigned")
    return records.Task(
        id=line["id"] or f"at {start:%H:%M}",
        name=" ".join(normalize("NFC", line["name"]).split()),
        start=start,
        end=end,
        minutes=None if end - start == timedelta(minutes=minutes or 0) else minutes,
        people=line.count("people", 1, records.MAX_TASK_PEOPLE)
        if line["people"]
        else len(assigned) or 1,
        parts=line.count("parts", 1, records.MAX_TASK_PARTS) if line["parts"] else 1,
        shortest_part=_minutes(line, "shortest part") or 1,
        skills=tuple(sorted({skill.name for skill in skills if skill})),
        assigned=assigned,
        qualified=people("qualified") if line["qualified"] else None,
        in_workload=not (line["outside target"] and line.yes("outside target")),
    )


def _save(job: ImportJob, given: dict[str, records.Task], remove: bool) -> None:
    days = {task.start.date() for task in given.values()}
    rows = job.unit.tasks.filter(day__in=days).prefetch_related(*LINKS)
    stored = {task.code: task for task in rows}
    same = {code for code, task in stored.items() if _record(task) == given.get(code)}
    changed = (stored.keys() & given.keys()) - same
    removed = stored.keys() - given.keys() if remove else set()
    job.unit.tasks.filter(pk__in=[stored[code].pk for code in changed | removed]).delete()
    fresh = [task for code, task in given.items() if code not in same]
    added = insert(Task, (task_columns(task) | {"unit": job.unit} for task in fresh))
    add_links(Keys.of(job.unit), zip(added, fresh, strict=True))
    counts = len(fresh) - len(changed), len(changed), len(removed), len(same)
    for change, count in zip(("added", "changed", "removed", "unchanged"), counts, strict=True):
        if count:
            job.tally(change, count, "task")  # type: ignore[arg-type]
