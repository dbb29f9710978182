"""The shift-minimisation task scheduling benchmark of Krishnamoorthy, Ernst and Baatar."""

import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from pathlib import PurePath

from solvers.engine import limits
from solvers.engine.errors import InputError
from solvers.engine.formats.source import Source, shown, whole_number
from solvers.engine.formats.tidy import UNDATED_START
from solvers.engine.kinds.within_day.records import (
    LONGEST_SHIFT,
    MAX_TASKS,
    DayPlan,
    ShiftWindow,
    Task,
)
from solvers.engine.kinds.within_day.rules import PoolSize, TaskCover
from solvers.engine.records import MINUTES_PER_DAY, Employee, ShiftType
from solvers.engine.scenario import Scenario

SHIFT = ShiftType(code="W", name="Work", start=time(9), end=time(17))
ANY_TIME = ShiftWindow(
    shift=SHIFT.code,
    earliest_start=time(0),
    latest_start=time(23, 59),
    shortest=1,
    longest=LONGEST_SHIFT,
)
HEADING = re.compile(r"(type|jobs|qualifications)\s*=\s*(\S*)", re.I)
Lines = list[tuple[int, list[str]]]


def recognises(source: Source) -> bool:
    return bool(re.search(r'^[ \t"]*(Jobs|Qualifications)\s*=', source.text, re.M | re.I))


def read(source: Source) -> Scenario:
    sections = _sections(source)
    spans = list(_spans(source, sections["jobs"]))
    workers = [str(number) for number in range(len(sections["qualifications"]))]
    qualified: list[list[str]] = [[] for _ in spans]
    for worker, (line, fields) in zip(workers, sections["qualifications"], strict=True):
        with source.at(line):
            for task in _qualifications(fields, len(spans)):
                qualified[task].append(worker)
    midnight = datetime.combine(UNDATED_START, time())
    tasks = (
        Task(
            id=str(number),
            start=midnight + timedelta(minutes=start),
            end=midnight + timedelta(minutes=end),
            qualified=tuple(qualified[number]),
        )
        for number, (start, end) in enumerate(spans)
    )
    return Scenario(
        name=PurePath(source.name).stem,
        kind="within_day",
        start=UNDATED_START,
        days=max((start for start, _ in spans), default=0) // MINUTES_PER_DAY + 1,
        slot_minutes=1,
        shift_types=(SHIFT,),
        employees=tuple(Employee(id=worker) for worker in workers),
        rules=(TaskCover(hard=True), PoolSize(name="Workers used")),
        within_day=DayPlan(windows=(ANY_TIME,), tasks=tuple(tasks), pool=tuple(workers)),
    )


def _sections(source: Source) -> dict[str, Lines]:
    sections: dict[str, Lines] = {}
    promised: dict[str, tuple[int, int]] = {}
    name = None
    for line, text in source.lines():
        text = re.sub(r'[",;\s]+', " ", text).strip()  # as a spreadsheet may have saved it
        if not text or text.startswith("#"):
            continue
        if heading := HEADING.fullmatch(text):
            name = heading[1].lower()
            if name in sections:
                raise source.error(line, f"{heading[1]} is given twice")
            sections[name] = []
            most = MAX_TASKS if name == "jobs" else limits.MAX_EMPLOYEES
            with source.at(line):
                promised[name] = line, whole_number(heading[2], heading[1], 0, most)
        elif name in ("jobs", "qualifications"):
            sections[name].append((line, text.replace(":", " ").split()))
    for name in ("jobs", "qualifications"):
        if name not in sections:
            raise source.error(source.last_line, f"the file ends without “{name.title()} =”")
        (line, count), found = promised[name], len(sections[name])
        if found != count:
            raise source.error(line, f"{name.title()} = {count}, but {found} lines follow")
    return sections


def _spans(source: Source, lines: Lines) -> Iterator[tuple[int, int]]:
    for line, fields in lines:
        with source.at(line):
            if len(fields) != 2:
                raise InputError(f"expected a start and an end, not {shown(' '.join(fields))}")
            start = whole_number(fields[0], "the start", 0, limits.MAX_DAYS * MINUTES_PER_DAY - 1)
            end = whole_number(fields[1], "the end", start + 1, start + LONGEST_SHIFT)
        yield start, end


def _qualifications(fields: list[str], tasks: int) -> set[int]:
    count, *numbers = fields or [""]
    if whole_number(count, "the count") != len(numbers):
        raise InputError(f"the count is {count}, but {len(numbers)} tasks follow")
    return {whole_number(number, "a task", 0, tasks - 1) for number in numbers}
