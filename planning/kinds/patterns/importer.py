from collections import defaultdict

from planning.kinds.patterns.library import check_name, set_weeks
from planning.kinds.patterns.names import tidy_name
from planning.models import Roster, Unit
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from solvers.engine import InputError
from solvers.engine.kinds.patterns.records import MAX_WEEKS
from solvers.engine.records import check_range
from solvers.engine.sheets import Column, Line, Table, find_table, vocabulary
from solvers.engine.wording import WEEKDAYS

DAYS = [name[:3] for name in WEEKDAYS]
COLUMNS = (
    Column("pattern", ("name", "pattern name", "rota", "roster pattern"), required=True),
    Column("week", vocabulary.WEEK),
    *(Column(name[:3], (name,), required=True) for name in WEEKDAYS),
)
Week = list[int | None]


class LibraryImporter(Importer):
    title = "Import patterns"
    hints = (
        "A line for each week of a pattern: its name, the week's number, and a shift code for each "
        "day. An empty cell is a day off. Its weeks begin on the day of the first column.",
        "A pattern with the same name is replaced. Others stay.",
    )
    back = "patterns"

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        codes = dict(unit.shift_types.values_list("pk", "code"))
        first = unit.first_weekday
        rows: list[list[str | int]] = [
            [pattern.name, number, *(codes.get(pk or 0, "") for pk in week)]
            for pattern in unit.patterns.all()
            for number, week in enumerate(_turned(pattern.weeks, first - pattern.first_weekday), 1)
        ]
        code = next(iter(codes.values()), "09:00-17:00")
        sample: list[str | int] = ["Sample pattern", 1, *[code] * 5, "", ""]
        return [["pattern", "week", *_week_from(first)], *(rows or [sample])]

    def load(self, job: ImportJob) -> None:
        table = find_table(job.book, COLUMNS)
        if not table.lines:
            raise job.book.error("", "there are no lines under the header")
        days = sorted(DAYS, key=table.lines[0].columns.__getitem__)
        first = DAYS.index(days[0])
        if days != _week_from(first):
            first = job.unit.first_weekday
        found = _read_weeks(job, table, _week_from(first))
        if job.problems:
            return
        stored = {pattern.name.lower(): pattern for pattern in job.unit.patterns.all()}
        for name, numbered in found.items():
            weeks = [numbered[number] for number in sorted(numbered)]
            if missing := set(range(1, max(numbered))) - numbered.keys():
                job.problems.append(f"Week {min(missing)} of {name} is missing")
            elif pattern := stored.get(name.lower()):
                weeks = _turned(weeks, pattern.first_weekday - first)
                job.tally("unchanged" if weeks == pattern.weeks else "changed", 1, "pattern")
                set_weeks(pattern, weeks)
            else:
                check_name(job.unit, name)
                job.unit.patterns.create(name=name, first_weekday=first, weeks=weeks)
                job.tally("added", 1, "pattern")


def _week_from(weekday: int) -> list[str]:
    return DAYS[weekday:] + DAYS[:weekday]


def _turned(weeks: list[Week], days: int) -> list[Week]:
    """The same cycle, in weeks that begin so many days later."""
    cycle = [pk for week in weeks for pk in week]
    cycle = cycle[days:] + cycle[:days]
    return [cycle[at : at + 7] for at in range(0, len(cycle), 7)]


def _read_weeks(job: ImportJob, table: Table, days: list[str]) -> dict[str, dict[int, Week]]:
    """By the pattern's name and the week's number."""
    found: dict[str, dict[int, Week]] = defaultdict(dict)
    spelling: dict[str, str] = {}
    name, shown = "", []
    for line in table.lines:
        with job.at(line):
            name = tidy_name(line["pattern"]) or name  # as under a merged cell
            if not name:
                raise InputError("the pattern's name is missing")
            weeks = found[spelling.setdefault(name.lower(), name)]
            number = line.count("week", 1, MAX_WEEKS) if line["week"] else len(weeks) + 1
            check_range(f"the number of weeks of {name}", number, 1, MAX_WEEKS)
            if number in weeks:
                raise InputError(f"{name} has week {number} twice")
            weeks[number] = [_shift(job, line, day) for day in days]
            shown.append((name, number, *(line[day] for day in days)))
    job.show(("pattern", "week", *days), shown)
    return found


def _shift(job: ImportJob, line: Line, day: str) -> int | None:
    text = line[day]
    is_off = set(text) <= vocabulary.OFF_MARKS or vocabulary.heading(text) in vocabulary.DAY_OFF
    if not text or (is_off and not job.match.shift_types.find(text)):
        return None
    shift = job.match.shift(text)
    return shift.pk if shift else None
