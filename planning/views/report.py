"""The report on a roster."""

from collections.abc import Sequence
from math import fsum
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from planning.board import Board
from planning.charts import report as charts
from planning.forms.explain import ReportForm
from planning.report import ORDERS, Figures, figures_of
from planning.views.access import get_roster
from planning.views.roster_page import for_script

PEOPLE_PER_PAGE = 30


@require_safe
@for_script
def report(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    board, form = Board.of(roster), ReportForm(request.GET)
    form.is_valid()  # A field that is not valid shows its error and is left out.
    everyone, wanted = figures_of(board), form.cleaned_data.get("name", "").casefold()
    people = [each for each in everyone if wanted in f"{each.name}\n{each.team}".casefold()]
    people.sort(key=ORDERS[form.cleaned_data.get("order", "")].key)
    page = Paginator(people, PEOPLE_PER_PAGE, orphans=5).get_page(request.GET.get("page"))
    totals = {
        field: fsum(getattr(each, field) or 0 for each in everyone)
        for field in ("worked_hours", "leave_hours", "contract_hours", "granted", "requests", "pay")
    }
    context = {
        "unit": roster.unit,
        "roster": roster,
        "evaluation": board.evaluation,
        "is_preview": board.preview is not None,
        "has_staff": bool(everyone),
        "form": form,
        "page": page,
        "totals": totals,
        "figures": _figures(board, everyone, list(page), totals),
    }
    return render(request, "explain/report.html", context)


def _figures(
    board: Board, everyone: list[Figures], shown: Sequence[Figures], totals: dict[str, float]
) -> dict[str, Any]:
    """A chart that would be empty is left out."""
    figures = {}
    if board.evaluation.penalty:
        figures["penalty"] = charts.penalty_by_rule(board.evaluation.by_rule)
    if totals["contract_hours"] and len(everyone) > len(shown):
        figures["spread"] = charts.spread_of_hours(everyone)
    if shown:
        figures["hours"] = charts.hours(shown)
        figures["nights"] = charts.nights_and_weekends(shown)
        if totals["requests"]:
            figures["requests"] = charts.requests(shown)
        if totals["pay"]:
            figures["cost"] = charts.cost(shown)
    return {name: figure.to_plotly_json() for name, figure in figures.items()}
