"""A sickness repair is legal, fills what it can, and changes no more than it must."""

from collections import Counter
from itertools import product
from random import Random

import pytest
from msgspec.structs import replace

from solvers.engine import (
    OFF,
    Absence,
    Assignment,
    Cell,
    Demand,
    InputError,
    MaxIterations,
    MaxRuntime,
    Scenario,
    Schedule,
    SolveParams,
    evaluate,
    rules,
    solve,
)
from solvers.engine.examples import EXAMPLES
from solvers.engine.reoptimising import sickness_repair
from solvers.engine.roster_view import Row
from solvers.engine.rules import rules_of
from solvers.engine.rules.base import RowRule
from tests.solvers.engine.rules.small_ward import MONDAY, SHIFTS, day, nurse
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario

REST = rules.DailyRest(hours=11, hard=True)
COVER = rules.UnderCover(weight=100)


def ward(rows, *more_rules, **fields):
    """The demand is what the rows hold, unless it is given."""
    cells = {
        id_: tuple(OFF if code == "-" else Cell(shift=code) for code in row.split())
        for id_, row in rows.items()
    }
    worked = Counter((n, c.shift) for row in cells.values() for n, c in enumerate(row) if c.shift)
    worked.update(fields.pop("short", ()))
    fields.setdefault("employees", tuple(map(nurse, rows)))
    scenario = Scenario(
        start=MONDAY,
        days=len(cells["A"]),
        shift_types=SHIFTS,
        demand=tuple(Demand(shift=s, day=day(n), preferred=k) for (n, s), k in worked.items()),
        rules=(COVER, *more_rules),
        **fields,
    )
    return scenario, Schedule(start=MONDAY, rows=cells)


def repaired(scenario, current, sick, today, stop=None):
    repair = sickness_repair(scenario, current, sick, today)
    params = SolveParams(repair.algorithm, 1)
    return solve(repair.scenario, stop or MaxIterations(400_000), 0, params, repair.initial)


def after(roster, *days, today=0, paid=0, stop=None):
    sick = [Absence(employee="A", day=day(n), paid_minutes=paid) for n in days]
    rows = repaired(*roster, sick, day(today), stop).schedule.rows
    return {id_: " ".join(cell.shift or "-" for cell in row) for id_, row in rows.items()}


def test_the_shift_goes_to_whoever_it_suits_best():
    staff = (nurse("A"), nurse("B", weekly_hours=0), nurse("C", weekly_hours=40))
    roster = ward({"A": "E", "B": "-", "C": "-"}, rules.ContractHours(over=0), employees=staff)
    assert after(roster, 0) == {"A": "-", "B": "-", "C": "E"}


def test_a_chain_of_changes_fills_what_nobody_can_simply_take():
    roster = ward({"A": "- E", "B": "L -", "C": "- L"}, REST)
    assert after(roster, 1, today=1) == {"A": "- -", "B": "L L", "C": "- E"}


def test_past_days_stay_even_if_the_hole_does_too():
    roster = ward({"A": "- E", "B": "L -"}, REST)
    assert after(roster, 1, today=1) == {"A": "- -", "B": "L -"}
    assert after(roster, 1, today=0) == {"A": "L -", "B": "- E"}


def test_a_sick_day_in_the_past_is_cleared_and_not_filled():
    assert after(ward({"A": "E E", "B": "- -"}), 0, 1, today=1) == {"A": "- -", "B": "- E"}


def test_old_shortages_and_breaches_are_left_alone():
    rows = {"A": "- - - E", "B": "L E - -", "C": "- - N -"}
    roster = ward(rows, REST, rules.UnderCover(hard=True), short=[(0, "D")])
    assert after(roster, 3) == rows | {"A": "- - - -", "B": "L E - E"}


def test_no_rule_is_broken_to_keep_a_hard_cover():
    roster = ward({"A": "- E", "B": "L -"}, REST, rules.UnderCover(hard=True))
    assert after(roster, 1, today=1) == {"A": "- -", "B": "L -"}


def test_the_night_into_a_sick_day_moves_and_held_days_forbid_no_night():
    roster = ward({"A": "- - N -", "B": "N - - -"}, rules.WholeDaysOff(hard=True, locked_days=True))
    assert after(roster, 3, today=2) == {"A": "- - - -", "B": "N - N -"}
    sick = [Absence(employee="A", day=day(3))]
    assert repaired(*roster, sick, day(2)).evaluation.hard == 0


def test_paid_sick_leave_that_passes_the_maximum_costs_a_shift():
    roster = ward({"A": "- E", "B": "- -"}, rules.WorkingHours(maximum=8, hard=True))
    assert after(roster, 0, paid=480) == {"A": "- -", "B": "- E"}


def test_a_locked_shift_of_the_sick_person_is_freed_and_other_locks_hold():
    locks = (Assignment(employee="A", day=day(0), shift="E"), Assignment(employee="B", day=day(0)))
    roster = ward({"A": "E", "B": "-", "C": "-"}, locks=locks)
    assert after(roster, 0) == {"A": "-", "B": "-", "C": "E"}


def test_a_simple_hole_is_filled_even_without_time():
    assert after(ward({"A": "E", "B": "-"}), 0, stop=MaxRuntime(0)) == {"A": "-", "B": "E"}


def test_a_rota_is_refused():
    example = next(each for each in (e.build(0) for e in EXAMPLES.values()) if each.kind == "rota")
    with pytest.raises(InputError, match="no dates"):
        sickness_repair(example, Schedule.of(example), [], example.start)


def holes(scenario, before, schedule):
    had = {(c.day, c.shift, c.skill): min(c.assigned, c.preferred) for c in before.cover}
    cover = evaluate(scenario, schedule).cover
    return sum(max(0, had.get((c.day, c.shift, c.skill), 0) - c.assigned) for c in cover)


def changes(one, other):
    return sum(
        a != b for id_ in one.rows for a, b in zip(one.rows[id_], other.rows[id_], strict=True)
    )


def brute_force(scenario, current, before, most):
    """The fewest holes, then the fewest changes, of all legal rosters within so many changes."""
    timeline = scenario.timeline
    row_rules = [rule for rule in rules_of(scenario) if isinstance(rule, RowRule)]

    def legal_rows(person):
        own = current.rows[person.employee.id]
        for cells in product(timeline.choices, repeat=scenario.days):
            distance = sum(a != b for a, b in zip(own, cells, strict=True))
            row = Row(timeline, person, cells)
            covering = (rule for rule in row_rules if rule.covers_person(person))
            if distance <= most and not any(f.hard for r in covering for f in r.check_row(row)):
                yield distance, cells

    had = {(c.day, c.shift, c.skill): min(c.assigned, c.preferred) for c in before.cover}
    ranked = []
    for rows in product(*(list(legal_rows(person)) for person in timeline.people)):
        if (distance := sum(each for each, _ in rows)) <= most:
            has = Counter(
                (timeline.date(n), cell.shift, skill)
                for _, cells in rows
                for n, cell in enumerate(cells)
                for skill in {None, cell.skill}
            )
            ranked.append((sum(max(0, k - has[line]) for line, k in had.items()), distance, rows))
    for missing, distance, rows in sorted(ranked, key=lambda item: item[:2]):
        cells = {id_: row for id_, (_, row) in zip(current.rows, rows, strict=True)}
        if not evaluate(scenario, Schedule(start=scenario.start, rows=cells)).hard:
            return missing, distance
    return None


def random_case(seed):
    random = Random(seed)
    kinds = [k for k in SHIFT_RULES.values() if k not in (rules.Changes, rules.UnderCover)]
    usual = [rules.DailyRest, rules.WorkRun, rules.ShiftCount]
    scenario = random_scenario(random, usual + random.sample(kinds, 3), (3, 3), (3, 4), 2, 0.7)
    demand = tuple(line for line in scenario.demand if line.skill is None)
    scenario = replace(scenario, demand=demand, locks=(), rules=(COVER, *scenario.rules))
    result = solve(scenario, MaxIterations(20_000), seed, SolveParams("annealing", 1))
    worked = [item for item in result.schedule.assignments() if item.shift]
    if result.evaluation.hard or not worked or len(scenario.timeline.choices) > 3:
        return None
    first = random.choice(worked)
    days = [first.day, first.day + (day(1) - MONDAY)][: random.randint(1, 2)]
    taken = {(item.employee, item.day) for item in scenario.absences}
    paid = random.choice([0, 480])
    sick = [Absence(employee=first.employee, day=each, paid_minutes=paid) for each in days]
    return scenario, result, [item for item in sick if (item.employee, item.day) not in taken]


def test_against_brute_force():
    compared = []
    for seed in range(50):
        if (case := random_case(seed)) is None:
            continue
        scenario, before, sick = case
        result = repaired(scenario, before.schedule, sick, scenario.start, MaxIterations(150_000))
        with_sickness = replace(scenario, absences=(*scenario.absences, *sick))
        best = brute_force(with_sickness, before.schedule, before.evaluation, most=6)
        found = (
            holes(with_sickness, before.evaluation, result.schedule),
            changes(before.schedule, result.schedule),
        )
        if best is not None:
            assert evaluate(with_sickness, result.schedule).hard == 0, seed
            assert found == best or (found[1] > 6 and found[0] < best[0]), seed
            compared.append(found)
    assert len(compared) >= 15
    assert sum(changed > 2 for _, changed in compared) >= 2  # Not all of them were simple.


@pytest.mark.parametrize("seed", range(20))
def test_a_roster_full_of_breaches_gets_no_worse_and_hardly_changes(seed):
    random = Random(seed)
    kinds = [kind for kind in SHIFT_RULES.values() if kind is not rules.Changes]
    scenario = random_scenario(random, random.choices(kinds, k=6), (3, 6), (4, 12))
    choices = [OFF] * 6 + list(scenario.timeline.choices)
    rows = {e.id: tuple(random.choices(choices, k=scenario.days)) for e in scenario.staff}
    cells = (*Schedule(start=scenario.start, rows=rows).assignments(), *scenario.locks)
    current = Schedule.of(scenario, cells)
    lost = random.choice([item for item in current.assignments() if item.shift])
    sick = [Absence(employee=lost.employee, day=lost.day)]
    result = repaired(scenario, current, sick, lost.day, MaxIterations(40_000))
    cleared = Schedule.of(scenario, (*cells, Assignment.of(lost.employee, lost.day, OFF)))
    judged = sickness_repair(scenario, current, sick, lost.day).scenario
    worst = max(evaluate(judged, schedule).severity for schedule in (current, cleared))
    assert result.evaluation.severity <= worst + 1e-6
    changed = set(result.schedule.assignments()) - set(current.assignments())
    assert 1 <= len(changed) <= 5
    assert min(item.day for item in changed) == lost.day
