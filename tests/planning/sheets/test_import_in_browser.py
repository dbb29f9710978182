from django.urls import reverse

from tests.planning.accessibility import serious_findings

SHEET = "Name\t1\t2\t3\t4\t5\t6\t7\nSample A\tE\tN\tQ\nNew One\tE\t-\tQ\nTotal\t2\t1\t2"


def test_paste_answer_match_and_import(visit, roster):
    page = visit(reverse("roster_import", args=[roster.pk]))
    assert not serious_findings(page)
    page.get_by_label("Or paste the cells").fill(SHEET)
    page.get_by_role("button", name="Preview").click()
    page.get_by_label("Which date is '1'").fill("2027-02-01")
    page.get_by_role("button", name="Use this date").click()
    page.get_by_label("Q", exact=True).select_option("new")
    page.get_by_label("Times of Q").fill("9-17")
    page.keyboard.press("Tab")
    page.get_by_text("1 shift type added").wait_for()
    assert not serious_findings(page)
    page.get_by_role("button", name="Import").click()
    page.get_by_text("Imported: 1 person added").wait_for()
    assert roster.cells.filter(shift_type__code="Q").count() == 2


def test_a_paste_larger_than_a_form_field_may_be(visit, unit):
    page = visit(reverse("staff_import", args=[unit.pk]))
    text = "Name\tUnused\n" + "".join(f"New {n}\t{'x' * 30_000}\n" for n in range(100))
    page.get_by_label("Or paste the cells").evaluate(
        "(box, text) => { box.hidden = true; box.value = text; }", text
    )
    page.get_by_role("button", name="Preview").click()
    page.get_by_text("100 people added").wait_for()
