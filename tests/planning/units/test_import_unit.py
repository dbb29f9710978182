import csv

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from msgspec.structs import replace

from planning.models import Roster, Unit
from planning.scenarios import build_scenario, build_schedule
from solvers.engine import Schedule, evaluate, records
from solvers.engine.formats import read_problem, read_roster, write_scenario
from tests.planning.units.ward import SCENARIO, SCHEDULE, works

pytestmark = pytest.mark.django_db


def upload(client, *files):
    sent = [SimpleUploadedFile(name, content) for name, content in files]
    return client.post(reverse("unit_import"), {"upload": sent})


def test_a_unit_and_its_roster_survive_export_and_import(signed_in_client, roster):
    exported = signed_in_client.get(reverse("export_scenario", args=[roster.pk])).getvalue()
    response = upload(signed_in_client, ("ward.json", exported))
    copy = Roster.objects.exclude(pk=roster.pk).get()
    assert response.url == copy.get_absolute_url()
    assert copy.unit != roster.unit
    assert build_scenario(copy, complete=True) == SCENARIO
    assert build_schedule(copy, SCENARIO) == SCHEDULE


def test_a_lock_stands_where_the_roster_differs(signed_in_client):
    upload(signed_in_client, ("ward.json", write_scenario(SCENARIO, Schedule.of(SCENARIO))))
    schedule = build_schedule(Roster.objects.get(), SCENARIO)
    assert schedule == Schedule.of(SCENARIO, [works("a", 0, "E")])


def test_a_nameless_scenario_is_named_after_its_file(signed_in_client):
    upload(signed_in_client, ("Ward 4.json", write_scenario(replace(SCENARIO, name=""))))
    assert Unit.objects.get().name == "Ward 4"


def test_a_damaged_file_names_its_line_and_imports_nothing(signed_in_client):
    content = write_scenario(SCENARIO).replace(b'"preferred": 4', b'"preferred": "many"')
    line = content[: content.index(b"many")].count(b"\n") + 1
    response = upload(signed_in_client, ("ward.json", content))
    assert f"ward.json, line {line}" in response.text
    assert not Unit.objects.exists()


def test_a_failure_halfway_leaves_nothing_behind(signed_in_client):
    absence = records.Absence(employee="a", day=SCENARIO.start, reason="x" * 201)
    content = write_scenario(replace(SCENARIO, absences=(absence,)))
    assert "longer than 200 characters" in upload(signed_in_client, ("w.json", content)).text
    assert not Unit.objects.exists()


@pytest.mark.parametrize("files", [[], [("empty.txt", b"")], [("photo.png", b"\x89PNG\0\0")]])
def test_what_is_no_scenario_is_refused(signed_in_client, files):
    assert upload(signed_in_client, *files).context["form"].errors["upload"]
    assert not Unit.objects.exists()


def inrc2_files(case):
    name, history, weeks = case.split("_")
    stems = [f"Sc-{name}", f"H0-{name}-{history}", *(f"WD-{name}-{n}" for n in weeks.split("-"))]
    return [f"{name}/{stem}.txt" for stem in stems]


@pytest.mark.parametrize(("benchmark", "step"), [("curtois", 2), ("inrc1", 7), ("inrc2", 7)])
def test_public_rosters_score_as_in_their_file(signed_in_client, reference_data, benchmark, step):
    folder = reference_data / "benchmarks" / benchmark
    cases = list(csv.DictReader((folder / "expected.csv").read_text().splitlines()))[::step]
    assert len(cases) > 4
    for case in cases:
        paths = inrc2_files(case["case"]) if "case" in case else [case["instance"]]
        files = [((folder / path).name, (folder / path).read_bytes()) for path in paths]
        assert upload(signed_in_client, *files).status_code == 302
        imported = build_scenario(Roster.objects.latest("pk"))
        schedule = read_roster("roster.csv", (folder / case["roster"]).read_bytes(), imported)
        found = evaluate(imported, schedule)
        assert (found.hard, found.penalty) == (int(case["hard"]), int(case["penalty"]))
        assert found == evaluate(read_problem(files).scenario, schedule)


def test_the_largest_instance_is_inserted_in_bulk(
    signed_in_client, reference_data, django_assert_max_num_queries
):
    content = (reference_data / "benchmarks/curtois/Instance24.txt").read_bytes()
    with django_assert_max_num_queries(400):
        upload(signed_in_client, ("Instance24.txt", content))
    scenario = read_problem([("Instance24.txt", content)]).scenario
    imported = build_scenario(Roster.objects.get())
    assert (len(imported.employees), imported.days) == (150, 364)
    assert imported == replace(scenario, name=imported.name)
