"""What tests and benchmarks do inside a served site, through `ServedSite.call`."""

from types import SimpleNamespace

from django.conf import settings
from django.contrib.auth.models import Group, User
from django.test import Client

from planning import changes
from planning.importing import import_scenario
from planning.models import Employee, Roster, RosterCell
from solvers import runs, timing
from solvers.engine.examples import EXAMPLES
from solvers.models import Part, Run
from solvers.presence import live_workers
from solvers.sending import send_part, send_run

CSRF_TOKEN = "t" * 32


def start_run(scenario, seconds, algorithm="annealing", **options):
    return runs.start_run(scenario, seconds=seconds, algorithm=algorithm, **options).pk


def run_and_parts(run_id):
    run = Run.objects.defer("scenario_json").get(pk=run_id)
    return run, list(Part.objects.filter(run=run_id, stage__gt=0).defer("scenario_json"))


def run_summary(run_id):
    """The same as plain objects, for callers that have not set Django up."""
    run, parts = run_and_parts(run_id)
    return _plain(run, is_active=run.is_active), list(map(_plain, parts))


def _plain(row, **more):
    return SimpleNamespace(**{**vars(row), "_state": None, **more})


def age_run(run_id, seconds):
    Run.objects.filter(pk=run_id).update(heartbeat_at=timing.ago(seconds))


def stop_run(run_id):
    Run.objects.get(pk=run_id).request_stop()


def send_again(run_id):
    send_run(run_id)
    for part in Run(pk=run_id).parts.all():
        send_part(part)


def worker_names():
    return [worker.name for worker in live_workers()]


def add_roster(example="sample-ward", **options):
    return import_scenario(EXAMPLES[example].build(0, **options)).pk


def optimise_roster(roster_id, seconds, algorithm="annealing"):
    roster = Roster.objects.get(pk=roster_id)
    return changes.optimise(roster, seconds, 0, algorithm, None).run_id


def roster_state(roster_id):
    """Its revision, how many changes are on record, and the shift type of each cell."""
    roster = Roster.objects.get(pk=roster_id)
    cells = RosterCell.objects.filter(roster=roster).values_list("employee", "day", "shift_type")
    return roster.revision, roster.changes.count(), {cell[:2]: cell[2] for cell in cells}


def roster_axes(roster_id):
    """The ids of its people and of its shift types, and its first day."""
    roster = Roster.objects.get(pk=roster_id)
    people = list(roster.employees().values_list("pk", flat=True))
    return people, list(roster.unit.shift_types.values_list("pk", flat=True)), roster.start


def delete_employee(employee_id):
    Employee.objects.get(pk=employee_id).delete()


def add_account(name):
    return User.objects.get_or_create(username=name, is_superuser=True)[0]


def add_group(name):
    """Returns the names of all. The oldest schema has groups too."""
    Group.objects.create(name=name)
    return list(Group.objects.order_by("pk").values_list("name", flat=True))


def add_planner(name, roster_id):
    user = User.objects.create(username=name)
    user.memberships.create(unit=Roster.objects.get(pk=roster_id).unit, role="planner")
    return user


def sign_in(name="planner", roster_id=None):
    """The headers of a request by an administrator, or by a new planner of that roster's unit."""
    client = Client()
    client.force_login(add_planner(name, roster_id) if roster_id else add_account(name))
    session = client.cookies[settings.SESSION_COOKIE_NAME]
    cookies = f"{session.key}={session.value}; {settings.CSRF_COOKIE_NAME}={CSRF_TOKEN}"
    return {"Cookie": cookies, "X-CSRFToken": CSRF_TOKEN, "Content-Type": "application/json"}
