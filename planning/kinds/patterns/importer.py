from collections import defaultdict

from planning.kinds.patterns.library import check_name, set_weeks
from planning.models import Roster, Unit
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from solvers.engine import InputError
from solvers.engine.kinds.patterns.records import MAX_WEEKS
from solvers.engine.sheets import Column, Line, find_table, vocabulary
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
        "day. An empty cell is a day off. The weeks run in the order of the columns.",
        "A pattern with the same name is replaced. Others stay.",
    )
    back = "patterns"

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        codes = dict(unit.shift_types.values_list("pk", "code"))
        first = unit.first_weekday
        rows: list[list[str | int]] = []
        for pattern in unit.patterns.all():
            # Its weeks may begin on another day; the cycle of days stays the same.
            days = [codes.get(pk, "") for week in pattern.weeks for pk in week]
            skip = (first - pattern.first_weekday) % 7
            days = days[skip:] + days[:skip]
            rows += [
                [pattern.name, at // 7 + 1, *days[at : at + 7]] for at in range(0, len(days), 7)
            ]
        code = next(iter(codes.values()), "09:00-17:00")
        sample: list[str | int] = ["Sample pattern", 1, *[code] * 5, "", ""]
        return [["pattern", "week", *DAYS[first:], *DAYS[:first]], *(rows or [sample])]

    def load(self, job: ImportJob) -> None:
        table = find_table(job.book, COLUMNS)
        columns = table.lines[0].columns if table.lines else dict.fromkeys(DAYS, 0)
        first = DAYS.index(min(DAYS, key=columns.__getitem__))
        days = DAYS[first:] + DAYS[:first]
        found: dict[str, dict[int, Week]] = defaultdict(dict)
        stored = {pattern.name.lower(): pattern for pattern in job.unit.patterns.all()}
        spelling: dict[str, str] = {}
        name, shown = "", []
        for line in table.lines:
            with job.at(line):
                name = " ".join(line["pattern"].split()) or name  # as under a merged cell
                if not name:
                    raise InputError("the pattern's name is missing")
                weeks = found[spelling.setdefault(name.lower(), name)]
                number = line.count("week", 1, MAX_WEEKS) if line["week"] else len(weeks) + 1
                if number in weeks or number > MAX_WEEKS:
                    raise InputError(f"{name} has week {number} twice, or more than {MAX_WEEKS}")
                weeks[number] = [_shift(job, line, day) for day in days]
                shown.append((name, number, *(line[day] for day in days)))
        job.show(("pattern", "week", *days), shown)
        for name, weeks in found.items():
            if missing := set(range(1, max(weeks, default=0))) - weeks.keys():
                job.problems.append(f"Week {min(missing)} of {name} is missing")
            ordered = [weeks[number] for number in sorted(weeks)]
            if not ordered:
                continue
            if (pattern := stored.get(name.lower())) is None:
                check_name(job.unit, name)
                job.unit.patterns.create(name=name, first_weekday=first, weeks=ordered)
                job.tally("added", 1, "pattern")
                continue
            cycle, skip = (
                [pk for week in ordered for pk in week],
                (first - pattern.first_weekday) % 7,
            )
            cycle = cycle[-skip:] + cycle[:-skip] if skip else cycle
            ordered = [cycle[at : at + 7] for at in range(0, len(cycle), 7)]
            job.tally("unchanged" if ordered == pattern.weeks else "changed", 1, "pattern")
            set_weeks(pattern, ordered)


def _shift(job: ImportJob, line: Line, day: str) -> int | None:
    text = line[day]
    is_off = set(text) <= vocabulary.OFF_MARKS or vocabulary.heading(text) in vocabulary.DAY_OFF
    if not text or (is_off and not job.match.shift_types.find(text)):
        return None
    shift = job.match.shift(text)
    return shift.pk if shift else None
