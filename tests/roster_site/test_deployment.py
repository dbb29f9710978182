"""What docs/deployment.md promises. test_serve.py has the site behind a proxy."""

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from solvers.models import Worker


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["serve", "--host", "0.0.0.0"], "set SHIFTLOOM_URL"),
        (["serve", "--port", "70000"], "between 0 and 65535"),
        (["worker", "--name", "a/b"], "letters, digits"),
        (["worker", "--cores", "0"], "from 1 to"),
    ],
)
def test_a_wrong_option_is_refused_before_anything_starts(arguments, words, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *handler: None)
    monkeypatch.setattr("os.umask", lambda mask: None)
    with pytest.raises(CommandError, match=words):
        call_command(*arguments)


def test_every_answer_allows_only_the_sites_own_scripts(signed_in_client):
    for path in ("/", "/nowhere/", "/static/site.js"):
        policy = signed_in_client.get(path)["Content-Security-Policy"].split("; ")
        assert {"default-src 'self'", "script-src 'self'"} <= set(policy)


def test_the_health_page_needs_no_sign_in_and_names_no_machine(client, db):
    page = client.get(reverse("health"), headers={"Accept": "text/html"})
    assert page.status_code == 503
    assert "None is running" in page.text
    Worker.objects.create(name="machine-7", cores=4)
    page = client.get(reverse("health"), headers={"Accept": "text/html"})
    assert page.status_code == 200
    assert "1 with 4 cores" in page.text
    assert "machine-7" not in page.text
    assert client.get(reverse("health")).json()["ok"]
