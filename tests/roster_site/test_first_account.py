from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client
from django.urls import reverse

pytestmark = pytest.mark.django_db


def create(client, username, again="a long password"):
    form = {"username": username, "password1": "a long password", "password2": again}
    return client.post(reverse("first_account"), form)


def test_the_first_visit_asks_for_an_account(client):
    assert "Create the first account" in client.get("/", follow=True).text


def test_the_first_account_is_signed_in_at_once(client):
    assert create(client, "planner").url == reverse("home")
    assert client.get(reverse("home")).status_code == 200
    assert User.objects.get().check_password("a long password")


def test_a_mistyped_password_is_marked_and_the_name_is_kept(client):
    page = create(client, "planner", again="another password").text
    assert 'value="planner"' in page
    assert 'aria-invalid="true"' in page
    assert not User.objects.exists()


def test_there_is_no_second_first_account(client, user):
    assert create(client, "latecomer").url == reverse("login")
    assert list(User.objects.all()) == [user]


@pytest.mark.django_db(transaction=True)
def test_of_two_visitors_at_once_only_one_gets_an_account(monkeypatch):
    both_validated, save = Barrier(2, timeout=10), UserCreationForm.save

    def save_together(form, commit):
        both_validated.wait()
        return save(form, commit)

    def visit(username):
        try:
            return create(Client(), username).url
        finally:
            connection.close()

    monkeypatch.setattr(UserCreationForm, "save", save_together)
    with ThreadPoolExecutor(2) as visitors:
        destinations = set(visitors.map(visit, ["one", "other"]))
    assert destinations == {reverse("home"), reverse("login")}
    assert User.objects.count() == 1
