"""Dates, amounts and lists as a planner reads them, whatever the machine's locale."""

from collections.abc import Iterable
from datetime import date

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def day_text(day: date) -> str:
    return f"{WEEKDAYS[day.weekday()][:3]} {day.day} {MONTHS[day.month - 1]}"


def dated_text(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def span_text(first: date, last: date) -> str:
    if first == last:
        return day_text(first)
    text = day_text if (last - first).days < 300 else dated_text
    return f"{text(first)} to {text(last)}"


def number_text(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def count_text(count: float, singular: str, plural: str = "") -> str:
    return f"{number_text(count)} {singular if count == 1 else plural or singular + 's'}"


def duration_text(minutes: float) -> str:
    hours, rest = divmod(abs(round(minutes)), 60)
    sign = "-" if round(minutes) < 0 else ""
    return f"{sign}{hours} h {rest} min" if rest else f"{sign}{hours} h"


def list_text(items: Iterable[str], last_joint: str = "and") -> str:
    *leading, last = list(items) or [""]
    return f"{', '.join(leading)} {last_joint} {last}" if leading else last


def limits_text(minimum: float | None, maximum: float | None, singular: str) -> str:
    """For example "at most 1 day" or "2 to 5 days"."""
    if maximum is None:
        return f"at least {count_text(minimum or 0, singular)}"
    if not minimum:
        return f"at most {count_text(maximum, singular)}"
    if minimum == maximum:
        return f"exactly {count_text(maximum, singular)}"
    return f"{number_text(minimum)} to {count_text(maximum, singular)}"
