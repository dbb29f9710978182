"""A workbook's numbers, dates and times as text that can only be read in one way."""

from datetime import datetime, timedelta

from solvers.engine.wording import MONTHS


def number_cell(value: float) -> str:
    return f"{value:.12g}" if abs(value) < 1e11 else f"{value:.0f}"


def clock_cell(minutes: float) -> str:
    hours, rest = divmod(abs(round(minutes)), 60)
    return f"{'-' if round(minutes) < 0 else ''}{hours:02}:{rest:02}"


def moment_cell(moment: datetime, shows_time: bool) -> str:
    moment += timedelta(seconds=30)  # a spreadsheet's 08:00 may be 07:59:59.999
    return moment.isoformat(" ", "minutes") if shows_time else moment.date().isoformat()


def month_cell(moment: datetime) -> str:
    return f"{MONTHS[moment.month - 1]} {moment.year}"
