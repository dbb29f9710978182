"""The main job from start to finish: a public instance, the real server and its real worker."""

import csv
import io

from playwright.sync_api import expect
from pypdf import PdfReader

from solvers.engine import evaluate
from solvers.engine.formats import read_problem, read_roster


def pdf_text(content):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


def test_plan_instance_7(reference_data, roster_page):
    roster, page = roster_page, roster_page.page
    instance = (reference_data / "benchmarks/curtois/Instance7.txt").read_bytes()
    scenario = read_problem([("Instance7.txt", instance)]).scenario
    roster.upload("Instance7.txt", instance)
    empty_penalty = roster.penalty()

    def good_with_a_bound():
        return page.text_content("#gap") and roster.penalty() < empty_penalty / 5

    roster.optimise("2 minutes", until=good_with_a_bound)
    expect(page.locator("#breaches")).to_have_text("No breaches")
    expect(page.locator("#gap")).to_contain_text("the best possible")
    first, first_penalty = roster.codes(), roster.penalty()
    assert (len(first), len(first[0])) == (20, 28)
    assert first_penalty < empty_penalty / 5

    # One person gets a day off that they did not have, and another a different shift.
    freed = next(day for day, code in enumerate(first[0]) if code and day > 2)
    roster.type_in(0, freed, "Delete", "Space")
    assert roster.penalty() != first_penalty
    moved = next(day for day, code in enumerate(first[1]) if code in ("E", "L") and day > 2)
    roster.type_in(1, moved, "d", "Space")
    roster.toggle_lock(f"Lock the row of {scenario.staff[5].label}")
    page.locator(".day[data-day='0'] .lock-toggle").click()
    roster.wait_until_saved()
    edited, locks = roster.codes(), roster.locks()
    assert (edited[0][freed], edited[1][moved]) == ("", "D")
    assert locks == {
        (0, freed),
        (1, moved),
        *((5, day) for day in range(28)),
        *((row, 0) for row in range(20)),
    }
    draft_name, draft = roster.download("PDF for printing")
    assert "DRAFT" in draft_name
    assert "DRAFT" in pdf_text(draft)

    def legal_and_different():
        return roster.codes() != edited and page.text_content("#breaches") == "No breaches"

    roster.optimise("2 minutes", until=legal_and_different)
    roster.reload()
    final = roster.codes()
    expect(page.locator("#breaches")).to_have_text("No breaches")
    assert final != edited
    assert roster.locks() == locks
    assert all(final[row][day] == edited[row][day] for row, day in locks)

    roster.press("Approve")
    roster.press("Approve and freeze")
    expect(page.locator(".roster-bar > .badge")).to_have_text("Approved")
    roster.wait_until_saved()
    roster.type_in(0, freed, "e")
    roster.press("Cancel")
    assert roster.codes() == final

    name, content = roster.download("CSV, as a grid")
    assert "DRAFT" not in name
    header, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig")))
    assert header == ["employee", *(day.isoformat() for day in scenario.dates)]
    assert rows == [[person.id, *row] for person, row in zip(scenario.staff, final, strict=True)]
    scored = evaluate(scenario, read_roster(name, content, scenario))
    assert (scored.hard, scored.penalty) == (0, roster.penalty())

    text = pdf_text(roster.download("PDF for printing")[1])
    assert "DRAFT" not in text
    assert "Revision 1, approved on" in text
    printed = "".join(text.split())
    for person, row in zip(scenario.staff, final, strict=True):
        assert person.label + "".join(row) in printed
