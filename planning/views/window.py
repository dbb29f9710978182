"""The days that a grid by date shows at one time."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Self

from django.http import HttpRequest

from planning.models import Roster, Unit
from solvers.engine.limits import FIRST_YEAR, LAST_YEAR
from solvers.engine.public_holidays import public_holidays
from solvers.engine.wording import day_text


@dataclass(frozen=True)
class Day:
    date: date
    iso: str
    text: str
    holiday: str
    tint: str  # a CSS class


@dataclass(frozen=True)
class Window:
    unit: Unit
    first: date
    length: int

    @classmethod
    def of(cls, request: HttpRequest, unit: Unit, length: int, lead: int = 0) -> Self:
        """From the day asked for, or else from `lead` days before the roster in hand."""
        first = read_day(request.GET.get("from", ""))
        return cls(unit, first or start_in_hand(unit) - timedelta(lead), length)

    @property
    def last(self) -> date:
        return self.first + timedelta(self.length - 1)

    @property
    def span(self) -> tuple[date, date]:
        return self.first, self.last

    @property
    def earlier(self) -> date:
        return self.first - timedelta(self.length)

    @property
    def later(self) -> date:
        return self.first + timedelta(self.length)

    @cached_property
    def days(self) -> list[Day]:
        own = {item.day: item.name or "Holiday" for item in self.unit.holidays.all()}
        days = []
        for day in (self.first + timedelta(offset) for offset in range(self.length)):
            holiday = own.get(day) or public_holidays(self.unit.country, day.year).get(day, "")
            tint = "holiday" if holiday else "weekend" if day.weekday() >= 5 else ""
            days.append(Day(day, day.isoformat(), day_text(day), holiday, tint))
        return days


def read_day(text: str) -> date | None:
    with suppress(ValueError):
        day = date.fromisoformat(text)
        if FIRST_YEAR <= day.year <= LAST_YEAR:
            return day
    return None


def roster_in_hand(unit: Unit) -> Roster | None:
    """The draft that was made last."""
    return unit.rosters.filter(approved_at=None).order_by("pk").last()


def start_in_hand(unit: Unit) -> date:
    if draft := roster_in_hand(unit):
        return draft.start
    if latest := unit.rosters.first():
        return latest.end + timedelta(1)
    today = unit.today()
    return today - timedelta((today.weekday() - unit.first_weekday) % 7)
