from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from planning.exports.calendar import all_calendars, employee_calendar
from planning.exports.handout import Handout
from planning.exports.listing import employees_pdf
from planning.exports.pdf import roster_pdf
from planning.exports.spreadsheet import roster_csv
from planning.exports.workbook import roster_xlsx
from planning.forms.exports import ExportForm
from planning.models import Roster
from planning.views.access import get_roster
from solvers.engine import InputError
from solvers.engine.formats import write_scenario
from solvers.engine.formats.rosters import layouts_of

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Query = dict[str, Any]


class File(NamedTuple):
    content: bytes
    content_type: str
    name: str


def download(make: Callable[[Roster, Query], File]) -> Callable[..., HttpResponse]:
    @require_safe
    @never_cache
    @wraps(make)
    def view(request: HttpRequest, roster_id: int) -> HttpResponse:
        roster, form = get_roster(request, roster_id), ExportForm(request.GET)
        if not form.is_valid():
            return HttpResponseBadRequest(next(iter(form.errors.values()))[0], "text/plain")
        try:
            file = make(roster, form.cleaned_data)
        except InputError as error:
            return HttpResponseBadRequest(str(error), "text/plain; charset=utf-8")
        headers = {"Content-Disposition": content_disposition_header(True, file.name)}
        return HttpResponse(file.content, file.content_type, headers=headers)

    return view


@require_safe
def choices(request: HttpRequest, roster_id: int) -> HttpResponse:
    """The dialog with all downloads and their options."""
    roster = get_roster(request, roster_id)
    context = {
        "roster": roster,
        "employees": roster.employees().filter(archived=False),
        "revisions": roster.approvals.order_by("-number").values("number", "approved_at"),
    }
    return render(request, "exports/_dialog.html", context)


@download
def export_csv(roster: Roster, query: Query) -> File:
    handout = Handout.of(roster, query["revision"])
    layout = query["layout"] or layouts_of(handout.scenario).usual
    content = roster_csv(handout, layout, query["separator"])
    if query["separator"] == "tab":
        return File(
            content, "text/tab-separated-values; charset=utf-8", handout.file_name(f"-{layout}.tsv")
        )
    return File(content, "text/csv; charset=utf-8", handout.file_name(f"-{layout}.csv"))


@download
def export_xlsx(roster: Roster, query: Query) -> File:
    handout = Handout.of(roster, query["revision"])
    return File(roster_xlsx(handout), XLSX, handout.file_name(".xlsx"))


@download
def export_pdf(roster: Roster, query: Query) -> File:
    handout = Handout.of(roster, query["revision"])
    return File(roster_pdf(handout, query["paper"]), "application/pdf", handout.file_name(".pdf"))


@download
def export_employee_pages(roster: Roster, query: Query) -> File:
    handout = Handout.of(roster, query["revision"])
    employee = _employee(handout, query)
    content = employees_pdf(
        handout, query["paper"], [employee] if employee else list(handout.names)
    )
    name = handout.file_name(".pdf", handout.names[employee] if employee else "by employee")
    return File(content, "application/pdf", name)


@download
def export_calendar(roster: Roster, query: Query) -> File:
    handout = Handout.of(roster, query["revision"])
    if employee := _employee(handout, query):
        name = handout.file_name(".ics", handout.names[employee])
        return File(employee_calendar(handout, employee), "text/calendar; charset=utf-8", name)
    return File(all_calendars(handout), "application/zip", handout.file_name("-calendars.zip"))


@download
def export_scenario(roster: Roster, query: Query) -> File:
    handout = Handout.of(roster, query["revision"], complete=True)
    content = write_scenario(handout.scenario, handout.schedule)
    return File(content, "application/json", handout.file_name(".json"))


def _employee(handout: Handout, query: Query) -> str | None:
    """The id of the one person who is asked for, if any."""
    if handout.is_rota:
        raise InputError(
            "A rota has no people or dates. Roll it out first, and download that roster."
        )
    if query["employee"] is None:
        return None
    for employee in handout.names:
        if handout.employee_ids.get(employee) == query["employee"]:
            return employee
    raise Http404
