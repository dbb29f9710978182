from collections.abc import Iterable
from datetime import date, timedelta

from planning.kinds.duties import storage
from planning.kinds.duties.storage import Values
from planning.models import Roster, Unit
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from solvers.engine import InputError
from solvers.engine.kinds.duties.duty_table import COLUMNS, DutyReader
from solvers.engine.kinds.duties.kinds_of_duty import typical_times
from solvers.engine.kinds.duties.records import MAX_DUTIES, Duty
from solvers.engine.records import minutes_between
from solvers.engine.sheets import Line, find_table

HEADER = ("Duty", "Date", "Start", "End", "Kind", "Skills", "Unpaid minutes", "Pre-assigned to")
OTHERS = (("keep", "Keep them"), ("remove", "Delete them"))


class DutyImporter(Importer):
    title = "Import duties"
    hints = (
        "A line for each duty, with its number, start and end. The date stands in a column of its "
        "own, or with the times.",
        "Optional columns: the kind, the skills that it needs, unpaid minutes, and the person to "
        "whom it is pre-assigned. A duty without a kind is morning, noon, evening or night.",
        "A duty with the number and the date of one that is there replaces it.",
    )
    back = "duties"

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        """The duties from today on, or two samples."""
        today = unit.today()
        if coming := storage.stored(unit.duties.filter(day__gte=today)).values():
            return [HEADER, *map(_row, storage.as_records(unit, coming))]
        tomorrow = (today + timedelta(1)).isoformat()
        return [
            HEADER,
            ("101", tomorrow, "05:12", "13:40", "Morning", "", "", ""),
            ("401", tomorrow, "17:05", "01:15", "Night", "", "", ""),
        ]

    def load(self, job: ImportJob) -> None:
        if job.unit.kind != Unit.Kind.DUTIES:
            raise InputError("This unit is not planned with duties")
        table = find_table(job.book, COLUMNS)
        reader, read = DutyReader(table), []
        for line in table.lines:
            with job.at(line):
                read.append((line, reader.read(line)))
        job.show(HEADER, (_row(duty) for _, duty in read))
        remove = job.option("others", "Other duties on the file's dates", OTHERS) == "remove"
        if read:
            days = {duty.start.date() for _, duty in read}
            _save(job, _matched(job, read), days, remove, table.keys)


def _row(duty: Duty) -> tuple[str, ...]:
    when = duty.start.date().isoformat(), f"{duty.start:%H:%M}", f"{duty.end:%H:%M}"
    rest = "; ".join(duty.skills), str(duty.unpaid_minutes or ""), duty.employee or ""
    return duty.id, *when, duty.shift, *rest


def _matched(job: ImportJob, read: list[tuple[Line, Duty]]) -> list[Values]:
    """Without the duties of a kind that is left out."""
    times, found = typical_times(duty for _, duty in read), []
    pre_assigned: dict[tuple[int, date], str] = {}
    for line, duty in read:
        with job.at(line):
            shift = job.match.shift(duty.shift, times[duty.shift])
            skills = [skill.pk for skill in map(job.match.skill, duty.skills) if skill]
            person = job.match.employee(duty.employee) if duty.employee else None
            if person:
                day = duty.start.date()
                if (other := pre_assigned.setdefault((person.pk, day), duty.id)) != duty.id:
                    raise InputError(
                        f"{person} is pre-assigned both {other} and {duty.id} on {day}"
                    )
            if shift:
                found.append(
                    storage.values_of(duty, shift.pk, person.pk if person else None, skills)
                )
    return found


def _save(
    job: ImportJob, duties: Iterable[Values], days: set[date], remove: bool, columns: set[str]
) -> None:
    """A duty that is there keeps what the file has no column for."""
    there = storage.stored(job.unit.duties.filter(day__range=(min(days), max(days))))
    keys = {duty[:2]: key for key, duty in there.items() if duty.day in days}
    optional = {
        "kind": "shift_type_id",
        "skills": "skills",
        "unpaid_minutes": "unpaid_minutes",
        "employee": "employee_id",
    }
    kept = [field for column, field in optional.items() if column not in columns]
    new, replaced = [], []
    for duty in duties:
        if (key := keys.pop(duty[:2], None)) is None:
            new.append(duty)
            continue
        duty = duty._replace(**{field: getattr(there[key], field) for field in kept})
        length = minutes_between(duty.start, duty.end)
        duty = duty._replace(unpaid_minutes=min(duty.unpaid_minutes, length))
        if duty == there[key]:
            job.tally("unchanged", 1, "duty", "duties")
        else:
            new.append(duty)
            replaced.append(key)
    removed = list(keys.values()) if remove else []
    storage.remove(replaced + removed)
    storage.add(job.unit, new)
    if job.unit.duties.count() > MAX_DUTIES:
        raise InputError(f"A unit can have at most {MAX_DUTIES:,} duties; delete old ones first")
    if added := len(new) - len(replaced):
        job.tally("added", added, "duty", "duties")
    if replaced:
        job.tally("changed", len(replaced), "duty", "duties")
    if removed:
        job.tally("removed", len(removed), "duty", "duties")
