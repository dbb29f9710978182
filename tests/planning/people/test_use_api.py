import pytest
from django.test import Client
from django.urls import reverse

from planning.models import Unit
from planning.models.people import ApiToken
from planning.scenarios import build_scenario
from solvers.engine.formats import write_scenario
from solvers.models import Run
from solvers.tasks import optimise


@pytest.fixture
def api(ward):
    def client_of(member):
        token = ward.as_[member].post(reverse("token_add"), {"name": "Payroll"}).context["link"]
        return Client(headers={"Authorization": f"Bearer {token}"}, enforce_csrf_checks=True)

    return client_of


def submit(client, ward, query="seconds=1", body=None):
    body = body or write_scenario(build_scenario(ward.roster))
    return client.post(f"/api/v1/runs?{query}", body, "application/json")


@pytest.mark.django_db(transaction=True)
def test_a_run_from_submission_to_its_roster(ward, api):
    client = api("planner")
    started = submit(client, ward)
    assert (started.status_code, started.json()["state"]) == (201, "queued")
    optimise(started.json()["id"])
    address = f"/api/v1/runs/{started.json()['id']}"
    run = client.get(address).json()
    assert (run["state"], run["legal"], len(run["roster"]["a"])) == ("done", True, 7)
    assert api("administrator").get(address).status_code == 404


def test_a_run_can_be_stopped_to_make_room(ward, api, settings):
    settings.MAX_RUNS = 1
    client = api("planner")
    run = submit(client, ward, "seconds=600").json()["id"]
    assert submit(client, ward).status_code == 429
    assert client.post(f"/api/v1/runs/{run}/stop").json()["state"] == "done"


def test_bad_input_starts_nothing(ward, api):
    client = api("planner")
    for query, body, cause in [
        ("", b'{"format": ', "line 1: damaged JSON"),
        ("algorithm=magic", None, "no algorithm 'magic'"),
        ("seconds=1e9", None, "seconds: Input should be less than or equal to 86400"),
        ("seconds=nan", None, "seconds"),
    ]:
        response = submit(client, ward, query, body)
        assert (response.status_code, Run.objects.count()) == (400, 0)
        assert cause in response.json()["detail"]


def test_only_approved_rosters_of_ones_own_units(ward, api):
    client, address = api("approver"), f"/api/v1/rosters/{ward.roster.pk}"
    assert (client.get("/api/v1/rosters").json(), client.get(address).status_code) == ([], 404)
    ward.approve()
    assert [one["revision"] for one in client.get("/api/v1/rosters").json()] == [1]
    roster = client.get(address).json()
    assert roster["roster"]["b"] == ["N", "", "", "E", "N", "", ""]
    assert roster["shifts"][0]["start"] == f"{ward.day(0)}T07:00:00Z"
    assert submit(client, ward).status_code == 403
    ward.users["approver"].memberships.update(unit=Unit.objects.create(name="Other"))
    assert (client.get("/api/v1/rosters").json(), client.get(address).status_code) == ([], 404)
    ward.users["approver"].memberships.all().delete()
    assert client.get("/api/v1/rosters").status_code == 403
    assert "Revoke" in ward.as_["approver"].get(reverse("account")).text
    assert "not found" in client.get("/api/v1/nothing").json()["detail"]
    wrong = client.get("/api/v1/runs")
    assert (wrong.status_code, wrong["Allow"]) == (405, "POST")
    assert wrong.json() == {"detail": "This address takes POST, not GET."}


def test_every_operation_needs_a_token_that_is_still_good(ward, api):
    revoked = api("planner")
    ward.as_["planner"].post(reverse("token_delete", args=[ApiToken.objects.get().pk]))
    paths = Client().get("/api/v1/openapi.json").json()["paths"]
    names = [one["operationId"] for methods in paths.values() for one in methods.values()]
    assert names == ["submit_scenario", "follow_run", "stop_run", "list_rosters", "fetch_roster"]
    for path, methods in paths.items():
        address = path.format(run_id=1, roster_id=ward.roster.pk)
        for client in (Client(), revoked, ward.as_["administrator"]):
            assert {getattr(client, method)(address).status_code for method in methods} == {401}
