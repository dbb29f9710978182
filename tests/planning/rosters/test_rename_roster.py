def rename(planner, name):
    response = planner.client.post(planner.url("rename_roster"), {"name": name}, follow=True)
    planner.roster.refresh_from_db()
    return response.text


def test_the_new_name_is_shown_as_text_and_recorded(planner):
    page = rename(planner, "<b>Winter</b>")
    assert "&lt;b&gt;Winter&lt;/b&gt;" in page
    assert "<b>Winter" not in page
    change = planner.roster.changes.get()
    assert (change.what, change.besides) == ("rename", {"name": ["", "<b>Winter</b>"]})


def test_too_long_a_name_is_refused(planner):
    assert "at most 200 characters" in rename(planner, "x" * 201)
    assert planner.roster.name == ""


def test_an_approved_roster_keeps_its_name(planner):
    planner.approve()
    assert "is approved" in rename(planner, "Winter")
    assert planner.roster.name == ""
