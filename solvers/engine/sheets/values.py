"""Numbers, clock times and yes or no, however they are spelled."""

import re
import unicodedata
from datetime import time
from functools import lru_cache

from solvers.engine.errors import InputError
from solvers.engine.formats.source import shown
from solvers.engine.sheets.calendar_words import bare
from solvers.engine.sheets.vocabulary import NO, YES
from solvers.engine.wording import number_text

DASHES = dict.fromkeys((*range(0x2010, 0x2016), 0x2212, 0x301C, 0x30FC, ord("~")), "-")
NUMBER = re.compile(r"([+-]?)(\d[\d.,]*|[.,]\d+)(e[+-]?\d{1,2})?")
UNITS = re.compile(r"^(?:[€$£¥]|eur|chf)|(?:[€$£¥]|eur|chf|kr|h|hrs?|hours|std|min)\.?$|[ '\u2019]")
CLOCK = re.compile(
    r"(\d{1,2})(?:[:.hu時时시] ?(?:(\d\d)[分분]?)?(?::00(?:\.0+)?)?|(\d\d))? ?"
    r"(?:([ap])\.?(?:m\.?)?|h|uhr|uur|hrs)?"
)
UNTIL = re.compile(r" ?(?:-+>?|→| to | bis | tot | till | until | a ) ?")
TWO_CLOCKS = re.compile(r"(\d\d?(?::\d\d|h\d*))(?: ?/ ?| )(\d\d?(?::\d\d|h\d*))")  # unlike 3/4
NEXT_DAY = re.compile(r" ?\(?\+1\)?$|翌日?|次日|익일")
ERROR_VALUE = re.compile(r"#[\w/]+[!?]|#N/A|#NV|#{3,}|Err:\d+")


def plain(text: str) -> str:
    """Lower case, with ordinary digits, dashes and spaces."""
    return bare(text if text.isascii() else unicodedata.normalize("NFKC", text)).translate(DASHES)


def check_not_error(text: str) -> str:
    if text[:1] in "#E" and ERROR_VALUE.fullmatch(text):
        raise InputError(
            f"the cell holds {text} and no value; calculate or mend it in the spreadsheet"
        )
    return text


def number_readings(text: str) -> list[float]:
    """None if it is no number, and two for the likes of 1,250: the decimal one first."""
    found = NUMBER.fullmatch(UNITS.sub("", plain(text))) if len(text) < 40 else None
    if not found:
        return []
    sign, digits, power = found.groups("")
    readings = []
    for point, group in (".,", ",."):
        whole, _, fraction = digits.partition(point)
        is_grouped = re.fullmatch(rf"[1-9]\d{{0,2}}(\{group}\d{{3}})+", whole)
        if (is_grouped or group not in whole) and (fraction.isdecimal() or not fraction):
            readings.append(float(f"{sign}{whole.replace(group, '')}.{fraction or 0}{power}"))
    return sorted(set(readings), key=abs)


def parse_number(text: str, what: str, low: float = 0, high: float = 10**6) -> float:
    if not (readings := number_readings(text)):
        raise InputError(f"{what} must be a number, not {shown(text)}")
    fitting = [value for value in readings if low <= value <= high]
    if not fitting:
        limits = f"{number_text(low)} and {number_text(high)}"
        raise InputError(f"{what} must be between {limits}, not {text}")
    if len(fitting) > 1:
        either = " or ".join(f"{value:g}" for value in fitting)
        raise InputError(f"{what}, {text}, can be {either}; write it with two decimals or none")
    return fitting[0]


def parse_count(text: str, what: str, low: int = 0, high: int = 10**6) -> int:
    whole = [value for value in number_readings(text) if value.is_integer()]
    if not whole:
        raise InputError(f"{what} must be a whole number, not {shown(text)}")
    if not low <= whole[0] <= high:
        raise InputError(f"{what} must be between {low:,} and {high:,}, not {text}")
    return int(whole[0])


def parse_hours(text: str, what: str, high: float = 168) -> float:
    """Either 37.5 or 37:30."""
    if found := re.fullmatch(r"(\d{1,5})[:h]([0-5]\d)(?::00)?", plain(text)):
        text = f"{int(found[1]) + int(found[2]) / 60:.4f}"
    return parse_number(text, what, 0, high)


@lru_cache(maxsize=10_000)
def clock_minutes(text: str) -> int | None:
    """Minutes since midnight of 7:30, 0730, 7h30, 7.30 pm or 7. Hours go up to 47."""
    found = CLOCK.fullmatch(plain(text)) if len(text) < 30 else None
    if not found:
        return None
    hour, minute = int(found[1]), int(found[2] or found[3] or 0)
    if hour > (12 if found[4] else 47) or minute > 59:
        return None
    return 60 * (hour % 12 + 12 * (found[4] == "p") if found[4] else hour) + minute


def as_time(minutes: int) -> time:
    return time(minutes // 60 % 24, minutes % 60)


def parse_time(text: str, what: str = "the time") -> time:
    """24:00 is midnight, and 25:30 is half past one."""
    if (minutes := clock_minutes(text)) is None:
        raise InputError(f"{what} must be a time like 07:30, not {shown(text)}")
    return as_time(minutes)


@lru_cache(maxsize=10_000)
def time_span(text: str) -> tuple[time, time] | None:
    """The times of 8:00-20:00, 8-20, 0800 to 2000 or 8am-8pm."""
    text = NEXT_DAY.sub("", plain(text)) if len(text) < 50 else ""
    parts = pair.groups() if (pair := TWO_CLOCKS.fullmatch(text)) else UNTIL.split(text)
    if len(parts) != 2:
        return None
    start, end = map(clock_minutes, parts)
    if start is None or end is None or start > 24 * 60:
        return None
    if "p" in parts[1] and not re.search("[ap]", parts[0]) and 60 <= start < end - 12 * 60:
        start += 12 * 60  # 2-10pm
    elif 60 <= end < start < 13 * 60 and not re.search("^0|[ap]", parts[1]) and start - end < 720:
        end += 12 * 60  # 9-5
    return as_time(start), as_time(end)


def span_text(span: tuple[time, time]) -> str:
    return f"{span[0]:%H:%M}-{span[1]:%H:%M}"


def parse_yes(text: str, what: str) -> bool:
    if (word := plain(text)) not in YES and word not in NO and word:
        raise InputError(f"{what} must be yes or no, not {shown(text)}")
    return word in YES
