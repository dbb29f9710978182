from django.test import Client
from django.urls import reverse


def test_a_missing_page_offers_a_way_back(signed_in_client):
    response = signed_in_client.get(reverse("roster", args=[404]))
    assert response.status_code == 404
    assert "Go to the start page" in response.text


def test_htmx_gets_an_error_as_plain_text(signed_in_client):
    response = signed_in_client.get("/nowhere/", headers={"HX-Request": "true"})
    assert response["Content-Type"].startswith("text/plain")
    assert response.text.startswith("This was not found.")


def test_a_form_without_its_token_says_that_nothing_was_saved(db):
    response = Client(enforce_csrf_checks=True).post(reverse("first_account"))
    assert response.status_code == 403
    assert "Nothing was saved" in response.text


def test_a_fault_is_logged_and_its_details_stay_off_the_page(signed_in_client, monkeypatch, caplog):
    def fail(request, roster_id):
        raise RuntimeError("internal detail")

    monkeypatch.setattr("planning.views.exports.get_roster", fail)
    signed_in_client.raise_request_exception = False
    response = signed_in_client.get(reverse("export_pdf", args=[1]))
    assert response.status_code == 500
    assert "Something went wrong" in response.text
    assert "internal detail" not in response.text
    assert "internal detail" in caplog.text
