from tests.planning.rosters.ward import day


def write(planner, text, seen=""):
    person = planner.keys.pk("employee", "p0")
    return planner.post("edit_note", employee=person, day=day(1), text=text, seen=seen)


def test_a_note_is_written_changed_and_removed(planner):
    steps = [("One", ""), ("Two", "One"), ("", "Two")]
    notes = [write(planner, *step).json()["people"][0]["notes"] for step in steps]
    assert notes == [{"1": "One"}, {"1": "Two"}, {}]


def test_a_stale_note_is_a_conflict(planner):
    write(planner, "Theirs")
    assert "changed this note to “Theirs”" in write(planner, "Mine").text
    assert planner.roster.notes.get().text == "Theirs"


def test_too_long_a_note_is_refused(planner):
    assert "at most 500 characters" in write(planner, "x" * 501).text
