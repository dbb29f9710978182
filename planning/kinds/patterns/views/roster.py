from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from planning.board import Board
from planning.changes import check_at_rest
from planning.kinds.patterns.board import readings_of
from planning.kinds.patterns.library import terms_of
from planning.locking import lock_unit
from planning.models import Unit
from planning.views.access import get_roster
from planning.views.roster_page import for_script, json_response
from solvers.engine.wording import count_text


@require_POST
@for_script
@transaction.atomic
def adopt(request: HttpRequest, roster_id: int) -> HttpResponse:
    """Makes the roster's patterns the people's current ones. They still accept their old one."""
    roster = get_roster(request, roster_id)
    if roster.kind != Unit.Kind.PATTERNS:
        raise Http404
    lock_unit(roster.unit_id)
    check_at_rest(roster)
    board = Board.of(roster)
    library = {pattern.name: pattern for pattern in roster.unit.patterns.all()}
    staff = {employee.pk: employee for employee in roster.employees()}
    taken = left = 0
    for person, reading in readings_of(board):
        employee = staff.get(board.keys.ids["employee"][person.employee.id])
        pattern = library.get(reading.pattern) if reading and not reading.departures else None
        if not (reading and pattern and employee and reading.start_week <= len(pattern.weeks)):
            left += 1
            continue
        terms = terms_of(employee, roster.start)
        if terms.pattern and terms.pattern != pattern:
            terms.accepts.add(terms.pattern)
        terms.accepts.remove(pattern)
        terms.pattern, terms.week = pattern, reading.start_week
        terms.save()
        taken += 1
    roster.unit.touch()
    message = f"These are now the current patterns of {count_text(taken, 'person', 'people')}."
    if left:
        message += f" Left as before: {left} whose row follows no pattern in the library."
    return json_response({"message": message})
