"""The First International Nurse Rostering Competition."""

from collections.abc import Callable, Collection, Iterator
from datetime import date, time
from pathlib import PurePath
from typing import Any, TypeVar

from solvers.engine import limits, rules
from solvers.engine.errors import InputError
from solvers.engine.formats import tidy
from solvers.engine.formats.source import Source, fresh, known, shown, whole_number
from solvers.engine.formats.xml_tree import Element, parse_xml
from solvers.engine.records import (
    ANY_SHIFT,
    ANYTHING,
    DAY_OFF,
    Contract,
    Demand,
    Employee,
    Request,
    ShiftType,
)
from solvers.engine.scenario import Scenario
from solvers.engine.wording import WEEKDAYS

WEEKENDS = {
    "SaturdaySunday": (5, 6),
    "FridaySaturdaySunday": (4, 5, 6),
    "FridaySaturdaySundayMonday": (4, 5, 6, 0),
    "SaturdaySundayMonday": (5, 6, 0),
}
T = TypeVar("T")
Steps = tuple[tuple[str, ...], ...]
FLAGS = {"true": True, "1": True, "false": False, "0": False}


def recognises(source: Source) -> bool:
    return source.text.lstrip().startswith("<")


def read(source: Source) -> Scenario:
    root = parse_xml(source)
    if root.tag != "SchedulingPeriod":
        cause = f"this XML is not an INRC-I instance: it holds <{root.tag}>, not <SchedulingPeriod>"
        raise source.error(root.line, cause)
    start, end = _date(root.one("StartDate")), _date(root.one("EndDate"))
    days = (end - start).days + 1
    if not 1 <= days <= limits.MAX_DAYS:
        cause = f"the period must have 1 to {limits.MAX_DAYS} days, not {days}"
        raise source.error(root.one("EndDate").line, cause)
    skills = tuple(dict.fromkeys(skill.text for skill in root.all("Skills/Skill")))
    shifts = {
        code: _shift_type(code, element, skills)
        for code, element in _by_id(root.one("ShiftTypes").all("Shift")).items()
    }
    patterns = {
        id_: _pattern(element, shifts)
        for id_, element in _by_id(root.all("Patterns/Pattern")).items()
    }
    contracts = _by_id(root.one("Contracts").all("Contract"))
    names = _contract_names(contracts)
    employees = {
        id_: _employee(id_, element, names, skills)
        for id_, element in _by_id(root.one("Employees").all("Employee")).items()
    }
    terms = {}
    for id_, element in contracts.items():
        with element.here():
            terms[names[id_]] = list(_contract_rules(element, patterns, days))
    personal = {id_: terms[employee.contract or ""] for id_, employee in employees.items()}
    return Scenario(
        name=root.attributes.get("ID") or PurePath(source.name).stem,
        start=start,
        days=days,
        skills=skills,
        shift_types=tuple(shifts.values()),
        contracts=tuple(Contract(name=name) for name in names.values()),
        employees=tuple(employees.values()),
        demand=tuple(_demand(root.one("CoverRequirements"), shifts)),
        requests=tuple(_requests(root, employees, shifts)),
        rules=(
            rules.UnderCover(hard=True),
            rules.OverCover(hard=True),
            rules.Requests(),
            *tidy.shared_rules(list(employees.values()), personal),
        ),
    )


def _by_id(elements: Iterator[Element]) -> dict[str, Element]:
    found: dict[str, Element] = {}
    for element in elements:
        with element.here():
            found[fresh(element.attribute("ID"), found, element.tag.lower())] = element
    return found


def _name(element: Element, names: Collection[str], what: str) -> str:
    with element.here():
        return known(element.text, names, what)


def _number(element: Element) -> int:
    with element.here():
        return whole_number(element.text, f"<{element.tag}>", 0, limits.MAX_EMPLOYEES)


def _weight(element: Element) -> int:
    with element.here():
        text = element.attributes.get("weight", "1").strip()
        return whole_number(text, "the weight", 0, limits.MAX_WEIGHT)


def _flag(element: Element, text: str) -> bool:
    if text.strip().lower() not in FLAGS:
        raise element.source.error(element.line, f"expected true or false, not {shown(text)}")
    return FLAGS[text.strip().lower()]


def _parsed(element: Element, parse: Callable[[str], T], example: str) -> T:
    try:
        return parse(element.text)
    except ValueError:
        cause = f"{shown(element.text)} is not {example}"
        raise element.source.error(element.line, cause) from None


def _date(element: Element) -> date:
    return _parsed(element, date.fromisoformat, "a date like 2010-01-31")


def _time(element: Element) -> time:
    return _parsed(element, time.fromisoformat, "a time like 06:30:00")


def _text(element: Element, tag: str) -> str:
    child = element.optional(tag)
    return " ".join(child.text.split()) if child else ""


def _skills(element: Element, skills: Collection[str]) -> tuple[str, ...]:
    return tuple(_name(skill, skills, "skill") for skill in element.all("Skills/Skill"))


def _shift_type(code: str, element: Element, skills: Collection[str]) -> ShiftType:
    with element.here():
        return ShiftType(
            code=code,
            name=_text(element, "Description"),
            start=_time(element.one("StartTime")),
            end=_time(element.one("EndTime")),
            skills=_skills(element, skills),
        )


def _contract_names(contracts: dict[str, Element]) -> dict[str, str]:
    """The descriptions, if they tell the contracts apart."""
    names = {id_: _text(element, "Description") for id_, element in contracts.items()}
    if all(names.values()) and len(set(names.values())) == len(names):
        return names
    return {id_: f"{name or 'Contract'} {id_}" for id_, name in names.items()}


def _employee(
    id_: str, element: Element, contracts: dict[str, str], skills: Collection[str]
) -> Employee:
    name = _text(element, "Name")
    return Employee(
        id=id_,
        name=name if name not in ("", id_) else f"Nurse {id_}" if id_.isdecimal() else "",
        contract=contracts[_name(element.one("ContractID"), contracts, "contract")],
        skills=_skills(element, skills),
    )


def _demand(cover: Element, shifts: Collection[str]) -> Iterator[Demand]:
    """Cover is exact, so a shift that a weekday does not list is wanted by nobody."""
    wanted: dict[tuple[int | date, str], int] = {}
    for group in cover.children:
        when: int | date
        if group.tag == "DateSpecificCover":
            when = _date(group.one("Date"))
        else:
            when = WEEKDAYS.index(_name(group.one("Day"), WEEKDAYS, "day"))
        for line in group.all("Cover"):
            shift = _name(line.one("Shift"), shifts, "shift")
            if (when, shift) in wanted:
                raise line.source.error(line.line, f"the cover for {shift} is given twice that day")
            wanted[when, shift] = _number(line.one("Preferred"))
    nobody = {(weekday, shift): 0 for weekday in range(7) for shift in shifts}
    for (when, shift), people in (nobody | wanted).items():
        day, weekday = (when, None) if isinstance(when, date) else (None, when)
        yield Demand(shift=shift, day=day, weekday=weekday, preferred=people)


def _requests(root: Element, people: Collection[str], shifts: Collection[str]) -> Iterator[Request]:
    for tag in ("DayOff", "DayOn", "ShiftOff", "ShiftOn"):
        for element in root.all(f"{tag}Requests/{tag}"):
            yield Request(
                employee=_name(element.one("EmployeeID"), people, "employee"),
                day=_date(element.one("Date")),
                on=tag.endswith("On"),
                shift=_name(element.one("ShiftTypeID"), shifts, "shift")
                if "Shift" in tag
                else None,
                weight=_weight(element),
            )


def _pattern(element: Element, shifts: Collection[str]) -> list[rules.Sequence]:
    steps: list[tuple[str, ...]] = []
    first_weekdays = set()
    for offset, entry in enumerate(element.all("PatternEntries/PatternEntry")):
        code = _name(entry.one("ShiftType"), [*shifts, "Any", "None"], "shift")
        steps.append(({"Any": ANY_SHIFT, "None": DAY_OFF}.get(code, code),))
        if (day := _name(entry.one("Day"), [*WEEKDAYS, "Any"], "day")) != "Any":
            first_weekdays.add((WEEKDAYS.index(day) - offset) % 7)
    with element.here():
        if len(first_weekdays) > 1:
            raise InputError("the days of this pattern do not follow each other")
        return [
            rules.Sequence(steps=way, weekdays=tuple(first_weekdays), weight=_weight(element))
            for way in _ways_to_match(tuple(steps))
        ]


def _ways_to_match(steps: Steps) -> list[Steps]:
    """The evaluator reads None, Any, Any as a day off with work on either of the next days."""
    off, work, anything = (DAY_OFF,), (ANY_SHIFT,), (ANYTHING,)
    if steps[:1] != (off,) or set(steps[1:]) != {work}:
        return [steps]
    rest = len(steps) - 1
    return [(*[off] * (1 + idle), work, *[anything] * (rest - idle - 1)) for idle in range(rest)]


def _contract_rules(
    contract: Element, patterns: dict[str, list[rules.Sequence]], days: int
) -> Iterator[rules.AnyRule]:
    def limit(tag: str) -> tuple[int, int] | None:
        """The value and the weight of a limit that is switched on."""
        element = contract.optional(tag)
        if element and _flag(element, element.attributes.get("on", "1")) and _weight(element):
            return _number(element), _weight(element)
        return None

    def both_limits(name: str, most: int, least: int = 1) -> Iterator[dict[str, Any]]:
        """The fields of one rule, or of two if the weights differ; none for what cannot bind."""
        by_weight: dict[int, dict[str, Any]] = {}
        if (low := limit(f"Min{name}")) and low[0] > least:
            by_weight[low[1]] = {"minimum": low[0]}
        if (high := limit(f"Max{name}")) and high[0] < most:
            if low and low[0] > high[0]:  # one rule cannot hold limits that cross
                yield {"maximum": high[0], "weight": high[1]}
            else:
                by_weight.setdefault(high[1], {})["maximum"] = high[0]
        yield from (fields | {"weight": weight} for weight, fields in by_weight.items())

    def weight_if_true(tag: str) -> int:
        element = contract.optional(tag)
        return _weight(element) if element and _flag(element, element.text) else 0

    definition = contract.optional("WeekendDefinition")
    weekend = WEEKENDS[_name(definition, WEEKENDS, "weekend") if definition else "SaturdaySunday"]
    for fields in both_limits("NumAssignments", days, least=0):
        yield rules.ShiftCount(window_days=days, **fields)
    for fields in both_limits("ConsecutiveWorkingDays", days):
        yield rules.WorkRun(judge_edges="minimum" in fields, **fields)
    for fields in both_limits("ConsecutiveFreeDays", days):
        yield rules.DaysOffRun(judge_edges="minimum" in fields, **fields)
    for fields in both_limits("ConsecutiveWorkingWeekends", days // 7 + 2):
        yield rules.WeekendRun(weekend=weekend, judge_edges="minimum" in fields, **fields)
    if most := limit("MaxWorkingWeekendsInFourWeeks"):
        yield rules.WeekendCount(weekend=weekend, maximum=most[0], window_days=28, weight=most[1])
    if weight := weight_if_true("CompleteWeekends"):
        yield rules.CompleteWeekends(weekend=weekend, weight=weight)
    if weight := weight_if_true("IdenticalShiftTypesDuringWeekend"):
        yield rules.SameWeekendShift(weekend=weekend, days_off_differ=True, weight=weight)
    # NoNightShiftBeforeFreeWeekend is left out: the competition's evaluator never charges it.
    if weight := weight_if_true("AlternativeSkillCategory"):
        yield rules.RequiredSkills(weight=weight)
    for element in contract.all("UnwantedPatterns/Pattern"):
        yield from patterns[_name(element, patterns, "pattern")]
