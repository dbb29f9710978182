"""The Second International Nurse Rostering Competition, with the whole horizon at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from solvers.engine import limits, rules
from solvers.engine.cell import Assignment
from solvers.engine.errors import InputError
from solvers.engine.formats import tidy
from solvers.engine.formats.source import Source, fresh, known, shown
from solvers.engine.formats.words import WORD, Words
from solvers.engine.records import Contract, Demand, Employee, Request, check_shift_code
from solvers.engine.scenario import Scenario

PARTS = {"SCENARIO": "scenario (Sc)", "HISTORY": "history (H0)", "WEEK_DATA": "week (WD)"}
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
SHIFT_MINUTES = 8 * 60  # the format has no lengths
Range = tuple[int, int]


class Terms(NamedTuple):
    shifts: Range
    work_run: Range
    days_off_run: Range
    weekends: int
    complete_weekends: bool


class Past(NamedTuple):
    """One nurse's line of the history file."""

    shifts: int
    weekends: int
    last_days: list[str | None]


@dataclass
class Ward:
    """What the scenario file holds."""

    name: str
    weeks: int
    skills: list[str] = field(default_factory=list)
    shift_runs: dict[str, Range] = field(default_factory=dict)
    not_after: dict[str, list[str]] = field(default_factory=dict)
    contracts: dict[str, Terms] = field(default_factory=dict)
    nurses: dict[str, Employee] = field(default_factory=dict)


def _part(source: Source) -> str | None:
    first = WORD.search(next(source.lines(), (0, ""))[1])
    return first[0].upper() if first and first[0].upper() in PARTS else None


def recognises(source: Source) -> bool:
    return _part(source) is not None


def read(sources: Sequence[Source]) -> Scenario:
    """The week files count in the order given; the other two may stand anywhere."""
    with Words(_only(sources, "SCENARIO")) as words:
        ward = _read_ward(words)
    with Words(_only(sources, "HISTORY")) as words:
        weeks, pasts = _read_history(words, ward)
    week_files = [source for source in sources if _part(source) == "WEEK_DATA"]
    if len(week_files) != weeks:
        raise InputError(f"{ward.name} needs {weeks} week files (WD), not {len(week_files)}")
    dates = [tidy.UNDATED_START + timedelta(day) for day in range(7 * weeks)]
    demand: list[Demand] = []
    requests: list[Request] = []
    for week, source in enumerate(week_files):
        with Words(source) as words:
            demand += _read_demand(words, ward, dates[7 * week : 7 * week + 7])
            requests += _read_requests(words, ward, dates[7 * week : 7 * week + 7])
    nurses = tuple(ward.nurses.values())
    personal = {
        nurse.id: _limits(ward.contracts[nurse.contract or ""], pasts[nurse.id], len(dates))
        for nurse in nurses
    }
    minutes = dict.fromkeys(ward.shift_runs, SHIFT_MINUTES)
    return Scenario(
        name=ward.name,
        start=dates[0],
        days=len(dates),
        skills=tuple(ward.skills),
        shift_types=tidy.placeholder_shifts(minutes, ward.not_after),
        contracts=tuple(Contract(name=name) for name in ward.contracts),
        employees=nurses,
        demand=tuple(tidy.weekly_template(demand, dates)),
        requests=tuple(requests),
        history=tuple(
            Assignment(employee=nurse, day=dates[0] + timedelta(day), shift=shift)
            for nurse, past in pasts.items()
            for day, shift in enumerate(past.last_days, -len(past.last_days))
        ),
        rules=(*_ward_rules(ward), *tidy.shared_rules(nurses, personal)),
    )


def _only(sources: Sequence[Source], part: str) -> Source:
    found = [source for source in sources if _part(source) == part]
    if not found:
        cause = f"the {PARTS[part]} file is missing; INRC-II needs Sc, H0 and a WD for each week"
        raise sources[0].error(None, cause)
    if len(found) > 1:
        raise found[1].error(None, f"{found[0].name} is the {PARTS[part]} file already")
    return found[0]


def _read_ward(words: Words) -> Ward:
    words.expect("SCENARIO", "=")
    ward = Ward(words.take("the scenario's name"), words.count("WEEKS", 1, limits.MAX_DAYS // 7))
    for _ in range(words.count("SKILLS")):
        ward.skills.append(fresh(words.take("a skill"), ward.skills, "skill"))
    for _ in range(words.count("SHIFT_TYPES", 1, limits.MAX_SHIFT_TYPES)):
        check_shift_code(code := fresh(words.take("a shift"), ward.shift_runs, "shift"))
        ward.shift_runs[code] = words.pair(f"the run of {code}")
    words.expect("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
    for _ in range(len(ward.shift_runs)):
        code = fresh(_shift(words, ward), ward.not_after, "shift")
        ward.not_after[code] = [_shift(words, ward) for _ in range(words.number("the count"))]
    for _ in range(words.count("CONTRACTS")):
        name = fresh(words.take("a contract"), ward.contracts, "contract")
        ward.contracts[name] = Terms(
            words.pair("the total shifts"),
            words.pair("the run of work"),
            words.pair("the run of days off"),
            words.number("the most weekends"),
            bool(words.number("the flag for complete weekends", 0, 1)),
        )
    for _ in range(words.count("NURSES")):
        name = fresh(words.take("a nurse"), ward.nurses, "nurse")
        contract = known(words.take("a contract"), ward.contracts, "contract")
        skills = tuple(_skill(words, ward) for _ in range(words.number("the number of skills")))
        ward.nurses[name] = Employee(id=name, contract=contract, skills=skills)
    words.expect_end()
    return ward


def _shift(words: Words, ward: Ward, *also: str) -> str:
    return known(words.take("a shift"), [*ward.shift_runs, *also], "shift")


def _skill(words: Words, ward: Ward) -> str:
    return known(words.take("a skill"), ward.skills, "skill")


def _expect_name(words: Words, ward: Ward) -> None:
    if (name := words.take("the scenario's name")) != ward.name:
        raise InputError(f"this file belongs to {shown(name)}, not to {shown(ward.name)}")


def _read_history(words: Words, ward: Ward) -> tuple[int, dict[str, Past]]:
    """The number of weeks still to plan, and each nurse's past."""
    words.expect("HISTORY")
    weeks_done = words.number("the week", 0, ward.weeks - 1)
    _expect_name(words, ward)
    words.expect("NURSE_HISTORY")
    pasts: dict[str, Past] = {}
    for _ in ward.nurses:
        nurse = fresh(known(words.take("a nurse"), ward.nurses, "nurse"), pasts, "nurse")
        shifts, weekends = words.number("the total shifts"), words.number("the total weekends")
        last = _shift(words, ward, "None")
        same, worked, off = (
            words.number(f"the run of {what}", 0, limits.MAX_DAYS)
            for what in ("one shift", "work", "days off")
        )
        pasts[nurse] = Past(shifts, weekends, _last_days(ward, last, same, worked, off))
    words.expect_end()
    return ward.weeks - weeks_done, pasts


def _last_days(ward: Ward, last: str, same: int, worked: int, off: int) -> list[str | None]:
    """Days that end in these runs. The file does not say which shifts came before the last."""
    if last not in ward.shift_runs:
        if same or worked:
            raise InputError("a run of work needs a last shift, not None")
        return [next(iter(ward.shift_runs)), *[None] * off] if off else []
    if off or not 0 < same <= worked:
        raise InputError(f"the runs {same} {worked} {off} do not fit the last shift, {last}")
    others = [code for code in ward.shift_runs if code != last] or [last]
    filler = min(others, key=lambda code: last in ward.not_after[code])
    return [None, *[filler] * (worked - same), *[last] * same]


def _read_demand(words: Words, ward: Ward, week: list[date]) -> Iterator[Demand]:
    words.expect("WEEK_DATA")
    _expect_name(words, ward)
    words.expect("REQUIREMENTS")
    seen: set[str] = set()
    while not words.next_is("SHIFT_OFF_REQUESTS"):
        shift, skill = _shift(words, ward), _skill(words, ward)
        seen.add(fresh(f"{shift} {skill}", seen, "requirement"))
        for day in week:
            minimum, optimal = words.pair("the requirement")
            yield Demand(shift=shift, skill=skill, day=day, minimum=minimum, preferred=optimal)


def _read_requests(words: Words, ward: Ward, week: list[date]) -> Iterator[Request]:
    requests = []
    for _ in range(words.count("SHIFT_OFF_REQUESTS", 0, 10**6)):
        nurse = known(words.take("a nurse"), ward.nurses, "nurse")
        shift = _shift(words, ward, "Any")
        day = week[WEEKDAYS.index(known(words.take("a day").title(), WEEKDAYS, "day"))]
        requests.append((nurse, day, shift if shift in ward.shift_runs else None))
    words.expect_end()
    # A shift is charged once, however many requests it goes against.
    for nurse, day, code in dict.fromkeys(requests):
        if code is None or (nurse, day, None) not in requests:
            yield Request(employee=nurse, day=day, on=False, shift=code)


def _ward_rules(ward: Ward) -> Iterator[rules.AnyRule]:
    yield rules.UnderCover(name="Minimum cover", level="minimum", hard=True)
    yield rules.RequiredSkills(hard=True)
    for steps in tidy.equal_followers(ward.not_after):
        yield rules.Sequence(name="Forbidden succession", steps=steps, hard=True)
    yield rules.UnderCover(weight=30)
    yield rules.Requests(weight=10)
    for code, (low, high) in ward.shift_runs.items():
        yield rules.WorkRun(
            name="Same shift in a row", shifts=(code,), minimum=low, maximum=high, weight=15
        )


def _limits(terms: Terms, past: Past, days: int) -> Iterator[rules.AnyRule]:
    """What the history has used of a total comes off its limits."""
    fewest, most = (max(0, limit - past.shifts) for limit in terms.shifts)
    yield rules.ShiftCount(minimum=fewest or None, maximum=most, window_days=days, weight=20)
    yield rules.WorkRun(minimum=terms.work_run[0], maximum=terms.work_run[1], weight=30)
    yield rules.DaysOffRun(minimum=terms.days_off_run[0], maximum=terms.days_off_run[1], weight=30)
    if (weekends := max(0, terms.weekends - past.weekends)) < days // 7:
        yield rules.WeekendCount(maximum=weekends, window_days=days, weight=30)
    if terms.complete_weekends:
        yield rules.CompleteWeekends(weight=30)
