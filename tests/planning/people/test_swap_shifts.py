import pytest

from planning import changes
from planning.keys import as_data
from planning.models import Roster
from planning.models.people import SwapOffer
from planning.revisions import approved_revision, contents
from planning.run_results import CellValue
from planning.self_service import approval
from planning.self_service.waiting import waiting_swaps
from solvers.engine import evaluate, rules
from tests.planning.people.conftest import ROWS


@pytest.fixture
def offer(ward):
    ward.approve()

    def send(day, colleague, other_day=None):
        form = {
            "colleague": ward.employee(colleague).pk,
            "other_day": ward.day(other_day) if other_day else "",
        }
        return ward.as_["a"].post(ward.url("own_swap_offer", ward.day(day)), form)

    return send


def answer(ward, member, agree=True):
    route = "inbox_swap" if member == "planner" else "own_swap_answer"
    form = {"agree": ""} if agree else {}
    return ward.as_[member].post(ward.url(route, SwapOffer.objects.last().pk), form, follow=True)


def approved_rows(ward):
    rows = contents(approved_revision(ward.roster))[1].rows
    return ["".join(cell.shift or "-" for cell in rows[id_]) for id_ in "ab"]


def test_it_takes_the_colleague_and_a_planner(ward, offer, mailed):
    assert "Sample B takes Early" in mailed(lambda: offer(4, "b"))["b"]
    assert "has not agreed yet" in answer(ward, "planner").text
    assert answer(ward, "c").status_code == 404
    assert set(mailed(lambda: answer(ward, "b"))) == {"a", "planner", "administrator"}
    assert mailed(lambda: answer(ward, "b")) == {}
    assert approved_rows(ward) == ["EE--E--", "N--EN--"]
    assert set(mailed(lambda: answer(ward, "planner"))) == {"a", "b"}
    assert approved_rows(ward) == ["EE--N--", "N--EE--"]
    assert "answered or withdrawn" in answer(ward, "planner").text
    assert ward.roster.approvals.count() == 2
    assert list(ward.roster.cells.filter(locked=True).values_list("day")) == [(ward.day(4),)] * 2


def test_a_second_day_gives_something_in_return_and_the_planner_sees_the_drawbacks(ward, offer):
    ward.unit.rules.create(data=as_data(rules.Requests()))
    ward.employee("b").requests.create(day=ward.day(3), on=True)
    offer(4, "b", other_day=3)
    assert "asked" not in answer(ward, "b").text
    assert "Requests: Sample B asked" in ward.as_["planner"].get(ward.url("inbox")).text
    answer(ward, "planner")
    assert approved_rows(ward) == ["EE-EN--", "N---E--"]


def test_whoever_offers_cannot_agree_for_the_colleague(ward, offer):
    offer(4, "b")
    answer(ward, "a")
    assert SwapOffer.objects.values_list("answer", "colleague_agreed").get() == ("withdrawn", False)


def test_the_rules_are_checked(offer):
    assert "“Daily rest”. Sample A has 0 h of rest" in offer(0, "b").text
    for day, colleague in ((1, "b"), (0, "c")):  # Their rest and their absence are their business.
        assert "concerns your colleague or the unit.<" in offer(day, colleague).text
    assert "nothing to swap" in offer(1, "c").text
    assert not SwapOffer.objects.exists()


def test_an_absence_entered_since_the_approval_counts(ward, offer):
    offer(4, "c")
    answer(ward, "c")
    ward.employee("c").absences.create(day=ward.day(4))
    assert "but is absent that day" in answer(ward, "planner").text
    assert (SwapOffer.objects.get().answer, ward.roster.approvals.count()) == ("waiting", 1)


def change_in_a_draft(ward, day):
    changes.reopen(ward.roster, None)
    changes.edit_cells(ward.roster, [CellValue(ward.employee("b").pk, ward.day(day))], None, None)


@pytest.mark.parametrize("agreed_by", [(), ("b", "planner")])
def test_a_swap_lapses_when_the_next_revision_has_other_shifts(ward, offer, mailed, agreed_by):
    offer(4, "b")
    changes.reopen(ward.roster, None)
    for member in agreed_by:
        answer(ward, member)
    change_in_a_draft(ward, 4)
    assert "your swap has lapsed" in mailed(ward.approve)["a"]
    assert SwapOffer.objects.get().answer == "lapsed"


def test_a_swap_is_an_exception_to_a_pattern(ward, request):
    Roster.objects.update(kind="patterns")
    codes = dict(ward.unit.shift_types.values_list("code", "pk"))
    for name, row in ROWS.items():
        week = [codes.get(code) for code in row]
        ward.unit.patterns.create(name=name, first_weekday=ward.day(0).weekday(), weeks=[week])
    request.getfixturevalue("offer")(4, "b")
    answer(ward, "b")
    answer(ward, "planner")
    assert approved_rows(ward) == ["EE--N--", "N--EE--"]
    assert evaluate(*contents(approved_revision(ward.roster))).hard == 0


def test_a_swap_brings_no_replaced_roster_back(ward, offer):
    later = Roster(unit=ward.unit, start=ward.day(6), days=7)
    changes.create(later)
    changes.approve(later, later.revision, 0, None)
    assert "A later roster replaces days of this one" in offer(4, "b").text


def test_an_open_draft_holds_a_swap_until_it_is_approved_or_dropped(ward, offer, mailed):
    offer(4, "b")
    answer(ward, "b")
    change_in_a_draft(ward, 0)
    assert "open draft is approved" in answer(ward, "planner").text
    assert approved_rows(ward) == ["EE--E--", "N--EN--"]
    approval.submit(ward.roster, ward.users["planner"], "", "")
    approval.draft_dropped(ward.roster)
    assert (approval.open_submission(ward.roster), waiting_swaps(ward.unit).count()) == (None, 1)
    SwapOffer.objects.update(answer="drafted")
    mailed(ward.approve)
    assert approved_rows(ward) == ["EE--N--", "---EE--"]
    assert SwapOffer.objects.get().answer == "agreed"


def test_nothing_waits_for_someone_who_has_left_or_for_a_day_that_has_passed(ward, offer):
    offer(4, "b")
    answer(ward, "b")
    for other_day, waiting in ((ward.day(-8), 0), (ward.day(-7), 1)):
        SwapOffer.objects.update(other_day=other_day)
        assert waiting_swaps(ward.unit).count() == waiting
    ward.users["b"].memberships.all().delete()
    assert "has lapsed" in answer(ward, "planner").text
    assert "Lapsed" in ward.as_["a"].get(ward.url("own_swaps")).text
    ward.employee("b").leave_requests.create(first=ward.day(9), last=ward.day(9))
    ward.unit.employees.filter(code="b").update(archived=True)
    assert "Nothing is waiting" in ward.as_["planner"].get(ward.url("inbox")).text
