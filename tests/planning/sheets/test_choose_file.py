from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from planning.models.sheets import SheetUpload


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "Choose a file or paste cells first"),
        (b"", "the file is empty"),
        (b"PK\x03\x04", "damaged"),
    ],
)
def test_what_cannot_be_read_is_not_kept(site, unit, content, message):
    response = site.upload("staff", unit, content)
    assert (response.status_code, SheetUpload.objects.count()) == (422, 0)
    assert message in response.text


@pytest.mark.parametrize("page", ["employees", "demand", "requests", "history"])
def test_each_page_links_to_its_import(site, unit, page):
    link = reverse(f"{page.replace('employees', 'staff')}_import", args=[unit.pk])
    assert link in site.client.get(reverse(page, args=[unit.pk])).text


def test_a_file_is_kept_only_until_it_is_imported_cancelled_or_old(site, unit):
    site.preview("staff", unit, "Left Behind")
    SheetUpload.objects.update(created_at=timezone.now() - timedelta(days=2))
    site.client.post(site.preview("staff", unit, "Cancelled").address, {"action": "cancel"})
    preview = site.preview("staff", unit, "New One")
    preview.confirm()
    assert "imported already" in preview.confirm()
    assert (SheetUpload.objects.count(), unit.employees.count()) == (0, 4)


def test_nobody_else_sees_an_upload(site, unit, django_user_model):
    address = site.preview("staff", unit, "New One").address
    site.client.force_login(django_user_model.objects.create_superuser("other"))
    assert site.client.get(address).status_code == 302


def test_a_guessed_code_page_can_be_changed(site, unit):
    preview = site.preview("staff", unit, "Name\nSřren".encode("cp1250"))
    assert list(preview.matches) == ["Søren"]
    preview.answer(encoding="cp1250").confirm()
    assert unit.employees.filter(name="Sřren").exists()


def test_a_code_page_in_doubt_is_asked(site, unit):
    preview = site.preview("staff", unit, "Name\n翰链骨邦".encode("gbk"))
    assert preview.confirm() is None
    preview.answer(encoding="gb18030").confirm()
    assert unit.employees.filter(name="翰链骨邦").exists()
