from datetime import date

from django.urls import reverse

from planning.models import Absence
from solvers.engine.formats import read_problem


def download(client, roster):
    response = client.get(reverse("export_scenario", args=[roster.pk]))
    return read_problem([("ward.json", response.content)])


def test_the_file_holds_the_unit_and_the_roster(signed_in_client, approved, ward, schedule):
    problem = download(signed_in_client, approved)
    assert (problem.scenario, problem.schedule) == (ward, schedule)


def test_records_far_from_the_period_are_included(signed_in_client, draft):
    Absence.objects.update(day=date(2031, 1, 1))
    assert download(signed_in_client, draft).scenario.absences[0].day == date(2031, 1, 1)
