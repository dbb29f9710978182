"""An existing roster: as a start, as locks, or as the history before a first one."""

from datetime import date, timedelta

from django.db.models import QuerySet

from planning import changes
from planning.history import approved_days
from planning.keys import NO_WORK, Stored
from planning.models import Employee, FixedDay, Roster, Unit
from planning.refusal import Refused
from planning.run_results import CellValue
from planning.scenarios import build_scenario, build_schedule
from planning.sheets.absences import save_absences
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from planning.sheets.own_rosters import read_own_layout
from planning.sheets.roster_cells import EMPTY, Value, read_cells
from planning.sheets.saving import save_differences
from planning.views.window import roster_in_hand
from solvers.engine.formats import grid_rows
from solvers.engine.wording import count_text

LAYOUTS = (
    "People by days, with the dates across the top or down the side, or a line for each shift.",
    "Titles, totals, blank rows, stacked weeks and a sheet for each week or month can stay.",
    "A cell is a shift's code, its name or its times, such as 8:00-20:00, or a mark for a day off.",
)
USES = [
    ("start", "A start, which the optimiser may change"),
    ("locks", "Locks, which it must keep"),
]
TEMPLATE_DAYS = 14


class RosterImporter(Importer):
    title = "Import a roster"
    back = "roster"
    hints = (*LAYOUTS, "People and days that the sheet does not have stay as they are.")

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        assert roster is not None
        scenario = build_scenario(roster)
        header, *rows = grid_rows(scenario, build_schedule(roster, scenario))
        if roster.kind == Unit.Kind.ROTA:
            return [header, *rows]
        names = {employee.id: employee.label for employee in scenario.staff}
        return [[header[0], "name", *header[1:]], *([id_, names[id_], *row] for id_, *row in rows)]

    def load(self, job: ImportJob) -> None:
        roster = job.roster
        assert roster is not None
        roster.refresh_from_db()
        if roster.is_approved:
            raise Refused("This roster is approved. Open a new draft of it first.")
        locks = job.option("as", "Import as", USES) == "locks"
        empties = [("off", "Are days off"), ("keep", "Stay as they are here")]
        key = "empty-locks" if locks else "empty"
        keeps_empty = job.option(key, "Empty cells", empties[::-1] if locks else empties) == "keep"
        scenario = build_scenario(roster)
        cells = read_own_layout(job, roster, scenario) or read_cells(job, scenario.timeline)
        given = {
            (person.pk, day): value
            for (person, day), value in cells.values.items()
            if not (keeps_empty and value is EMPTY)
        }
        edits = _edits(job, roster, given, locks)
        save_absences(job, cells.absences())
        if edits:
            changes.edit_cells(roster, edits, None, job.user_id, f"Imported {job.book.name}")
        cells.show(job)


def _edits(
    job: ImportJob, roster: Roster, given: dict[tuple[int, date], Value], locks: bool
) -> list[CellValue]:
    fields = "employee", "day", "shift_type", "skill", "locked", "detail", "pins"
    stored = {row[:2]: CellValue(*row) for row in roster.cells.values_list(*fields)}
    edits, held = [], 0
    for place, value in given.items():
        old = stored.get(place) or CellValue(*place)
        if _says_the_same(value, (old.shift, old.skill, old.detail)):
            if locks and not old.locked:
                edits.append(old._replace(locked=True))
        elif old.locked and not locks:
            held += 1
        else:
            shift, skill, detail = value.stored
            edits.append(CellValue(*place, shift, skill, locks, detail))
    if held:
        job.book.skip(count_text(held, "cell"), [], "locked here, and different in the sheet")
    job.tally("changed", len(edits), "cell")
    job.tally("unchanged", len(given) - len(edits), "cell")
    return edits


def _says_the_same(value: Value, old: Stored) -> bool:
    """A sheet that has only the shift does not take away its skill or its segments."""
    if value.is_exact:
        return value.stored == old
    shift, skill, detail = value.stored
    return (
        shift == old[0]
        and skill in (None, old[1])
        and (detail or {}).items() <= (old[2] or {}).items()
    )


class HistoryImporter(Importer):
    title = "Import history"
    back = "history"
    hints = (
        *LAYOUTS,
        "The days are kept as history, or as fixed days if they come after a roster. "
        "Days of an approved roster stay as they are.",
    )

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        draft = roster_in_hand(unit)
        end = draft.start if draft else unit.today()
        days = [(end - timedelta(back)).isoformat() for back in range(TEMPLATE_DAYS, 0, -1)]
        people: QuerySet[Employee] = unit.employees.filter(archived=False)
        rows = ([one.code, str(one), *[""] * len(days)] for one in people)
        return [["employee", "name", *days], *rows]

    def load(self, job: ImportJob) -> None:
        empties = [("off", "Are days off"), ("keep", "Are unknown, or stay as they are here")]
        keeps_empty = job.option("empty", "Empty cells", empties) == "keep"
        cells = read_cells(job)
        span = cells.days[0], cells.days[-1]
        approved = approved_days(job.unit, *span)
        rows = FixedDay.objects.filter(employee__unit=job.unit, day__range=span)
        stored = {(row.employee_id, row.day): row for row in rows}
        wanted, held = {}, 0
        for (person, day), value in cells.values.items():
            if (place := (person.pk, day)) in approved:
                held += 1
            elif not (keeps_empty and value is EMPTY):
                old = stored.get(place)
                kept = (old.shift_type_id, old.skill_id, old.detail) if old else NO_WORK
                shift, skill, detail = kept if _says_the_same(value, kept) else value.stored
                wanted[place] = FixedDay(
                    employee_id=person.pk,
                    day=day,
                    shift_type_id=shift,
                    skill_id=skill,
                    detail=detail,
                )
        if held:
            job.book.skip(count_text(held, "cell"), [], "an approved roster has these days")
        save_differences(job, wanted, stored, ("shift_type_id", "skill_id", "detail"), "day")
        save_absences(job, cells.absences())
        cells.show(job)
