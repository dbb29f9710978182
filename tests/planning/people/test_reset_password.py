import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.cache import cache
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from planning.models import Unit

PASSWORD = "a new long password"


def choose_password(link):
    client = Client()
    page = client.get(link, follow=True)
    if page.context["validlink"]:
        client.post(
            page.redirect_chain[-1][0], {"new_password1": PASSWORD, "new_password2": PASSWORD}
        )
    return page.context["validlink"]


def sign_in(password, name="the-a", address="127.0.0.1"):
    return (
        Client(REMOTE_ADDR=address)
        .post(reverse("login"), {"username": name, "password": password})
        .status_code
    )


def set_password(user):
    user.set_password("the old password")
    user.save()


def test_by_mail_once_and_not_too_often(ward, mailed, settings):
    settings.SITE_URL = "http://testserver:81"
    cache.clear()
    set_password(ward.users["a"])

    def ask():
        Client().post(reverse("password_reset"), {"email": "a@example.org"})

    link = re.search(r"http://testserver:81\S+", mailed(ask)["a"])[0]
    assert mailed(ask) == {}
    assert [choose_password(link), choose_password(link), sign_in(PASSWORD)] == [True, False, 302]


def test_without_mail_an_administrator_makes_the_link(ward):
    assert "sends no mail" in Client().get(reverse("password_reset")).text
    address = ward.url("member_reset_link", ward.users["a"].memberships.get().pk)
    ward.users["a"].api_tokens.create(name="Payroll", digest="0")
    assert [sign_in("a guess") for _ in range(5)][-1] == 429
    assert choose_password(ward.as_["administrator"].post(address).context["link"])
    assert not ward.users["a"].api_tokens.exists()
    assert sign_in(PASSWORD) == 302


def test_no_link_opens_a_unit_that_its_maker_does_not_administer(ward):
    address = ward.url("member_reset_link", ward.users["a"].memberships.get().pk)
    Unit.objects.create(name="Other").memberships.create(user=ward.users["a"], role="planner")
    page = ward.as_["administrator"].post(address, follow=True).text
    assert "also belongs to a unit that you do not administer" in page
    assert "/accounts/reset/" not in page


def test_guessing_pauses_one_account_for_a_while(ward):
    set_password(ward.users["a"])
    set_password(ward.users["b"])
    assert [sign_in("a guess") for _ in range(5)] == [200] * 4 + [429]
    assert [sign_in("the old password", name) for name in ("the-a", "the-b")] == [429, 302]
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=6))
    assert sign_in("the old password") == 302


@pytest.mark.parametrize(
    ("name", "address", "failures"), [("planner", "192.0.2.1", 19), ("another", "127.0.0.1", 99)]
)
def test_guesses_add_up_over_addresses_and_over_accounts(user, name, address, failures):
    AccessAttempt.objects.create(username=name, ip_address=address, failures_since_start=failures)
    assert sign_in("a long password", "planner") == 302
    AccessAttempt.objects.update(failures_since_start=failures + 1)
    assert sign_in("a long password", "planner") == 429


def test_a_new_mail_address_needs_the_password(ward):
    user, client = ward.users["a"], Client()
    set_password(user)
    client.force_login(user)
    for password, kept in (("a guess", "a@example.org"), ("the old password", "new@example.org")):
        client.post(reverse("account"), {"email": "new@example.org", "password": password})
        user.refresh_from_db()
        assert user.email == kept
