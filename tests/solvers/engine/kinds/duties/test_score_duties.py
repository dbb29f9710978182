from datetime import datetime

import pytest
from msgspec.structs import replace

from solvers.engine import Absence, Assignment, Demand, InputError, Schedule, evaluate
from solvers.engine.kinds.duties.day_parts import part_of
from solvers.engine.kinds.duties.presets import BALANCE, TRANSIT
from solvers.engine.kinds.duties.rules import EvenShortage
from solvers.engine.rules import DailyRest, RequiredSkills, UnderCover
from tests.solvers.engine.kinds.duties.small_depot import (
    KINDS,
    day,
    depot,
    driver,
    duty,
    holds,
    roster,
)


def messages(scenario, *rows):
    return [found.message for found in evaluate(scenario, roster(scenario, *rows)).findings]


def test_each_duty_goes_to_one_person():
    scenario = depot(duty("M1"), duty("M2", minutes=500))
    assert messages(scenario, "M1 .", "M2 .") == []
    assert messages(scenario, "M1 .", "M1 .") == [
        "M1 on Mon 1 Feb is given more than once: to Driver 0 and Driver 1",
        "Nobody has M2 on Mon 1 Feb, 05:00 to 13:20",
    ]


def test_a_shift_without_a_duty_must_be_locked():
    training = Assignment(employee="p0", day=day(0), shift="D")
    scenario = depot()
    given = Schedule.of(scenario, [training])
    (found,) = evaluate(scenario, given).findings
    assert found.message == "Driver 0 works Noon on Mon 1 Feb without a duty"
    assert evaluate(replace(scenario, locks=(training,)), given).hard == 0


def test_a_pre_assigned_duty_is_for_that_person():
    scenario = depot(duty("M1", employee="p1"))
    assert messages(scenario, ". .", "M1 .") == []
    assert messages(scenario, "M1 .") == [
        "Driver 0 has M1 on Mon 1 Feb, which is pre-assigned to Driver 1"
    ]


def test_a_duty_needs_its_own_skills():
    staff = driver(0), driver(1, skills=("tram",))
    scenario = depot(duty("M1", skills=("tram",)), employees=staff, rules=(RequiredSkills(),))
    assert messages(scenario, ". .", "M1 .") == []
    assert messages(scenario, "M1 .") == [
        "Driver 0 works M1 on Mon 1 Feb without tram, which it needs"
    ]


@pytest.mark.parametrize(("start", "hard"), [("09:29", 1), ("09:30", 0)])
def test_rest_runs_from_the_real_end_of_the_last_periods_duty(start, hard):
    before = duty("E9", -1, "15:00", 570)
    rules = (DailyRest(hours=9, hard=True),)
    scenario = depot(before, duty("D1", 0, start), history=(holds(0, before),), rules=rules)
    assert evaluate(scenario, roster(scenario, "D1 .")).hard == hard


def test_balance_costs_one_a_minute_and_one_for_a_morning_after_an_evening():
    staff = driver(0, weekly_hours=1000 / 60 * 7 / 2), driver(1, weekly_hours=900 / 60 * 7 / 2)
    duties = duty("E1", minutes=493), duty("M2"), duty("M1", 1), duty("E2", 1, minutes=431)
    scenario = depot(*duties, employees=staff, rules=BALANCE.rules)
    evaluation = evaluate(scenario, roster(scenario, "E1 M1", "M2 E2"))
    assert evaluation.hard == 0
    assert evaluation.by_rule == {"Target minutes": 27 + 11, "Morning after an evening": 1}


def test_transit_forbids_a_night_before_a_day_off_and_dislikes_a_noon_after_one():
    duties = duty("N1", minutes=400), duty("N2", minutes=400), duty("D1", 1)
    absences = (Absence(employee="p0", day=day(1)),)
    scenario = depot(*duties, absences=absences, rules=TRANSIT.rules)
    evaluation = evaluate(scenario, roster(scenario, "N1 .", "N2 D1"))
    assert [found.message for found in evaluation.findings if found.hard] == [
        "Driver 0 works N1 on Mon 1 Feb, a night duty, before a fixed day off"
    ]
    assert evaluation.by_rule["Morning or noon after a night"] == 1


def test_the_shortage_is_shared_by_working_days_with_a_tenth_to_spare():
    # Three working days of 459 minutes less 1,077 of duties: 100 short a day, give or take 10.
    duties = duty("M1", minutes=380), duty("M2", minutes=300), duty("M1", 1, minutes=397)
    absences = (Absence(employee="p0", day=day(1)),)
    scenario = depot(*duties, absences=absences, rules=(EvenShortage(weight=60),))
    findings = evaluate(scenario, roster(scenario, "M1 .", "M2 M1")).findings
    assert [found.penalty for found in findings] == pytest.approx([380 - 369, 698 - 697])
    assert findings[0].message.endswith("an even share is at most 6 h 9 min")


def test_paid_leave_and_contracts_set_the_shares():
    staff = driver(0, weekly_hours=56), driver(1, weekly_hours=56)
    duties = duty("M1", minutes=400), duty("M2", minutes=400), duty("M1", 1, minutes=400)
    absences = (Absence(employee="p0", day=day(1), paid_minutes=480),)
    rules = (EvenShortage(tolerance=0),)
    scenario = depot(*duties, employees=staff, absences=absences, rules=rules)
    assert messages(scenario, "M1 .", "M2 M1") == []
    assert len(messages(scenario, ". .", "M2 M1")) == 2


def test_a_kind_is_named_after_its_part_of_the_day_or_starts_in_it():
    assert [part_of(replace(kind, name="")) for kind in KINDS] == [
        *("morning", "noon", "evening", "night")
    ]
    assert part_of(replace(KINDS[3], name="Evening")) == "evening"


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: depot(duty("M1"), duty("M1")), "The duty M1 on 2027-02-01 is given twice"),
        (lambda: depot(duty("M1", skills=("ferry",))), "unknown skill 'ferry'"),
        (lambda: depot(duty("M1", employee="p7")), "unknown employee 'p7'"),
        (lambda: depot(replace(duty("M1"), shift="X")), "unknown shift 'X'"),
        (lambda: duty("M1", minutes=0), "must end within 24 hours"),
        (lambda: duty("M1", minutes=1441), "must end within 24 hours"),
        (lambda: duty("M1", unpaid_minutes=481), "between 0 and 480"),
        (lambda: replace(duty("M1"), end=datetime(2027, 2, 1, 9, 0, 5)), "whole minutes"),
        (lambda: depot(demand=(Demand(shift="M", weekday=0, preferred=1),)), "are the demand"),
        (lambda: depot(rules=(UnderCover(),)), "does not apply"),
    ],
)
def test_what_makes_no_sense_is_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
