"""Small generated units of every kind, which together put rows into every table of Shiftloom's."""

from datetime import timedelta
from functools import cache
from random import Random

from django.apps import apps
from django.contrib.auth.models import User
from msgspec.structs import replace

from planning import changes, models, versions
from planning.importing import import_scenario
from planning.kinds.rota.rolling_out import roll_out
from planning.models.people import digest_of
from planning.run_results import CellValue
from planning.self_service import approval, swaps
from roster_site.backups.schema import FLEETING
from solvers import tasks
from solvers.engine import (
    Absence,
    Assignment,
    Contract,
    Demand,
    Employee,
    Holiday,
    Schedule,
    Supplement,
)
from solvers.engine.kinds.rota.records import ShiftTotal
from solvers.engine.rules import catalogue
from tests.solvers.engine.kinds.test_rules_at_their_limits import BUILDERS
from tests.solvers.engine.search.random_scenarios import random_scenario

PASSWORD = "a long password"
TOKEN = "a sample token"
FEED = "a-sample-feed"
PLAIN_KINDS = ("shifts", "rota")  # whose cells need no more than a shift
KINDS = {
    "shifts": lambda random, rules: random_scenario(random, rules, (3, 3), (14, 14)),
    **BUILDERS,
}


@cache
def sample_scenario(kind):
    """It has one of every rule that its kind takes."""
    drawn = (KINDS[kind](Random(seed), list(catalogue(kind).values())) for seed in range(1000))
    scenario = next(filter(_has_everything, drawn))
    if kind == "rota":
        total = ShiftTotal(shift=scenario.shift_types[0].code, count=2)
        scenario = replace(scenario, rota=replace(scenario.rota, shift_counts=(total,)))
    if kind == "shifts":
        scenario = _with_rare_values(scenario)
    return replace(scenario, name=f"Generated sample: {kind}")


def _with_rare_values(scenario):
    """Those that the random scenarios leave at their defaults."""
    day, retired = scenario.start, {"name": "Retired", "archived": True}
    more = {
        "skills": "retired",
        "archived_skills": "retired",
        "shift_types": replace(scenario.shift_types[0], code="R", colour="#1f77b4", **retired),
        "contracts": Contract(**retired),
        "employees": Employee(id="retired", team="Sample team", leaves=day, **retired),
        "holidays": Holiday(day=day + timedelta(12), name="Sample holiday"),
        "supplements": Supplement(name="Sunday", percent=50.5, weekdays=(6,), holidays=True),
        "demand": Demand(shift=scenario.shift_types[0].code, day=day, preferred=1, over_weight=3),
        "absences": Absence(employee="retired", day=day, reason="Sample course"),
    }
    fields = {name: (*getattr(scenario, name), item) for name, item in more.items()}
    return replace(scenario, country="DE-BY", **fields)


def _has_everything(scenario):
    if plan := scenario.within_day:
        needs = [plan.windows, plan.targets, plan.pool, plan.pins, plan.day_starts, plan.closes]
        links = ("skills", "assigned", "qualified")
        return all(needs) and all(any(getattr(t, link) for t in plan.tasks) for link in links)
    if plan := scenario.patterns:
        return any(terms.locked_pattern and terms.accepts for terms in plan.people)
    if scenario.kind == "duties":
        return any(duty.skills for duty in scenario.duties)
    return scenario.locks and len(scenario.staff) > 1


def unsearched(scenario):
    """The locks, and for the plain kinds the first shift every other day."""
    cells = [
        Assignment(employee=person.id, day=day, shift=scenario.shift_types[0].code)
        for number, person in enumerate(scenario.staff)
        for day in scenario.dates[number % 2 :: 2]
        if scenario.kind in PLAIN_KINDS
    ]
    return Schedule.of(scenario, [*cells, *scenario.locks])


def kept_models():
    found = apps.get_models(include_auto_created=True)
    return {it._meta.label_lower: it for it in found if it._meta.label_lower not in FLEETING}


def fill(schedule_for=unsearched):
    """Each roster is approved and reopened. Returns the one of shifts, which has the most."""
    user = User.objects.create_superuser("planner", password=PASSWORD)
    rosters = {}
    for kind in KINDS:
        scenario = sample_scenario(kind)
        roster = rosters[kind] = import_scenario(scenario, schedule_for(scenario))
        roster.unit.memberships.create(user=user, role="planner")
        changes.approve(roster, roster.revision, 10**6, user.pk)
        changes.reopen(roster, user.pk)
        changes.rename(roster, "Sample draft", user.pk)
    _add_people(rosters["shifts"], user)
    _add_work(rosters["shifts"], user)
    _add_to_rota(rosters["rota"], user)
    empty = [label for label, model in kept_models().items() if not model._base_manager.exists()]
    empty = [label for label in empty if label.startswith(("planning.", "solvers."))]
    assert not empty, f"No rows in {empty}"
    return rosters["shifts"]


def _add_people(roster, planner):
    unit, (one, other, *_) = roster.unit, roster.employees()
    account = User.objects.create_user("employee", "employee@example.org")
    unit.memberships.create(user=account, role="employee", employee=one, feed_secret=FEED)
    unit.invitations.create(employee=other, email="other@example.org", digest=digest_of("invited"))
    unit.request_periods.create(first=roster.start, last=roster.end, deadline=roster.start)
    one.leave_requests.create(first=roster.start, last=roster.end, reason="Zoë's “course”\n病棟")
    planner.api_tokens.create(name="Sample", digest=digest_of(TOKEN))
    offer = models.people.SwapOffer(roster=roster, employee=one, colleague=other, day=roster.start)
    swap = swaps.Swap.of(offer)
    offer.cells, offer.terms = swap.stored_cells(), swap.terms()
    offer.save()


def _add_work(roster, user):
    unit, person = roster.unit, roster.employees().first()
    changes.set_note(roster, person.pk, roster.start, "A sample note", "", user.pk)
    versions.save_version(roster, "A sample version", user.pk)
    was = roster.cells.filter(shift_type__isnull=False, locked=False).earliest("pk")
    changes.edit_cells(roster, [CellValue(was.employee_id, was.day, locked=True)], None, user.pk)
    run = changes.optimise(roster, 0.05, 2**32 - 1, "annealing", user.pk).run
    tasks.optimise(run.pk)
    if roster.runs.get().is_open:  # unless it found nothing to change
        changes.accept_proposal(roster, run.pk, user.pk)
    models.people.ApiRun.objects.create(run=run, user=user)
    approval.submit(roster, user, "A sample comment", "")
    unit.sheet_matches.create(kind="employee", text="sample no. 1", employee=person)
    upload = {"name": "sample.xls", "content": bytes(range(256))}
    models.sheets.SheetUpload.objects.create(unit=unit, user=user, **upload)


def _add_to_rota(rota, user):
    person = models.Employee.objects.create(unit=rota.unit, code="sample pilot")
    dated = models.Roster(unit=rota.unit, start=rota.start + timedelta(7), days=7)
    roll_out(rota, dated, {person: 1}, user.pk)
