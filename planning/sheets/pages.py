"""The pages that every importer has: upload or paste, template, and preview."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods, require_safe

from planning.models import Roster, Unit
from planning.models.sheets import SheetUpload, delete_old_uploads
from planning.sheets.attempt import Attempt, attempt, read_upload
from planning.sheets.forms import SheetForm
from planning.sheets.importer import Importer
from planning.sheets.template_file import template_workbook
from planning.views.access import get_roster, get_unit
from solvers.engine import InputError
from solvers.engine.sheets import Question
from solvers.engine.wording import list_text

MOST_SKIPPED_SHOWN = 100
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def import_routes(route: str, name: str, importer: Importer) -> list[URLPattern]:
    """`route` has a `unit_id` or a `roster_id`, and ends in a slash. Link to `name`."""
    given = {"importer": importer}
    return [
        path(route, choose_file, given, name=name),
        path(f"{route}template/", template, given, name=f"{name}_template"),
        path(f"{route}<uuid:upload_id>/", preview, given, name=f"{name}_preview"),
    ]


@require_http_methods(["GET", "HEAD", "POST"])
def choose_file(request: HttpRequest, importer: Importer, **ids: int) -> HttpResponse:
    unit, roster = _target(request, ids)
    form = SheetForm(request.POST, request.FILES) if request.method == "POST" else SheetForm()
    if form.is_valid():
        name, content = form.named_content()
        upload = SheetUpload(unit=unit, user_id=request.user.pk, name=name, content=content)
        upload.answers = _answers(request.GET)
        try:
            with suppress(Question):
                read_upload(upload)
        except InputError as error:
            form.add_error(None, f"{error}. Nothing was imported.")
        else:
            delete_old_uploads()
            upload.save()
            return redirect(f"{request.path}{upload.pk}/")
    context = _context(importer, unit, roster) | {"form": form}
    return render(request, "sheets/choose_file.html", context, status=422 if form.errors else 200)


@require_safe
def template(request: HttpRequest, importer: Importer, **ids: int) -> HttpResponse:
    response = HttpResponse(template_workbook(importer.template(*_target(request, ids))), XLSX)
    name = f"{slugify(importer.title.removeprefix('Import'))}-template.xlsx"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@require_http_methods(["GET", "HEAD", "POST"])
def preview(request: HttpRequest, importer: Importer, upload_id: UUID, **ids: int) -> HttpResponse:
    unit, roster = _target(request, ids)
    try:
        upload = SheetUpload.objects.get(pk=upload_id, unit=unit, user_id=request.user.pk or 0)
        return _act_on(upload, request, importer, roster)
    except SheetUpload.DoesNotExist:
        messages.info(request, "That file has been imported already, or was left for over a day.")
        return redirect(importer.back_url(unit, roster))


def _act_on(
    upload: SheetUpload, request: HttpRequest, importer: Importer, roster: Roster | None
) -> HttpResponse:
    unit, action = upload.unit, request.POST.get("action")
    if action == "cancel":
        upload.delete()
        return redirect(importer.back_url(unit, roster))
    if request.method == "POST":
        upload.answers |= _answers(request.POST)
        SheetUpload.objects.filter(pk=upload.pk).update(answers=upload.answers)
    result = attempt(importer, upload, roster, save=action == "import")
    if result.is_saved:
        messages.success(request, _outcome(result))
        return redirect(importer.back_url(unit, roster))
    context = _context(importer, unit, roster) | {
        "attempt": result,
        "job": result.job,
        "skipped": result.job.book.skipped[:MOST_SKIPPED_SHOWN],
        "was_refused": action == "import",
    }
    return render(
        request, "sheets/preview.html", context, status=422 if action == "import" else 200
    )


def _target(request: HttpRequest, ids: dict[str, int]) -> tuple[Unit, Roster | None]:
    if "roster_id" in ids:
        roster = get_roster(request, ids["roster_id"])
        return roster.unit, roster
    return get_unit(request, ids["unit_id"]), None


def _context(importer: Importer, unit: Unit, roster: Roster | None) -> dict[str, Any]:
    back = importer.back_url(unit, roster)
    return {"importer": importer, "unit": unit, "roster": roster, "back": back}


def _answers(fields: QueryDict) -> dict[str, str]:
    keys = (key for key in fields if key not in ("action", "csrfmiddlewaretoken"))
    answers = {key: fields.getlist(key)[-1][:200] for key in keys}
    return {key: value for key, value in answers.items() if "\0" not in key + value}


def _outcome(result: Attempt) -> str:
    if not result.job.changes_anything:
        return "Nothing changed: all of it was here already."
    return f"Imported: {list_text(result.job.summary)}."
