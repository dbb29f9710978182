"""The windows of the rules that count hours, shifts or weekends, laid round the cycle."""

from math import floor

from msgspec.structs import replace

from solvers.engine.kinds.rota.loop import Loop
from solvers.engine.kinds.rota.records import WEEK
from solvers.engine.rules import NightWorkerHours
from solvers.engine.rules.counting import Window
from solvers.engine.rules.fields import minutes
from solvers.engine.rules.windowed import CountingRule, WindowedRule
from solvers.engine.scenario import Scenario

MONTH = 30  # days


def cyclic_windows(rule: CountingRule, frame: Scenario) -> list[Window]:
    """Each begins in the cycle, and may go round it more than once."""
    return frame.timeline.remember((rule, "windows"), lambda: _windows(rule, frame))


def gate_of(rule: NightWorkerHours, window: Window) -> Window:
    """The window's limit holds only while the nights in this one are too many."""
    return Window(window.last - rule.nights_days + 1, window.last, 0, rule.nights - 1)


def _windows(rule: CountingRule, frame: Scenario) -> list[Window]:
    once = Loop(frame, 0, 0)
    if isinstance(rule, NightWorkerHours):
        high = minutes(rule.maximum)
        return [Window(day, day + rule.window_days - 1, 0, high) for day in once.period]
    if isinstance(rule, WindowedRule) and rule.per == "month":
        rule = replace(rule, per="period", window_days=MONTH, pro_rata=True)
    if not isinstance(rule, WindowedRule) or rule.per == "period":
        return rule.make_windows(once, once.people[0])
    if rule.per == "week":
        length, starts = WEEK, once.period[(frame.first_weekday - once.weekday(0)) % WEEK :: WEEK]
    else:
        length, starts = rule.window_days or 1, once.period
    whole = replace(rule, per="period", window_days=None, pro_rata=False)
    _, _, low, high = whole.make_windows(once, once.people[0])[0]

    def minimum(first: int) -> int:
        """None of it can be worked in the weeks of leave."""
        leave = sum(map(once.is_leave, range(first, first + length))) if low else 0
        return floor(low * (length - leave) / length)

    return [Window(first, first + length - 1, minimum(first), high) for first in starts]
