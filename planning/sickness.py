"""Reporting someone sick: the absence is a fact, and the repair is a proposal."""

from datetime import date

from planning import changes
from planning.board import Board
from planning.journal import Edit, holding, write
from planning.kinds import site_kind
from planning.models import Roster, RosterRun, Unit
from planning.refusal import Refused
from planning.run_results import CellValue, Scope
from solvers.engine import Absence
from solvers.engine.records import MINUTES_PER_DAY
from solvers.engine.reoptimising import sickness_repair
from solvers.engine.wording import span_text
from solvers.runs import start_run

REASON = "Sick"


def report_sick(
    roster: Roster, employee: int, first: date, last: date, user_id: int | None
) -> RosterRun | None:
    """Takes the person off those days and starts the repair, if they had shifts still to come.

    A sick day counts for the hours that were planned on it. An approved roster is reopened.
    """
    if roster.kind == Unit.Kind.ROTA:
        raise Refused("A rota has no people yet. Roll it out, and report sickness in that roster.")
    with holding(roster):
        changes.reopen(roster, user_id)
        changes.make_way_for_run(roster)
        board = Board.of(roster)
        timeline, code = board.timeline, board.keys.names["employee"].get(employee, "")
        person = next((it for it in timeline.people if it.employee.id == code), None)
        if person is None:
            raise Refused(changes.NOT_STAFF)
        row = board.saved.rows[code]
        days = range(timeline.day(first), timeline.day(last) + 1)
        planned = {day: timeline.work(day, row[day]).minutes for day in days if row[day].shift}
        paid = {
            timeline.date(day): min(planned.get(day, 0), MINUTES_PER_DAY)
            for day in days
            if day not in person.absences
        }
        if not paid and not planned:
            raise Refused(f"{person.name} is absent on those days already.")
        cleared = [CellValue(employee, timeline.date(day)) for day in planned]
        if board.state.rows[code].pins:  # The kind of planning knows which outlast a shift.
            cleared = list(site_kind(roster.kind).fit(roster, cleared))
        stored = {(employee, day): [minutes, REASON] for day, minutes in paid.items()}
        label = f"Reported {person.name} sick, {span_text(first, last)}"
        scenario = board.scenario
        write(roster, "sick", label, user_id, Edit(cleared, records={"absences": stored}))

        begin = max(first, roster.unit.today())
        if not any(cell.day >= begin for cell in cleared):
            return None
        absences = [person.absences[day] for day in days if day in person.absences] + [
            Absence(employee=code, day=day, paid_minutes=minutes, reason=REASON)
            for day, minutes in paid.items()
        ]
        repair = sickness_repair(scenario, board.saved, absences, begin)
        return RosterRun.objects.create(
            roster=roster,
            run=start_run(repair.scenario, repair.initial, repair.seconds, 0, repair.algorithm),
            user_id=user_id,
            revision=roster.revision,
            keys=board.keys.ids,
            label=f"Covered for {person.name}",
            scope=Scope(timeline.day(begin), roster.days - 1),
            is_proposal=True,
            # A cell may differ from its person's pattern only if it is locked.
            locks_result=roster.kind == Unit.Kind.PATTERNS,
        )
