"""One skill's demand as a curve for each weekday or date, minute by minute."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, time, timedelta
from itertools import groupby
from typing import NamedTuple

from django.db.models import F, QuerySet

from planning.models import Skill, TimeDemand
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day, minutes_between


class Level(NamedTuple):
    preferred: int
    minimum: int
    maximum: int | None


Key = int | date  # a weekday, from 0 for Monday, or a date
Curve = list[Level | None]  # None where there is no line


def curves_of(lines: Iterable[TimeDemand]) -> dict[Key, Curve]:
    """What a line asks for after midnight goes to the next day. A later line wins."""
    curves: dict[Key, Curve] = defaultdict(lambda: [None] * MINUTES_PER_DAY)
    for line in lines:
        level, first = Level(line.preferred, line.minimum, line.maximum), minute_of_day(line.start)
        stop = first + minutes_between(line.start, line.end)
        key: Key = line.day or line.weekday or 0
        curves[key][first:stop] = [level] * (min(stop, MINUTES_PER_DAY) - first)
        if (spill := stop - MINUTES_PER_DAY) > 0:
            curves[day_after(key)][:spill] = [level] * spill
    return curves


def day_after(key: Key) -> Key:
    return key + timedelta(1) if isinstance(key, date) else (key + 1) % 7


def lines_on(skill: Skill, key: Key) -> QuerySet[TimeDemand]:
    return skill.time_demand.filter(**_when(key))


def split_at_midnight(skill: Skill) -> None:
    """Rewrites the lines, if need be, so that each day's curve can be saved by itself."""
    if skill.time_demand.filter(end__lte=F("start")).exclude(end=time(0)).exists():
        for key, curve in curves_of(skill.time_demand.all()).items():
            save_curve(skill, key, curve)


def save_curve(skill: Skill, key: Key, curve: Curve) -> None:
    lines, first = [], 0
    for level, minutes in groupby(curve):
        stop = first + len(list(minutes))
        if level is not None:
            times = {"start": _clock(first), "end": _clock(stop)}
            lines.append(TimeDemand(skill=skill, **_when(key), **times, **level._asdict()))
        first = stop
    lines_on(skill, key).delete()
    TimeDemand.objects.bulk_create(lines)


def _when(key: Key) -> dict[str, Key]:
    return {"day" if isinstance(key, date) else "weekday": key}


def _clock(minute: int) -> time:
    return time(*divmod(minute % MINUTES_PER_DAY, 60))
