import pytest
from django.urls import reverse

pytestmark = pytest.mark.usefixtures("user")


def sign_in(client, password="a long password", **more):
    return client.post(reverse("login"), {"username": "planner", "password": password, **more})


def test_signing_in_leads_back_to_the_page_that_was_asked_for(client):
    assert sign_in(client, next="/rosters/1/").url == "/rosters/1/"


def test_a_wrong_password_is_refused(client):
    assert "correct username and password" in sign_in(client, "a wrong password").text
    assert client.get("/").status_code == 302


def test_signing_out(signed_in_client):
    signed_in_client.post(reverse("logout"))
    assert signed_in_client.get("/").status_code == 302


def test_an_expired_session_takes_the_whole_window_to_the_sign_in_page(client):
    headers = {"HX-Request": "true", "HX-Current-URL": "http://testserver/rosters/1/"}
    response = client.get("/", headers=headers)
    assert response["HX-Redirect"] == reverse("login") + "?next=/rosters/1/"
