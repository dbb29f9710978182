from django.urls import reverse


def post(ward, member, route, **form):
    return ward.as_[member].post(reverse(route, args=[ward.roster.pk]), form, follow=True)


def test_submitted_sent_back_and_approved(ward, mailed):
    mails = mailed(lambda: post(ward, "planner", "submit_roster", comment="Ready <now>"))
    assert set(mails) == {"approver", "administrator"}
    assert "Ready <now>" in mails["approver"]
    assert "Waiting for approval" in ward.as_["approver"].get("/").text
    assert "say what should change" in post(ward, "approver", "send_roster_back").text
    mails = mailed(lambda: post(ward, "approver", "send_roster_back", comment="Fewer <nights>"))
    assert "Fewer <nights>" in mails["planner"]
    assert "Fewer &lt;nights&gt;" in ward.as_["planner"].get(ward.roster.get_absolute_url()).text
    post(ward, "planner", "submit_roster")
    mails = mailed(lambda: post(ward, "approver", "approve_roster", revision=ward.roster.revision))
    assert "the-approver has approved revision 1" in mails["planner"]
    assert list(ward.roster.submissions.values_list("answer", flat=True)) == ["declined", "agreed"]


def test_only_what_waits_can_be_sent_back_and_no_former_member_is_told(ward, mailed):
    post(ward, "planner", "submit_roster")
    ward.users["planner"].memberships.all().delete()
    assert mailed(lambda: post(ward, "approver", "send_roster_back", comment="No")) == {}
    assert (
        "not waiting for approval" in post(ward, "approver", "send_roster_back", comment="No").text
    )


def test_a_mail_server_that_is_down_loses_nothing(ward, mailed, monkeypatch, caplog):
    def refuse():
        raise ConnectionRefusedError

    monkeypatch.setattr("planning.mail.get_connection", refuse)
    assert mailed(lambda: post(ward, "planner", "submit_roster")) == {}
    assert ward.roster.submissions.count() == 1
    assert "could not be sent" in caplog.text
