"""A roster's past: its log, and its versions to compare and restore.

A request names a version as `version-ID`, `revision-NUMBER` or `current`.
"""

import re

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from planning import versions
from planning.comparison import Comparison
from planning.forms.rosters import VersionForm
from planning.log import Reader, when_text
from planning.models import Roster
from planning.models.workbench import RosterVersion
from planning.refusal import Refused
from planning.views.access import get_roster
from solvers.engine import InputError
from solvers.engine.wording import count_text

CHANGES_PER_PAGE = 50
LINES_PER_CHANGE = 40
CELLS_PER_PAGE = 5000


@require_safe
def log(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    changes = roster.changes.select_related("user").order_by("-revision")
    page, reader = (
        Paginator(changes, CHANGES_PER_PAGE).get_page(request.GET.get("page")),
        Reader(roster),
    )
    entries = [(change, *reader.lines(change, LINES_PER_CHANGE)) for change in page]
    context = {"unit": roster.unit, "roster": roster, "page": page, "entries": entries}
    return render(request, "rosters/log.html", context)


@require_safe
def version_list(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    named = roster.versions.select_related("user").defer("cells")
    approved = roster.approvals.select_related("approved_by").defer("content", "employee_ids")
    rows = [(f"version-{it.pk}", it, it.time, it.user) for it in named]
    context = {
        "unit": roster.unit,
        "roster": roster,
        "form": VersionForm(prefix="version"),
        "rows": sorted(
            [
                *rows,
                *((f"revision-{it.number}", it, it.approved_at, it.approved_by) for it in approved),
            ],
            key=lambda row: row[2],
            reverse=True,
        ),
    }
    return render(request, "rosters/versions.html", context)


@require_POST
def add(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster, form = get_roster(request, roster_id), VersionForm(request.POST, prefix="version")
    try:
        if not form.is_valid():
            raise Refused(f"The version was not saved. Its name: {form.errors['name'][0]}")
        version = versions.save_version(roster, form.cleaned_data["name"], request.user.pk)
        messages.success(request, f"Saved the version “{version}”.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("roster" if "stay" in request.POST else "roster_versions", roster.pk)


@require_safe
def compare(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    first, second = (_source(roster, request.GET.get(it, "current")) for it in ("first", "second"))
    try:
        comparison = Comparison.of(roster, first, second)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("roster_versions", roster.pk)
    changed, timeline = comparison.changed_days, comparison.scenario.timeline
    days = sorted(set().union(*changed.values()))
    people = [employee for employee in comparison.scenario.staff if employee.id in changed]
    page = Paginator(people, CELLS_PER_PAGE // (len(days) or 1)).get_page(request.GET.get("page"))
    context = {
        "unit": roster.unit,
        "roster": roster,
        "first": first or "The roster now",
        "second": second or "The roster now",
        "comparison": comparison,
        "cells": sum(map(len, changed.values())),
        "page": page,
        "days": [when_text(roster, timeline.date(day)) for day in days],
        "rows": [(employee.label, comparison.pairs(employee.id, days)) for employee in page],
    }
    return render(request, "rosters/compare.html", context)


@require_POST
def restore(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    if (source := _source(roster, request.POST.get("version", ""))) is None:
        raise Http404
    try:
        count = versions.restore(roster, source, request.user.pk)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(roster)
    done = f"Restored “{source}”: {count_text(count, 'cell')} changed. Undo takes it back."
    messages.success(request, done if count else f"The roster is the same as “{source}” already.")
    return redirect(roster)


@require_POST
def delete(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    version = _source(roster, request.POST.get("version", ""))
    if not isinstance(version, RosterVersion):
        raise Http404
    versions.delete_version(version, request.user.pk)
    messages.success(request, f"Deleted the version “{version}”.")
    return redirect("roster_versions", roster.pk)


def _source(roster: Roster, name: str) -> versions.Source:
    if name == "current":
        return None
    if not (match := re.fullmatch("(version|revision)-([0-9]{1,18})", name)):
        raise Http404
    if match[1] == "version":
        return get_object_or_404(roster.versions, pk=match[2])
    return get_object_or_404(roster.approvals, number=match[2])
