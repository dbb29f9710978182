from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from planning.exports.handout import Handout
from planning.exports.pdf import roster_pdf
from planning.exports.spreadsheet import LAYOUTS, roster_csv
from planning.views.access import get_roster
from solvers.engine.formats import write_scenario


@require_safe
@never_cache
def export_csv(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    layout = request.GET.get("layout", "grid")
    if layout not in LAYOUTS:
        return HttpResponseBadRequest("The layout must be grid or list.", "text/plain")
    handout = Handout.of(roster)
    name = handout.file_name(f"-{layout}.csv")
    return _download(roster_csv(handout, layout), "text/csv; charset=utf-8", name)


@require_safe
@never_cache
def export_pdf(request: HttpRequest, roster_id: int) -> HttpResponse:
    handout = Handout.of(get_roster(request, roster_id))
    return _download(roster_pdf(handout), "application/pdf", handout.file_name(".pdf"))


@require_safe
@never_cache
def export_scenario(request: HttpRequest, roster_id: int) -> HttpResponse:
    handout = Handout.of(get_roster(request, roster_id), complete=True)
    content = write_scenario(handout.scenario, handout.schedule)
    return _download(content, "application/json", handout.file_name(".json"))


def _download(content: bytes, content_type: str, name: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, content_type, headers=headers)
