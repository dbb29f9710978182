import pytest
from msgspec.structs import replace

from solvers.engine import Absence, InputError, evaluate
from solvers.engine.formats import read_problem, write_scenario
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.patterns import rules
from solvers.engine.kinds.patterns.outcome import unchanged_schedule
from solvers.engine.kinds.patterns.records import PatternPlan
from solvers.engine.rescoring import Rescorer
from tests.solvers.engine.kinds.patterns.depot import (
    LIBRARY,
    MONDAY,
    depot,
    lock,
    pattern,
    roster,
    terms,
    wanted,
)

EARLIES, LATES = "EEEEE..EEEEE..", "lllll..lllll.."


def summary(scenario, *rows):
    return planning_kind("patterns").summary(scenario, roster(*rows)).fields


def read(scenario, row):
    found = summary(scenario, row)["patterns"]["p0"]
    return found and (found["pattern"], found["start_week"])


def breaches(scenario, *rows):
    return [found.message for found in evaluate(scenario, roster(*rows)).findings if found.hard]


def test_hours_before_and_after():
    fields = summary(depot(), LATES, EARLIES)
    assert fields.pop("patterns")["p0"]["changes_pattern"]
    assert fields == {
        "demand_hours": 160,
        "met_hours": 160,
        "unmet_hours": 0,
        "unmet_hours_before": 80,
        "pattern_changes": 1,
        "start_week_changes": 0,
    }


@pytest.mark.parametrize(
    ("person", "reading"),
    [
        (terms(0, "Turns", start_week=2, accepts=("Lates",)), ("Turns", 2)),
        (terms(0, "Turns", accepts=("Lates",)), ("Turns", 2)),
        (terms(0, "Earlies", accepts=("Lates", "Turns")), ("Lates", 1)),
        (terms(0, "Earlies", accepts=("Turns",)), ("Turns", 2)),
        (terms(0, "Lates", accepts=("Turns",), locked_pattern="Turns"), ("Turns", 2)),
    ],
)
def test_a_row_that_fits_several_patterns_is_read_as_the_least_change(person, reading):
    assert read(depot(person, days=7), "LLLLL..") == reading


def test_the_start_week_is_the_one_in_which_the_first_day_falls():
    plan = PatternPlan(
        library=(pattern("Sundays first", "E......", "L.....L", first_weekday=6),),
        people=(terms(0, "Sundays first", start_week=2),),
    )
    row = unchanged_schedule(depot(terms(0), patterns=plan)).rows["p0"]
    assert "".join(cell.shift or "." for cell in row) == ".....LE......L"


def test_a_departure_is_a_breach_unless_it_is_an_absence_or_locked():
    scenario, row = depot(terms(0)), ".EEEE..EEEEE.."
    assert breaches(scenario, row) == [
        "p0 has a day off on Mon 1 Feb, where Earlies from week 1 has E; "
        "lock a cell to keep it as an exception"
    ]
    assert not breaches(replace(scenario, absences=(Absence(employee="p0", day=MONDAY),)), row)
    locked = depot(terms(0), locks=(lock(0, 0),), rules=[rules.PatternExceptions(weight=7)])
    assert not breaches(locked, row)
    assert evaluate(locked, roster(row)).by_rule["Exceptions to a pattern"] == 7


def test_a_new_lock_is_seen_when_only_that_row_is_scored_again():
    rescorer, schedule = Rescorer(depot(terms(0))), roster(".EEEE..EEEEE..")
    assert rescorer.evaluate(schedule, {"p0": {}}).hard == 1
    assert rescorer.evaluate(schedule, {"p0": {0: lock(0, 0).cell}}).hard == 0


@pytest.mark.parametrize(
    ("scenario", "row", "message"),
    [
        (depot(terms(0)), "." * 14, "p0 has no pattern yet"),
        (depot(terms(0), patterns=None), EARLIES, "p0 has no pattern yet"),
        (
            depot(terms(0)),
            LATES,
            "p0 works Lates, which is not among the patterns that they accept",
        ),
        (
            depot(terms(0, "Turns", locked_start_week=2)),
            "EEEEE..LLLLL..",
            "p0 works Turns from week 1, but is locked to start week 2",
        ),
        (
            depot(terms(0, accepts=("Lates",)), rules=[rules.PatternChanges(hard=True)]),
            LATES,
            "1 person changes pattern; the maximum is 0",
        ),
        (
            depot(terms(0, "Turns"), rules=[rules.StartWeekChanges(hard=True)]),
            "LLLLL..EEEEE..",
            "1 person changes start week; the maximum is 0",
        ),
    ],
)
def test_hard_rules(scenario, row, message):
    assert breaches(scenario, row) == [message]


def test_skill_preferences():
    people = terms(0, prefers=("Repair", "Fitting")), terms(1, prefers=("Repair",)), terms(2)
    scenario = depot(*people, rules=[rules.PreferredSkills(), rules.SkillOrder()])
    by_rule = evaluate(
        scenario, roster("eeEEE..EEEEE..", "eeeEE..EEEEE..", EARLIES.lower())
    ).by_rule
    assert (by_rule["Preferred skills"], by_rule["Order of preferred skills"]) == (3, 5)


@pytest.mark.parametrize(("rows", "size"), [(("E", "e"), 0), (("E", "E"), 32 * 0.5**2)])
def test_even_cover_is_the_variance_of_the_share_met(rows, size):
    demand = wanted("Repair", 6, 14, 2) + wanted("Fitting", 6, 14, 2)
    scenario = depot(days=1, time_demand=demand, rules=[rules.EvenCover()])
    assert evaluate(scenario, roster(*rows)).by_rule["Even cover"] == size


@pytest.mark.parametrize(
    ("library", "people", "message"),
    [
        (LIBRARY * 2, (), "pattern Earlies is given twice"),
        ((pattern("Odd", "X......"),), (), "Pattern Odd has the unknown shift 'X'"),
        (LIBRARY, (terms(7),), "unknown employee 'p7'"),
        (LIBRARY, (terms(0), terms(0)), "employee p0 is given twice"),
        (LIBRARY, (terms(0, accepts=("Nights",)),), "p0 names the unknown pattern 'Nights'"),
        (LIBRARY, (terms(0, prefers=("Golf",)),), "p0 prefers the unknown skill 'Golf'"),
        (LIBRARY, (terms(0, start_week=2),), "start week of p0 must be between 1 and 1"),
        (LIBRARY, (terms(0, locked_start_week=3),), "locked start week of p0 must be between"),
    ],
)
def test_bad_plans_are_refused(library, people, message):
    with pytest.raises(InputError, match=message):
        depot(patterns=PatternPlan(library=library, people=people))


def test_the_file_keeps_the_plan_and_names_the_place_of_a_short_week():
    scenario = depot(terms(0, "Turns", start_week=2, prefers=("Fitting",), locked_pattern="Turns"))
    text = write_scenario(scenario)
    assert read_problem([("depot.json", text)]).scenario == scenario
    with pytest.raises(InputError, match=r"depot\.json, line \d+: Week 1 of Weekends has 6 days"):
        read_problem([("depot.json", text.replace(b'"", "E", "E"]', b'"", "E"]'))])
