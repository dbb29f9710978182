"""Requests and absences."""

from collections import defaultdict
from datetime import date

from planning import importance
from planning.forms.requests import request_weight
from planning.models import Employee, Request, Roster, Unit
from planning.sheets.absences import Away, save_absences
from planning.sheets.codes import AWAY, LEAVE
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from planning.sheets.saving import delete_records, save_differences
from planning.sheets.wishes import MEANINGS, WORK, Entry, Wish, read_entries
from solvers.engine import InputError
from solvers.engine.wording import dated_text, duration_text

Key = tuple[int, date, int | None]  # employee, day and shift type
MOST_DAYS_IN_ALL = 250_000


class RequestImporter(Importer):
    title = "Import requests and absences"
    back = "requests"
    hints = (
        "A list with a name, a date or from and until, and what it is: off, work, leave or away. "
        "Optional columns: shift, importance, paid hours and reason.",
        "Or a grid of people by days. A shift code is a wish to work it, “no N” a wish not to, "
        "“off” a wish for the day off; add ! for a must.",
        "Your own words, such as “Holiday” or “U”, can be matched in the preview.",
        "What the sheet does not mention stays, unless it contradicts the sheet.",
    )

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        header = [
            "name",
            "id",
            "from",
            "until",
            "what",
            "shift",
            "importance",
            "paid hours",
            "reason",
        ]
        people = unit.employees.filter(archived=False)
        return [header, *([str(one), one.code, *[""] * 7] for one in people)]

    def load(self, job: ImportJob) -> None:
        entries, count = [], 0
        for entry in read_entries(job):
            entries.append(entry)
            if (count := count + len(entry.days)) > MOST_DAYS_IN_ALL:
                raise InputError(f"it has more than {MOST_DAYS_IN_ALL:,} days, which is the limit")
        if not entries and not job.problems:
            raise InputError("no requests or absences found; each needs a name and a date")
        people = job.match.everyone(entry.who for entry in entries)
        requests: dict[Key, Wish] = {}
        absences: dict[tuple[Employee, date], Away] = {}
        shown = []
        for entry in entries:
            if (person := people[entry.who]) is None or entry.wish is None:
                continue
            shown.append((person, entry, entry.wish))
            with job.at(entry.place):
                _add(person, entry, entry.wish, requests, absences)
        _save_requests(job, requests)
        save_absences(job, absences)
        job.show(["Name", "From", "Until", "What", "Details"], (_row(*one) for one in shown))


def _add(
    person: Employee,
    entry: Entry,
    wish: Wish,
    requests: dict[Key, Wish],
    absences: dict[tuple[Employee, date], Away],
) -> None:
    for day in entry.days:
        if wish.meaning in (LEAVE, AWAY):
            away = Away(wish.minutes if wish.meaning == LEAVE else 0, wish.reason)
            agrees = absences.setdefault((person, day), away).minutes == away.minutes
        else:
            key = person.pk, day, wish.shift.pk if wish.shift else None
            agrees = requests.setdefault(key, wish).meaning == wish.meaning
        if not agrees:
            raise InputError(f"an earlier line says otherwise of {person} on {dated_text(day)}")


def _save_requests(job: ImportJob, given: dict[Key, Wish]) -> None:
    if not given:
        return
    days = [day for _, day, _ in given]
    rows = Request.objects.filter(employee__unit=job.unit, day__range=(min(days), max(days)))
    stored = {(row.employee_id, row.day, row.shift_type_id): row for row in rows}
    wanted: dict[Key, Request] = {}
    said = defaultdict(set)
    for key, wish in given.items():
        on, old = wish.meaning == WORK, stored.get(key)
        weighed = request_weight(wish.level or "normal")
        if old and old.on == on and (not wish.level or weighed == {"hard": True}):
            weighed = {"hard": old.hard or bool(wish.level), "weight": old.weight}
        wanted[key] = Request(
            employee_id=key[0], day=key[1], shift_type_id=key[2], on=on, **weighed
        )
        said[key[:2]].add((on, key[2]))
    contradicted = [
        row for key, row in stored.items() if key not in given and _contradicts(row, said[key[:2]])
    ]
    delete_records(contradicted)
    save_differences(job, wanted, stored, ("on", "weight", "hard"), "request")
    job.tally("removed", len(contradicted), "contradicting request")


def _contradicts(row: Request, wishes: set[tuple[bool, int | None]]) -> bool:
    if row.on:
        return (False, None) in wishes
    return row.shift_type_id is None and any(on for on, _ in wishes)


def _row(person: Employee, entry: Entry, wish: Wish) -> list[object]:
    what = dict(MEANINGS)[wish.meaning]
    if wish.shift:
        what = f"{'Wants to work' if wish.meaning == WORK else 'Does not want'} {wish.shift}"
    details = [dict(importance.REQUESTS.choices).get(wish.level, "")]
    if wish.meaning in (LEAVE, AWAY):
        is_timed = wish.meaning == LEAVE and wish.minutes is not None
        details = [f"{duration_text(wish.minutes or 0)} a day" * is_timed, wish.reason]
    until = dated_text(entry.days[-1]) if len(entry.days) > 1 else ""
    return [person, dated_text(entry.days[0]), until, what, ", ".join(filter(None, details))]
