from pathlib import Path

from tests.planning.accessibility import serious_findings


def test_the_dialog_passes_its_choices_on(visit, draft):
    page = visit(draft.get_absolute_url())
    page.get_by_text("Download", exact=True).click()
    page.get_by_role("button", name="More downloads").click()
    page.get_by_label("Separator").select_option("Semicolon")
    assert serious_findings(page) == []
    with page.expect_download() as started:
        page.get_by_role("button", name="Hours for payroll").click()
    assert "é1;Sample nurse é;Full time;2;16;" in Path(started.value.path()).read_text("utf-8")
    page.locator(".downloads [name=employee]").select_option("Sample nurse é")
    with page.expect_download() as started:
        page.get_by_role("button", name="Calendar file").click()
    assert started.value.suggested_filename == "DRAFT-Ward-3-Sample-nurse-é-2027-02-01.ics"
