from django.urls import reverse

ACCOUNT = {"username": "first", "password1": "a long password", "password2": "a long password"}


def test_a_site_that_others_can_reach_asks_for_the_consoles_token(
    client, django_user_model, settings, caplog
):
    settings.ALLOWED_HOSTS = ["testserver", "roster.example.org"]
    page = client.get(reverse("first_account")).text
    token = caplog.messages[-1].split()[-1]
    assert token not in page
    for wrong in ({}, {"token": token[:-1]}):
        assert "not the token" in client.post(reverse("first_account"), ACCOUNT | wrong).text
    assert not django_user_model.objects.exists()
    client.post(reverse("first_account"), ACCOUNT | {"token": token})
    assert django_user_model.objects.get().is_superuser
