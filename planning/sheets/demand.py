"""How many people each shift needs."""

import re
from datetime import date

from planning.models import Demand, Roster, ShiftType, Skill, Unit
from planning.sheets.codes import split_code
from planning.sheets.demand_lines import NUMBERS, Figure, When, read_figures
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from planning.sheets.saving import save_differences
from solvers.engine import InputError
from solvers.engine.limits import MAX_EMPLOYEES
from solvers.engine.sheets.values import check_not_error, parse_count, plain
from solvers.engine.wording import WEEKDAYS, dated_text

Key = tuple[ShiftType, Skill | None, When]
Numbers = dict[str, int | None]
NOUNS = "day of demand", "days of demand"


class DemandImporter(Importer):
    title = "Import demand"
    back = "demand"
    hints = (
        "A row for each shift, with weekdays or dates across the top, or the other way round.",
        "A cell is the number of people wanted. 2-4 means at least 2 and at most 4; "
        "2/3/4 is the minimum, the preferred number and the maximum.",
        "Or a list with the columns shift, day, preferred, and optionally skill, minimum and "
        "maximum. A day is a date, a weekday, Mon-Fri or weekend.",
        "Weekdays set the usual week and dates override it. Empty cells change nothing.",
    )

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        weekdays = [(unit.first_weekday + offset) % 7 for offset in range(7)]
        stored = _stored(unit)
        rows: list[list[str | float]] = [["shift", "skill", "number"]]
        rows[0] += [WEEKDAYS[day][:3] for day in weekdays]
        for shift in unit.shift_types.filter(archived=False):
            skills = dict.fromkeys(skill for one, skill, _ in stored if one == shift)
            for skill in skills or [None]:
                lines = [stored.get((shift, skill, day)) for day in weekdays]
                for field in NUMBERS:
                    numbers = (getattr(line, field, None) for line in lines)
                    cells = ["" if number is None else number for number in numbers]
                    rows.append([shift.code, skill.name if skill else "", field, *cells])
        return rows

    def load(self, job: ImportJob) -> None:
        given: dict[Key, Numbers] = {}
        places: dict[Key, str] = {}
        for figure in read_figures(job.book):
            with job.at(figure.place):
                numbers = _numbers(figure)
                if key := _key(job, figure):
                    earlier = given.setdefault(key, {})
                    if any(earlier.setdefault(name, n) != n for name, n in numbers.items()):
                        raise InputError(f"{places[key]} has another number for this shift and day")
                    places[key] = figure.place
        if not (given or job.problems or job.match.matches):
            raise InputError("no demand found; it needs shifts, weekdays or dates, and numbers")
        stored = _stored(job.unit)
        lines: dict[Key, Demand] = {}
        for key in sorted(given, key=lambda key: isinstance(key[2], date)):
            shift, skill, when = key
            usual = (shift, skill, when.weekday() if isinstance(when, date) else when)
            with job.at(places[key]):
                lines[key] = _line(
                    key, given[key], stored.get(key) or lines.get(usual) or stored.get(usual)
                )
        save_differences(job, lines, stored, list(NUMBERS), *NOUNS)
        _show(job, lines)


def _stored(unit: Unit) -> dict[Key, Demand]:
    lines = Demand.objects.filter(shift_type__unit=unit).select_related("shift_type", "skill")
    return {(line.shift_type, line.skill, line.day or line.weekday or 0): line for line in lines}


def _key(job: ImportJob, figure: Figure) -> Key | None:
    code, named = split_code(figure.shift)
    named = figure.skill or named
    shift, skill = job.match.shift(code), job.match.skill(named) if named else None
    return None if shift is None or (named and skill is None) else (shift, skill, figure.when)


def _numbers(figure: Figure) -> Numbers:
    text = check_not_error(figure.text)
    if not plain(text).strip("-"):
        return {figure.field: None if figure.field == "maximum" else 0}
    parts = [part.strip() for part in re.split(r"(?<=\d) ?[-/\t]", plain(text.replace("\t", "/")))]
    if (len(parts) == 2 and "-" not in plain(text)) or len(parts) > 3:
        raise InputError(f"{text} is unclear; write 3, 2-4, or 2/3/4 with the preferred between")
    counts = [parse_count(part, "a number of people", 0, MAX_EMPLOYEES) for part in parts]
    if len(counts) == 1:
        return {figure.field: counts[0]}
    return {"minimum": counts[0], "preferred": counts[-2], "maximum": counts[-1]}


def _line(key: Key, numbers: Numbers, old: Demand | None) -> Demand:
    """A number that is not given stays, as far as the given ones allow."""
    (shift, skill, when), old = key, old or Demand()
    minimum, preferred, maximum = (
        numbers.get(name) for name in ("minimum", "preferred", "maximum")
    )
    if preferred is None:
        usual = next((n for n in (old.preferred, minimum, maximum) if n is not None), 0)
        preferred = max(minimum or 0, usual if maximum is None else min(usual, maximum))
    if minimum is None:
        minimum = min(old.minimum, preferred)
    if "maximum" not in numbers and old.maximum is not None:
        maximum = max(old.maximum, preferred)
    if minimum > preferred:
        raise InputError(f"the minimum, {minimum}, is above the preferred {preferred}")
    if maximum is not None and maximum < preferred:
        raise InputError(f"the maximum, {maximum}, is below the preferred {preferred}")
    line = Demand(
        shift_type=shift, skill=skill, minimum=minimum, preferred=preferred, maximum=maximum
    )
    line.under_weight, line.over_weight = old.under_weight, old.over_weight
    line.day, line.weekday = (when, None) if isinstance(when, date) else (None, when)
    return line


def _show(job: ImportJob, lines: dict[Key, Demand]) -> None:
    def text(line: Demand | None) -> str:
        if line is None:
            return ""
        limits = [f"min {line.minimum}"] * bool(line.minimum)
        limits += [f"max {line.maximum}"] * (line.maximum is not None)
        return f"{line.preferred} ({', '.join(limits)})" if limits else str(line.preferred)

    whens = list(dict.fromkeys(when for _, _, when in lines))[:62]
    header = [dated_text(when) if isinstance(when, date) else WEEKDAYS[when] for when in whens]
    rows = (
        [
            f"{shift}, {skill}" if skill else shift,
            *(text(lines.get((shift, skill, w))) for w in whens),
        ]
        for shift, skill in dict.fromkeys(key[:2] for key in lines)
    )
    job.show(["Shift", *header], rows)
