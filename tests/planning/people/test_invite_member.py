from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from planning.forms.members import NewAccountForm
from planning.models import Unit

ACCOUNT = {"username": "new", "password1": "a long password", "password2": "a long password"}


@pytest.fixture
def invite(ward):
    return lambda **form: ward.as_["administrator"].post(ward.url("members"), form)


def test_a_link_makes_an_account_once(ward, invite, mailed):
    employee = ward.unit.employees.create(code="d")
    mails = mailed(lambda: invite(role="employee", employee=employee.pk, email="new@example.org"))
    link, visitor = mails["new"].split()[-1], Client()
    assert link.split("/")[-2] not in str(list(ward.unit.invitations.values()))
    assert visitor.post(link, ACCOUNT, follow=True).redirect_chain[-1][0] == ward.url("own_shifts")
    assert (employee.membership.user.username, employee.membership.role) == ("new", "employee")
    assert Client().post(link, ACCOUNT | {"username": "second"}).status_code == 404


def test_an_account_that_exists_can_join(ward, invite, django_user_model):
    user, client = django_user_model.objects.create_user("elsewhere"), Client()
    client.force_login(user)
    link = invite(role="approver").context["link"]
    assert "Join as elsewhere" in client.get(link).text
    assert not user.memberships.exists()
    client.post(link)
    assert user.memberships.get().role == "approver"


def test_a_member_keeps_their_role_and_the_link_stays_good(ward, invite):
    ward.as_["a"].post(invite(role="administrator").context["link"])
    assert ward.users["a"].memberships.get().role == "employee"
    assert ward.unit.invitations.count() == 1


def test_an_old_or_revoked_link_is_refused(ward, invite):
    old, revoked = (invite(role="planner").context["link"] for _ in range(2))
    first, second = ward.unit.invitations.all()
    first.created_at = timezone.now() - timedelta(15)
    first.save()
    ward.as_["administrator"].post(ward.url("invitation_revoke", second.pk))
    assert [Client().post(link, ACCOUNT).status_code for link in (old, revoked)] == [404, 404]


def test_an_employee_needs_a_free_row_of_this_unit(ward, invite):
    stranger = Unit.objects.create(name="Other").employees.create(code="x")
    for employee in ("", ward.employee("a").pk, stranger.pk):
        assert "employee" in invite(role="employee", employee=employee).context["form"].errors


def test_the_last_administrator_stays(ward):
    own, client = ward.users["administrator"].memberships.get(), ward.as_["administrator"]
    assert (
        "needs an administrator"
        in client.post(ward.url("member", own.pk), {"role": "planner"}).text
    )
    client.post(ward.url("member_remove", own.pk))
    assert ward.users["administrator"].memberships.get().role == "administrator"


def test_a_removed_member_is_out_at_once(ward):
    ward.as_["administrator"].post(
        ward.url("member_remove", ward.users["planner"].memberships.get().pk)
    )
    assert ward.as_["planner"].get(ward.roster.get_absolute_url()).status_code == 404


def test_whoever_creates_a_unit_administers_it(ward):
    form = {"name": "New", "time_zone": "UTC", "first_weekday": 0}
    assert ward.as_["administrator"].post(reverse("unit_add"), form, follow=True).status_code == 200
    assert Unit.objects.get(name="New").memberships.get().role == "administrator"


def test_no_other_link_for_an_employee_outlives_the_one_that_was_used(ward, invite):
    employee = ward.unit.employees.create(code="d")
    first, _ = (invite(role="employee", employee=employee.pk).context["link"] for _ in range(2))
    Client().post(first, ACCOUNT)
    assert not ward.unit.invitations.exists()


def test_names_must_differ_by_more_than_case(db, django_user_model):
    django_user_model.objects.create_user("Émile")
    assert list(NewAccountForm(ACCOUNT | {"username": "émile"}).errors) == ["username"]


def test_a_username_is_measured_as_it_will_be_stored(db):
    form = NewAccountForm(ACCOUNT | {"username": "\N{LATIN SMALL LIGATURE FI}" * 100})
    assert "at most 150 characters" in form.errors["username"][0]
