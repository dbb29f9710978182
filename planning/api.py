"""The JSON API. A token stands for its owner, with the roles that they have at that moment."""

from collections.abc import Callable
from datetime import date, datetime
from functools import wraps
from typing import Annotated, Any, Literal

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI, Query, Schema, Status
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.operation import Operation
from ninja.security import HttpBearer
from pydantic import Field

from planning.exports.handout import Handout
from planning.forms.exports import LARGEST_ID
from planning.models import ApprovedRevision, Roster
from planning.models.people import ApiRun, digest_of
from planning.revisions import approved_revision
from planning.roles.powers import Need, has_anywhere
from planning.views.access import units_of
from solvers.engine import InputError, Scenario, Schedule
from solvers.engine.formats import read_problem
from solvers.engine.formats.scenario_file import cell_entry
from solvers.engine.kinds import planning_kind
from solvers.engine.limits import MAX_SEED
from solvers.models import Run
from solvers.runs import MAX_SECONDS, TooManyRuns, start_run

MAX_BODY = 50 * 2**20
SCENARIO_BODY = {
    "required": True,
    "description": "A scenario file, as `manage.py example` prints one. Its roster is the start.",
    "content": {"application/json": {"schema": {"type": "object"}}},
}
Grid = dict[str, list[str | dict[str, Any]]]


class Token(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        user = User.objects.filter(api_tokens__digest=digest_of(token), is_active=True).first()
        if user and not has_anywhere(user, Need.REVIEW):
            raise HttpError(
                403, "This token's owner is no longer a planner, approver or administrator."
            )
        return user


class Problem(Schema):
    detail: str


REFUSALS = {frozenset({400, 401, 403, 404}): Problem}


class RunState(Schema):
    id: int
    state: Literal["queued", "compiling", "running", "done", "failed"] = Field(
        description="The last two are final. A stopped run is done."
    )
    message: str = Field(description="Why it waits, failed or has no roster; else empty")
    progress: float = Field(description="From 0 to 1")
    penalty: float | None = Field(description="Of the best roster so far")
    legal: bool = Field(description="Whether that roster has no hard breach")
    bound: float | None = Field(description="No legal roster has a lower penalty")
    roster: Grid | None = Field(description="Once the run has ended: cells as in a scenario file")


class RosterSummary(Schema):
    id: int
    unit_id: int
    unit: str = Field(description="The unit's name")
    name: str
    kind: str = Field(description="Of planning, as in a scenario file")
    start: date
    days: int
    revision: int
    approved_at: datetime


class Shift(Schema):
    employee: str = Field(description="The id, as in the keys of `roster`")
    name: str = Field(description="The employee's")
    day: date
    shift: str = Field(description="The shift type's code")
    skill: str | None
    duty: str | None
    start: datetime
    end: datetime
    minutes: int = Field(description="Worked, without unpaid breaks")


class ApprovedRoster(RosterSummary):
    roster: Grid = Field(description="Cells as in a scenario file")
    shifts: list[Shift] = Field(description="Empty for a cyclic rota, which has no dates")


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their methods after it, so it holds no module's name."""
        return operation.view_func.__name__

    @property
    def urls(self) -> Any:
        patterns: Any
        patterns, *names = super().urls
        for pattern in patterns:
            pattern.callback = _naming_methods(pattern.callback)
        return patterns, *names


def _naming_methods(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Ninja refuses a method in plain text, and has no handler for that."""

    @wraps(view)
    def answer(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code != 405:
            return response
        detail = f"This address takes {response['Allow']}, not {request.method}."
        return JsonResponse({"detail": detail}, status=405, headers={"Allow": response["Allow"]})

    return answer


api = Api(
    title="Shiftloom",
    version="1",
    description="Make a token on your account page, and send it as `Authorization: Bearer TOKEN`.",
    auth=Token(),
    urls_namespace="api",
)


@api.exception_handler(InputError)
def bad_input(request: HttpRequest, error: Exception) -> HttpResponse:
    status = 429 if isinstance(error, TooManyRuns) else 400
    return api.create_response(request, {"detail": str(error)}, status=status)


@api.exception_handler(ValidationError)
def bad_parameter(request: HttpRequest, error: Any) -> HttpResponse:
    causes = "; ".join(f"{one['loc'][-1]}: {one['msg']}" for one in error.errors)
    return api.create_response(request, {"detail": causes}, status=400)


@api.exception_handler(AuthenticationError)
def no_token(request: HttpRequest, error: Exception) -> HttpResponse:
    detail = "Send a token that has not been revoked, as “Authorization: Bearer TOKEN”."
    response = api.create_response(request, {"detail": detail}, status=401)
    response["WWW-Authenticate"] = "Bearer"
    return response


@api.post(
    "runs",
    response={201: RunState, 413: Problem, 429: Problem, **REFUSALS},
    tags=["Runs"],
    openapi_extra={"requestBody": SCENARIO_BODY},
)
def submit_scenario(
    request: Any,
    seconds: Annotated[
        float, Query(gt=0, le=MAX_SECONDS, allow_inf_nan=False, description="The time limit")
    ] = 30,
    seed: Annotated[int, Query(ge=0, le=MAX_SEED)] = 0,
    algorithm: Annotated[str, Query(description="As for `solve --algorithm`")] = "auto",
) -> Status[RunState]:
    """Starts optimising. For planners and administrators."""
    if not has_anywhere(request.auth, Need.PLAN):
        raise HttpError(403, "Only planners and administrators can start a run.")
    if len(body := request.read(MAX_BODY + 1)) > MAX_BODY:
        raise HttpError(413, f"A scenario can be at most {MAX_BODY // 2**20} MB.")
    problem = read_problem([("The scenario", body)])
    planning_kind(problem.scenario.kind).check_algorithm(algorithm)
    with transaction.atomic():
        run = start_run(problem.scenario, problem.schedule, seconds, seed, algorithm)
        ApiRun.objects.create(run=run, user=request.auth)
    return Status(201, _state(run))


@api.get("runs/{int:run_id}", response={200: RunState, **REFUSALS}, tags=["Runs"])
def follow_run(request: Any, run_id: int) -> RunState:
    """A run that you submitted."""
    return _state(_own_run(request.auth, run_id))


@api.post("runs/{int:run_id}/stop", response={200: RunState, **REFUSALS}, tags=["Runs"])
def stop_run(request: Any, run_id: int) -> RunState:
    """The run ends within moments, and keeps its best roster."""
    run = _own_run(request.auth, run_id)
    run.request_stop()
    return _state(run)


@api.get("rosters", response={200: list[RosterSummary], **REFUSALS}, tags=["Rosters"])
def list_rosters(request: Any) -> list[dict[str, Any]]:
    """The latest approved revision of each roster in your units."""
    revisions = ApprovedRevision.objects.filter(
        roster__unit__in=units_of(request.auth, Need.REVIEW)
    )
    fields = "number", "approved_at", "roster__unit__name"
    fields_of_roster = (f"roster__{field}" for field in ("name", "kind", "start", "days"))
    ordered = revisions.select_related("roster__unit").only(*fields, *fields_of_roster)
    return list(
        {one.roster_id: _summary(one) for one in ordered.order_by("roster_id", "number")}.values()
    )


@api.get("rosters/{int:roster_id}", response={200: ApprovedRoster, **REFUSALS}, tags=["Rosters"])
def fetch_roster(
    request: Any, roster_id: int, revision: Annotated[int | None, Query(ge=1, le=LARGEST_ID)] = None
) -> dict[str, Any]:
    """An approved revision: the latest, unless one is named."""
    rosters = Roster.objects.filter(unit__in=units_of(request.auth, Need.REVIEW))
    if (roster := rosters.filter(pk=roster_id).first()) is None:
        raise HttpError(404, f"Your units have no roster {roster_id}.")
    if (approved := approved_revision(roster, revision)) is None:
        raise HttpError(404, "This roster has no such approved revision.")
    handout = Handout.of_revision(approved)
    shifts = [] if handout.is_rota else _shifts(handout.scenario, handout.schedule)
    return _summary(approved) | {"roster": _grid(handout.schedule), "shifts": shifts}


def _own_run(user: User, run_id: int) -> Run:
    run = Run.objects.defer(*Run.BULKY_FIELDS).filter(pk=run_id, api_run__user=user).first()
    if run is None:
        raise HttpError(404, f"You have no run {run_id}.")
    return run


def _state(run: Run) -> RunState:
    best = None if run.is_active else run.best
    fields = {name: getattr(run, name) for name in RunState.model_fields if name != "roster"}
    return RunState(**fields, roster=_grid(best) if best else None)


def _grid(schedule: Schedule) -> Grid:
    return {
        id_: msgspec.to_builtins(list(map(cell_entry, row))) for id_, row in schedule.rows.items()
    }


def _summary(revision: ApprovedRevision) -> dict[str, Any]:
    roster = revision.roster
    own = {name: getattr(roster, name) for name in ("id", "unit_id", "kind", "start", "days")}
    return own | {
        "name": str(roster),
        "unit": roster.unit.name,
        "revision": revision.number,
        "approved_at": revision.approved_at,
    }


def _shifts(scenario: Scenario, schedule: Schedule) -> list[Shift]:
    timeline, shifts = scenario.timeline, []
    for employee in scenario.staff:
        for day, cell in enumerate(schedule.rows[employee.id]):
            if cell.shift:
                work = timeline.work(day, cell)
                shifts.append(
                    Shift(
                        employee=employee.id,
                        name=employee.label,
                        day=timeline.date(day),
                        shift=cell.shift,
                        skill=cell.skill,
                        duty=cell.duty,
                        start=timeline.moment(work.start),
                        end=timeline.moment(work.end),
                        minutes=work.minutes,
                    )
                )
    return shifts
