"""What docs/architecture.md promises to keep. A later version may only add to these lists.

The fields of records and rules are those of the scenario file, which `tests/releases/` keeps.
"""

import dataclasses
import inspect
import json
import re
from pkgutil import resolve_name

import pytest
from django.core.management import get_commands, load_command_class
from django.urls import resolve

from planning.api import api
from solvers import engine
from solvers.engine import formats, rules
from solvers.engine.rules.presets import PRESETS
from tests.data_folders import CHECKOUT
from tests.solvers.commands.running import WEEK, run
from tests.solvers.engine.test_build_in_code import built_from_lists

# Under `solvers.engine`, with the parameters in their order.
CALLS = {
    "solve": "scenario stop seed params initial on_progress",
    "evaluate": "scenario schedule",
    "lock_conflicts": "scenario",
    "compile_kernels": "kind",
    "kernels_ready": "kind",
    "SolveParams": "algorithm workers",
    "MaxRuntime": "seconds",
    "MaxIterations": "iterations",
    "Cancelled": "is_cancelled",
    "FirstOf": "first others",
    "StoppingCriterion.progress": "self iterations",
    "Schedule.of": "scenario assignments",
    "Schedule.assignments": "self",
    "formats.read_problem": "files",
    "formats.read_roster": "name data scenario",
    "formats.write_scenario": "scenario schedule",
    "formats.grid_rows": "scenario schedule",
    "formats.list_rows": "scenario schedule",
    "formats.csv_bytes": "rows separator",
    "rules.presets.apply_preset": "scenario name",
}
ATTRIBUTES = {
    "": "OFF InputError Absence Assignment Cell Contract DayPlan Demand Duty Employee Holiday "
    "Pattern PatternPlan PatternTerms Pin Request Rota Segment ShiftTotal ShiftType ShiftWindow "
    "Supplement Task TaskTarget TimeDemand",
    "Scenario": "end dates staff",
    "Schedule": "start rows",
    "Result": "schedule evaluation bound iterations seconds",
    "Progress": "fraction seconds iterations penalty legal improved schedule bound",
    "Evaluation": "hard penalty by_rule findings cover workload",
    "Finding": "rule kind hard message penalty severity employees days shift skill by_locks cells",
    "Cover": "day shift skill assigned minimum preferred maximum",
    "Workload": "shifts worked_minutes leave_minutes contract_minutes pay",
    "formats.Problem": "scenario schedule format notes has_clock_times",
    "rules.Rule": "label sentence",
}
PRESET_NAMES = (
    "basic-ward eu-working-time dutch-hours-act port-pilots patterns-balanced patterns-demand "
    "duty-balance duty-transit basic-day task-equity"
)
FLAGS = {
    "serve": "port host no-worker",
    "worker": "name cores",
    "backup": "help",
    "restore": "replace",
    "compile_kernels": "kind",
    "solve": "seconds iterations seed workers algorithm rules start-from out layout json",
    "score": "roster rules json",
    "example": "seed trainees weeks",
    "read_sheet": "start dates sheet encoding",
}
SCORE_FIELDS = {  # besides those of shifts
    "shifts": "hard penalty by_rule findings",
    "rota": "shift_counts trainee_start_weeks unsupervised",
    "patterns": "demand_hours met_hours unmet_hours unmet_hours_before pattern_changes "
    "start_week_changes patterns",
    "duties": "duties unassigned",
    "within_day": "tasks tasks_assigned pool pool_used",
}
ROUTES = {
    "/": "home",
    "/health/": "health",
    "/units/1/": "unit",
    "/units/1/rosters/": "rosters",
    "/units/1/me/": "own_shifts",
    "/rosters/1/": "roster",
    "/rosters/1/export/pdf/": "export_pdf",
    "/rosters/1/export/employee-pages/": "export_employee_pages",
    "/rosters/1/export/xlsx/": "export_xlsx",
    "/rosters/1/export/csv/": "export_csv",
    "/rosters/1/export/calendar/": "export_calendar",
    "/rosters/1/export/scenario/": "export_scenario",
    "/calendars/secret.ics": "calendar_feed",
    "/api/v1/docs": "openapi-view",
    "/api/v1/openapi.json": "openapi-json",
}
API_CALLS = {  # with the operation's id and its parameters
    "post /api/v1/runs": "submit_scenario seconds seed algorithm",
    "get /api/v1/runs/{run_id}": "follow_run",
    "post /api/v1/runs/{run_id}/stop": "stop_run",
    "get /api/v1/rosters": "list_rosters",
    "get /api/v1/rosters/{roster_id}": "fetch_roster revision",
}
API_FIELDS = {
    "Problem": "detail",
    "RunState": "id state message progress penalty legal bound roster",
    "RosterSummary": "id unit_id unit name kind start days revision approved_at",
    "ApprovedRoster": "id unit_id unit name kind start days revision approved_at roster shifts",
    "Shift": "employee name day shift skill duty start end minutes",
}
VARIABLES = (
    "SHIFTLOOM_DATA SHIFTLOOM_URL SHIFTLOOM_PROXY SHIFTLOOM_SECRET_KEY DATABASE_URL EMAIL_URL "
    "CELERY_BROKER_URL SHIFTLOOM_MAIL_FROM SHIFTLOOM_MAX_RUNS SHIFTLOOM_KEEP_RUNS_DAYS "
    "SHIFTLOOM_SILENCE_SECONDS"
)


def gone(promised, present):
    return sorted(set(promised.split()) - set(present))


def in_engine(name):
    return resolve_name(f"solvers.engine.{name}".rstrip("."))


def test_python_names():
    for name, promised in CALLS.items():
        present = list(inspect.signature(in_engine(name)).parameters)
        assert present[: len(promised.split())] == promised.split(), name
    for name, promised in ATTRIBUTES.items():
        owner = in_engine(name)
        fields = dataclasses.fields(owner) if dataclasses.is_dataclass(owner) else ()
        assert gone(promised, [*dir(owner), *(field.name for field in fields)]) == [], name
    assert gone(PRESET_NAMES, PRESETS) == []


def test_whatever_is_exported_is_promised_and_documented():
    manual = (CHECKOUT / "docs" / "python.md").read_text(encoding="utf-8")
    exported = " ".join([*engine.__all__, *formats.__all__])
    assert gone(exported, re.findall(r"\w+", " ".join([*CALLS, *ATTRIBUTES, ATTRIBUTES[""]]))) == []
    assert gone(exported, re.findall(r"`(\w+)", manual)) == []


def test_a_rules_class_is_named_after_its_kind():
    for kind, rule in rules.KINDS.items():
        assert getattr(rules, kind.title().replace("_", ""), None) is rule, kind


@pytest.mark.parametrize("name", FLAGS)
def test_flags(name):
    usage = load_command_class(get_commands()[name], name).create_parser("", name).format_help()
    assert gone(FLAGS[name], re.findall(r"--([\w-]+)", usage)) == []


@pytest.mark.parametrize("kind", SCORE_FIELDS)
def test_json_of_score(kind, tmp_path, capsys):
    scenario, file = built_from_lists(kind), tmp_path / "scenario.json"
    file.write_bytes(formats.write_scenario(scenario, engine.Schedule.of(scenario)))
    printed = json.loads(run(capsys, "score", file, "--json").out)
    assert gone(f"{SCORE_FIELDS['shifts']} {SCORE_FIELDS[kind]}", printed) == []


def test_json_of_solve(capsys):
    printed = json.loads(run(capsys, "solve", WEEK, "--iterations", 1, "--json").out)
    assert gone(f"{SCORE_FIELDS['shifts']} bound iterations seconds roster", printed) == []
    assert gone("rule kind hard penalty message employees days", printed["findings"][0]) == []


def test_routes():
    assert {path: resolve(path).url_name for path in ROUTES} == ROUTES


def test_api():
    document = api.get_openapi_schema()
    for call, promised in API_CALLS.items():
        method, path = call.split()
        operation = document["paths"][path][method]
        names = [parameter["name"] for parameter in operation["parameters"]]
        assert gone(promised, [operation["operationId"], *names]) == [], call
    for name, promised in API_FIELDS.items():
        assert gone(promised, document["components"]["schemas"][name]["properties"]) == [], name


def test_environment_variables():
    readers = "roster_site/settings.py roster_site/environment.py solvers/engine/data_folder.py"
    source = "".join((CHECKOUT / name).read_text(encoding="utf-8") for name in readers.split())
    assert gone(VARIABLES, re.findall(r'\("([A-Z_]+)"', source)) == []
