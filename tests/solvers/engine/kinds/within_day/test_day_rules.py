from datetime import datetime, time

import pytest

from solvers.engine import InputError, evaluate, rules
from solvers.engine.kinds.within_day.records import Pin, ShiftWindow, TaskTarget
from solvers.engine.kinds.within_day.rules import (
    ActivityTime,
    Breaks,
    Equity,
    IdleTime,
    PoolSize,
    SubstituteTime,
    TaskCover,
)
from tests.solvers.engine.kinds.within_day.shop import (
    MONDAY,
    messages,
    part,
    roster,
    shift,
    shop,
    task,
    wanted,
)

LUNCH = Breaks(over_hours=6, after_start=120, before_end=60, hard=True)


@pytest.mark.parametrize(
    ("cell", "fault"),
    [
        (shift(5, 12), "from 05:00 to 12:00, but it must start no earlier than 06:00"),
        (shift(9, 20), "from 09:00 to 20:00, but it must last at most 10 h"),
        (shift(22, 29, code="N"), "from 22:00 to 05:00, but it must end at 06:00"),
        (shift(14, 23), "but no shift may end after 2027-02-01 22:00"),
    ],
)
def test_a_shift_keeps_to_its_window(cell, fault):
    closes = datetime(2027, 2, 1, 22) if cell.start == 14 * 60 else None
    (message,) = messages(shop(closes=closes), a=cell)
    assert message.endswith(fault)


@pytest.mark.parametrize(
    ("rule", "cell", "breaches"),
    [
        (LUNCH, shift(9, 15), 0),
        (LUNCH, shift(9, 15.25), 1),
        (LUNCH, shift(9, 17, (11, 11.5, "unpaid")), 0),
        (LUNCH, shift(9, 17, (10.75, 11.25, "unpaid")), 1),
        (LUNCH, shift(9, 17, (15.75, 16.25, "unpaid")), 1),
        (LUNCH, shift(9, 17, (12, 12.5, "paid")), 1),
        (Breaks(count=2, apart=60), shift(9, 17, (11, 11.5, "unpaid"), (12.5, 13, "unpaid")), 0),
        (Breaks(count=2, apart=61), shift(9, 17, (11, 11.5, "unpaid"), (12.5, 13, "unpaid")), 1),
        (Breaks(longest_stretch=240), shift(9, 17, (12, 12.5, "unpaid")), 1),
        (Breaks(starts_before=time(12), still_on_at=time(14, 30)), shift(9, 14.5), 0),
        (Breaks(starts_before=time(12), still_on_at=time(14, 30)), shift(12, 20), 0),
        (Breaks(starts_before=time(12), still_on_at=time(14, 30)), shift(11, 15), 1),
        (
            Breaks(earliest=time(1), latest=time(3)),
            shift(22, 30, (25, 25.5, "unpaid"), code="N"),
            0,
        ),
        (
            Breaks(earliest=time(1), latest=time(3)),
            shift(22, 30, (24, 24.5, "unpaid"), code="N"),
            1,
        ),
        (ActivityTime(), shift(9, 12, (9, 9.5, "Till"), (9.5, 10, "paid"), (10, 10.5, "Till")), 0),
        (ActivityTime(), shift(9, 12, (9, 11.5, "Till"), (11.5, 12, "Floor")), 1),
    ],
)
def test_breaks_and_stints(rule, cell, breaches):
    assert len(messages(shop(rule), a=cell)) == breaches


def test_a_person_on_a_break_covers_nothing_and_is_not_paid():
    scenario = shop(rules.UnderTimeCover(weight=10), time_demand=(wanted("Till", 9, 13, 1),))
    cell = shift(9, 13, (9, 11, "Till"), (11, 11.5, "unpaid"), (11.5, 13, "Till"))
    evaluation = evaluate(scenario, roster(scenario, a=cell))
    assert (evaluation.penalty, evaluation.workload["a"].worked_minutes) == (5, 210)


def test_idle_time_and_time_as_a_substitute_are_charged_by_the_hour():
    scenario = shop(IdleTime(weight=10), SubstituteTime(weight=4))
    cell = shift(9, 13, (9.5, 11, "Floor"), (11, 12, "Till"))
    by_rule = evaluate(scenario, roster(scenario, b=cell)).by_rule
    assert by_rule == {"Idle time": 15, "Time as a substitute": 6}


def test_a_task_needs_skills_and_its_own_time():
    tasks = task("1", 9, 11, skills=("Till",)), task("2", 10, 12, qualified=("a",))
    assert messages(shop(tasks=tasks), c=shift(9, 12, (9, 11, "1"), (10, 12, "2"))) == [
        "Sample C has task 1 and task 2 at once on Mon 1 Feb, from 10:00 to 11:00",
        "Sample C is not qualified for task 1, Mon 1 Feb 09:00 to 11:00",
        "Sample C is not qualified for task 2, Mon 1 Feb 10:00 to 12:00",
    ]


@pytest.mark.parametrize(
    ("b", "expected"),
    [
        (shift(9, 17, (9, 10, "1"), (12, 13, "1")), []),
        (
            shift(9, 17, (9, 11, "1")),
            ["not at the same time as Sample A", "Only 1 of 2 people does"],
        ),
        (
            shift(9, 17, (9, 10, "1")),
            ["it takes 2 h within Mon 1 Feb 09:00 to 15:00", "Only 1 of 2"],
        ),
        (shift(9, 17), ["lacks task 1, which was assigned beforehand", "Only 1 of 2"]),
    ],
)
def test_a_split_task_for_two_is_done_together(b, expected):
    split = task("1", 9, 15, minutes=120, people=2, parts=2, shortest_part=30, assigned=("b",))
    scenario = shop(TaskCover(), tasks=(split,))
    found = messages(scenario, a=shift(9, 17, (9, 10, "1"), (12, 13, "1")), b=b)
    assert len(found) == len(expected)
    assert all(words in message for words, message in zip(expected, found, strict=True))


def test_a_window_of_several_days_is_named_by_both_of_its_dates():
    scenario = shop(TaskCover(), tasks=(task("1", 9, 41, minutes=60), task("2", 22, 25)))
    assert messages(scenario) == [
        "Nobody does task 1, Mon 1 Feb 09:00 to Tue 2 Feb 17:00",
        "Nobody does task 2, Mon 1 Feb 22:00 to 01:00",
    ]


def test_a_night_takes_no_task_of_the_next_working_day():
    window = ShiftWindow(
        shift="N", earliest_start=time(20), latest_start=time(23), shortest=60, longest=720
    )
    scenario = shop(
        tasks=(task("1", 29, 31), task("2", 31, 32)), windows=(window,), day_starts=time(6)
    )
    (message,) = messages(scenario, a=shift(22, 32, (29, 31, "1"), (31, 32, "2"), code="N"))
    assert "task 2 at 07:00" in message


def test_equity_is_the_range_of_the_distances_from_the_targets():
    scenario = shop(
        Equity(weight=60),
        days=7,
        tasks=(task("1", 9, 12), task("2", 9, 10), task("3", 10, 12, in_workload=False)),
        targets=(
            TaskTarget(employee="a", weekly_hours=2),
            TaskTarget(employee="c", weekly_hours=0.5),
        ),
    )
    cells = {"a": shift(9, 12, (9, 12, "1")), "b": shift(9, 12, (9, 10, "2"), (10, 12, "3"))}
    assert evaluate(scenario, roster(scenario, **cells)).penalty == 90


def test_only_an_unused_member_of_the_pool_is_owed_no_hours():
    scenario = shop(
        rules.WorkingHours(minimum=8, per="period"), PoolSize(weight=100), pool=("b", "c")
    )
    by_rule = evaluate(scenario, roster(scenario, b=shift(9, 12))).by_rule
    assert by_rule == {"Working hours": 8 + 5, "People from the pool": 100}


def test_a_pin_that_is_not_kept_is_a_breach():
    pin = Pin(
        employee="a", day=MONDAY, shift="D", start=540, end=1020, segments=(part(12, 13, "paid"),)
    )
    assert messages(shop(pins=(pin,)), a=shift(9, 17, (12, 13, "paid"))) == []
    assert len(messages(shop(pins=(pin,)), a=shift(9, 16))) == 2


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: task("1", 9, 9), "must be after its start"),
        (lambda: task("1", 9, 10, minutes=61), "minutes of task 1 must be between 1 and 60"),
        (lambda: task("1", 9, 10, assigned=("a", "b")), "more people than it needs"),
        (lambda: shop(tasks=(task("1", 9, 10),) * 2), "The task 1 is given twice"),
        (lambda: shop(tasks=(task("1", 9, 10, skills=("Oven",)),)), "unknown skill 'Oven'"),
        (lambda: shop(pool=("z",)), "The pool names the unknown employee 'z'"),
        (lambda: messages(shop(), a=shift(9, 17, (9, 10, "7"))), "'7', which is no task"),
        (
            lambda: ShiftWindow(
                shift="D",
                earliest_start=time(9),
                latest_start=time(10),
                shortest=480,
                longest=480,
                latest_end=time(16),
            ),
            "No D shift fits",
        ),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(InputError, match=cause):
        build()
