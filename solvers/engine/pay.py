"""What a shift costs, supplements included."""

from solvers.engine.records import MINUTES_PER_DAY, Supplement, minute_of_day, minutes_between
from solvers.engine.timeline import Timeline


def pay_in_cents(timeline: Timeline, hourly_pay: float, day: int, code: str) -> int:
    if not hourly_pay:
        return 0
    minutes = timeline.remember(("paid", day, code), lambda: _paid_minutes(timeline, day, code))
    return round(hourly_pay * minutes * 100 / 60)


def _paid_minutes(timeline: Timeline, day: int, code: str) -> float:
    """The minutes at plain pay that cost the same. An unpaid break is spread over the shift."""
    start, end = timeline.span(day, code)
    if start == end:
        return 0
    extra = sum(
        supplement.percent / 100 * timeline.minutes_within(day, code, on_day, first, last)
        for supplement in timeline.scenario.supplements
        for on_day in (day, day + 1)
        if timeline.is_one_of(on_day, supplement.weekdays, supplement.holidays)
        for first, last in _stretches(supplement)
    )
    return timeline.worked_minutes(day, code) * (1 + extra / (end - start))


def _stretches(supplement: Supplement) -> list[tuple[int, int]]:
    """The supplement's minutes within one calendar day."""
    first = minute_of_day(supplement.start)
    last = first + minutes_between(supplement.start, supplement.end)
    return [(first, min(last, MINUTES_PER_DAY)), (0, max(0, last - MINUTES_PER_DAY))]
