"""Setting a rota up, rolling it out, and saving it as a pattern."""

from collections.abc import Iterator
from typing import Any, cast

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from planning import changes
from planning.board import Board
from planning.journal import draft, holding, write
from planning.kinds import site_kind
from planning.kinds.patterns.library import pattern_units, save_pattern
from planning.kinds.rota import rolling_out
from planning.kinds.rota.forms import PatternForm, RollOutForm, SetUpForm
from planning.kinds.rota.plans import give_rows, name_for, plan_of
from planning.models import Employee, Roster, Unit
from planning.models.people import Role
from planning.models.unit import NAME_LENGTH
from planning.presets import add_preset
from planning.refusal import Refused
from planning.roles.powers import Need, has_anywhere
from planning.views.access import get_roster, plannable_units
from solvers.engine import InputError
from solvers.engine.kinds.rota.counts import planned_counts, weekly_demand
from solvers.engine.kinds.rota.summary import summarise
from solvers.engine.wording import count_text, list_text

form_page = require_http_methods(["GET", "HEAD", "POST"])
MOST_WEEKS_NAMED = 10


def _get_rota(request: HttpRequest, roster_id: int) -> Roster:
    roster = get_roster(request, roster_id)
    if roster.kind != Unit.Kind.ROTA:
        raise Http404
    return roster


def _posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def _page(request: HttpRequest, name: str, rota: Roster, form: Any, **more: Any) -> HttpResponse:
    context = {"unit": rota.unit, "roster": rota, "form": form, **more}
    return render(request, f"rota/{name}.html", context, status=422 if form.errors else 200)


@form_page
def set_up(request: HttpRequest, roster_id: int) -> HttpResponse:
    rota = _get_rota(request, roster_id)
    form = SetUpForm(rota, _posted(request))
    if form.is_valid():
        try:
            with draft(rota):
                changes.check_at_rest(rota)
                rota.name = name_for(rota, form.plan.weeks)
                form.plan.save()
                form.plan.counts.all().delete()
                for count in form.counts:
                    count.save()
                give_rows(form.plan, form.cleaned_data["contract"])
                write(rota, "set_up", "Set up the rota", request.user.pk)
            messages.success(request, "Saved. Press Optimise to make the rota fit.")
            return redirect(rota)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return _page(request, "set_up", rota, form, counts=list(_count_rows(rota, form)))


def _count_rows(rota: Roster, form: SetUpForm) -> Iterator[dict[str, Any]]:
    scenario = Board.of(rota).scenario
    demand, planned = weekly_demand(scenario), planned_counts(scenario)
    for shift in form.shift_types:
        yield {
            "shift": shift,
            "demand": demand[shift.code],
            "planned": planned.get(shift.code),
            "count": form[f"count_{shift.pk}"],
            "free": form[f"free_{shift.pk}"],
        }


@form_page
def roll_out(request: HttpRequest, roster_id: int) -> HttpResponse:
    rota = _get_rota(request, roster_id)
    form = RollOutForm(rota, _posted(request))
    if form.is_valid():
        roster, start_weeks = form.roster(rota.unit), form.start_weeks()
        try:
            outcome = rolling_out.roll_out(rota, roster, start_weeks, request.user.pk)
        except (Refused, InputError) as refusal:
            form.add_error(None, str(refusal))
        else:
            unstaffed = sorted(set(range(1, form.weeks + 1)) - set(start_weeks.values()))
            _report(request, outcome, unstaffed)
            return redirect(roster)
    board = Board.of(rota)
    trainee_weeks = summarise(board.scenario, board.saved).fields["trainee_start_weeks"]
    return _page(
        request,
        "roll_out",
        rota,
        form,
        trainee_weeks=trainee_weeks,
        trainee_text=list_text(map(str, trainee_weeks)),
        goes_on=rota.roll_outs.exists(),
    )


def _report(request: HttpRequest, outcome: rolling_out.Outcome, unstaffed: list[int]) -> None:
    messages.success(request, f"Rolled out {count_text(outcome.shifts, 'shift')}.")
    if outcome.left_open:
        messages.warning(
            request,
            f"Left open, as the person is away or has a fixed day: "
            f"{count_text(outcome.left_open, 'shift')}. To fill the gaps, press Optimise and "
            "choose “Change what matters”.",
        )
    if len(unstaffed) > MOST_WEEKS_NAMED:
        messages.warning(request, f"Nobody starts in {len(unstaffed)} of the rota's weeks.")
    elif unstaffed:
        messages.warning(request, f"Nobody starts in week {list_text(map(str, unstaffed), 'or')}.")


@require_POST
def add_sample_people(request: HttpRequest, roster_id: int) -> HttpResponse:
    """So that a rota can be tried on dates before the real staff is entered."""
    rota = _get_rota(request, roster_id)
    with holding(rota):
        if not rota.unit.employees.exists():
            Employee.objects.bulk_create(
                Employee(unit=rota.unit, code=f"sample-{n:03}", name=f"Sample person {n:03}")
                for n in range(1, plan_of(rota).weeks + 1)
            )
            rota.unit.touch()
    return redirect("rota_roll_out", rota.pk)


@form_page
def save_as_pattern(request: HttpRequest, roster_id: int) -> HttpResponse:
    rota = _get_rota(request, roster_id)
    units = pattern_units(plannable_units(request))
    form = PatternForm(rota, units, has_anywhere(request.user, Need.ADMINISTER), _posted(request))
    if form.is_valid():
        shifts = rota.unit.shift_types.in_bulk()
        try:
            weeks = [
                [it and shifts[it.shift] for it in week] for week in rolling_out.weeks_of(rota)
            ]
            with transaction.atomic():
                unit = form.cleaned_data["unit"] or _unit_for_patterns(request, rota.unit)
                pattern = save_pattern(unit, form.cleaned_data["name"], weeks, rota.start.weekday())
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"“{pattern}” is in the library of {unit}.")
            return redirect("patterns_edit", unit.pk, pattern.pk)
    return _page(request, "save_as_pattern", rota, form)


def _unit_for_patterns(request: HttpRequest, like: Unit) -> Unit:
    suffix = " (patterns)"
    unit = Unit.objects.create(
        name=like.name[: NAME_LENGTH - len(suffix)] + suffix,
        kind=Unit.Kind.PATTERNS,
        time_zone=like.time_zone,
        first_weekday=like.first_weekday,
        country=like.country,
    )
    add_preset(unit, site_kind(unit.kind).first_preset)
    unit.memberships.create(user_id=cast(int, request.user.pk), role=Role.ADMINISTRATOR)
    return unit
