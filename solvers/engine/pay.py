"""What a shift costs, supplements included."""

from math import floor

from solvers.engine.records import MINUTES_PER_DAY, Supplement, minute_of_day, minutes_between
from solvers.engine.timeline import DAYS_TOUCHED, Timeline, Work

HALF_CENT = 0.500001  # A half is rounded up, whatever the order of the sums that led to it.


def pay_in_cents(timeline: Timeline, hourly_pay: float, work: Work) -> int:
    if not hourly_pay:
        return 0
    minutes = timeline.remember(("paid", work), lambda: _paid_minutes(timeline, work))
    return floor(hourly_pay * minutes * 100 / 60 + HALF_CENT)


def _paid_minutes(timeline: Timeline, work: Work) -> float:
    """The minutes at plain pay that cost the same. An unpaid break is spread over the shift."""
    if work.start == work.end:
        return 0
    extra = sum(
        share * work.minutes_within(start, end)
        for day in range(work.day, work.day + DAYS_TOUCHED)
        for start, end, share in supplements_on(timeline, day)
    )
    return work.minutes * (1 + extra / (work.end - work.start))


def supplements_on(timeline: Timeline, day: int) -> list[tuple[int, int, float]]:
    """The start, the end and the extra share of each stretch of a day that is paid more."""
    return timeline.remember(
        ("supplements", day),
        lambda: [
            (timeline.instant(day, first), timeline.instant(day, last), supplement.percent / 100)
            for supplement in timeline.scenario.supplements
            if timeline.is_one_of(day, supplement.weekdays, supplement.holidays)
            for first, last in _stretches(supplement)
        ],
    )


def _stretches(supplement: Supplement) -> list[tuple[int, int]]:
    """The supplement's minutes within one calendar day."""
    first = minute_of_day(supplement.start)
    last = first + minutes_between(supplement.start, supplement.end)
    return [(first, min(last, MINUTES_PER_DAY)), (0, max(0, last - MINUTES_PER_DAY))]
