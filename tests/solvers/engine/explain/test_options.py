"""Alternatives, swaps and stand-ins say exactly what `evaluate` says."""

from random import Random

import pytest
from msgspec.structs import replace

from solvers.engine import OFF, Absence, Assignment, Cell, Schedule, evaluate, rules
from solvers.engine.examples import EXAMPLES
from solvers.engine.explain.options import alternatives, stand_ins, swaps
from solvers.engine.explain.trials import Trials
from tests.solvers.engine.reoptimising.test_hand_over import depot, desk
from tests.solvers.engine.reoptimising.test_repair_sickness import REST, ward
from tests.solvers.engine.rules.small_ward import day
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario


def assert_exact(trials, option):
    before = evaluate(trials.scenario, trials.schedule)
    after, effect = evaluate(trials.scenario, trials.edited(option.edits)), option.effect
    assert {found.message for found in effect.breaches} <= {f.message for f in after.findings}
    if option.is_ruled_out:
        assert effect.breaches[0] == trials.effect(option.edits).breaches[0]
        return
    assert effect.hard == after.hard - before.hard
    assert effect.severity == pytest.approx(after.severity - before.severity, abs=1e-5)
    assert effect.penalty == pytest.approx(after.penalty - before.penalty, abs=1e-5)
    for rule, penalty in after.by_rule.items():
        assert effect.by_rule.get(rule, 0) == pytest.approx(
            penalty - before.by_rule[rule], abs=1e-5
        )
    if effect.severity > 1e-5 or not before.hard:
        assert effect.is_legal == (after.hard == 0)


@pytest.mark.parametrize("name", SHIFT_RULES)
def test_effects_equal_a_full_evaluation(name):
    for seed in range(2):
        random = Random(f"{name} {seed}")
        kinds = [SHIFT_RULES[name], *random.choices(list(SHIFT_RULES.values()), k=3)]
        scenario = random_scenario(random, kinds, (3, 5), (2, 10), shifts=3)
        choices = [OFF, *scenario.timeline.choices]
        rows = {e.id: tuple(random.choices(choices, k=scenario.days)) for e in scenario.staff}
        schedule = Schedule(start=scenario.start, rows=rows)
        trials = Trials(scenario.timeline, schedule, evaluate(scenario, schedule) if seed else None)
        row, when = random.randrange(len(rows)), random.randrange(scenario.days)
        line = random.choice(list(scenario.timeline.demand))
        rankings = (
            alternatives(trials, row, when),
            swaps(trials, row, when),
            stand_ins(trials, *line),
        )
        assert len(rankings[0].options) == len(scenario.timeline.choices) - 1
        for ranking in rankings:
            orders = [option.order for option in ranking.options]
            assert orders == sorted(orders)
            for option in ranking.options:
                assert_exact(trials, option)


def test_effects_in_a_rota_wrap_around():
    scenario, random = EXAMPLES["port-pilots"].build(0), Random(0)
    choices = scenario.timeline.choices
    rows = {week.id: tuple(random.choices(choices, k=7)) for week in scenario.staff}
    trials = trials_of(scenario, Schedule(start=scenario.start, rows=rows))
    line = next(iter(scenario.timeline.demand))
    for ranking in alternatives(trials, 0, 0), swaps(trials, 8, 6), stand_ins(trials, *line):
        assert ranking.options
        for option in ranking.options:
            assert_exact(trials, option)


def test_duties_are_swapped_whole_or_given_up():
    trials = trials_of(*depot({"A": "22 14", "B": "- 06", "C": "- -"}))
    assert reasons(alternatives(trials, 0, 1)) == [(0, None, ["duties_given"])]
    ranking = swaps(trials, 0, 1)
    assert reasons(ranking) == [(2, None, []), (1, "D", ["daily_rest"])]
    for option in ranking.options:
        assert_exact(trials, option)


def test_an_exception_to_a_pattern_is_scored_as_locked():
    scenario, schedule = desk()
    trials = trials_of(scenario, schedule)
    before = evaluate(scenario, schedule)
    for option in (*alternatives(trials, 0, 0).options, *swaps(trials, 0, 0).options):
        edits = [(row, cell) for (row, _), cell in option.edits.items()]
        changed = [(row, cell) for row, cell in edits if cell.shift != trials.cell(row, 0).shift]
        locks = tuple(Assignment.of(trials.ids[row], day(0), cell) for row, cell in changed)
        after = evaluate(replace(scenario, locks=locks), trials.edited(option.edits))
        assert option.effect.hard == after.hard - before.hard == 0
        assert option.effect.penalty == pytest.approx(after.penalty - before.penalty) != 0


def trials_of(scenario, schedule):
    return Trials(scenario.timeline, schedule)


def reasons(ranking):
    return [
        (option.row, option.cell.shift, [found.kind for found in option.effect.breaches][:1])
        for option in ranking.options
    ]


def test_an_illegal_alternative_names_its_rule():
    trials = trials_of(*ward({"A": "L -"}, REST, short=[(1, "E"), (1, "N")]))
    assert reasons(alternatives(trials, 0, 1)) == [
        (0, "N", []),
        (0, "D", []),
        (0, "L", []),
        (0, "E", ["daily_rest"]),
    ]


def test_everyone_who_cannot_stand_in_has_a_reason():
    rows = {"A": "L -", "B": "- -", "C": "- -", "D": "- L", "E": "- -", "F": "- E"}
    scenario, schedule = ward(
        rows,
        REST,
        short=[(1, "E")],
        absences=(Absence(employee="B", day=day(1)),),
        locks=(Assignment(employee="C", day=day(1)),),
    )
    ranking = stand_ins(Trials(scenario.timeline, schedule), 1, "E", None)
    assert [(row, why) for row, _, why in reasons(ranking)] == [
        (4, []),
        (3, []),
        (0, ["daily_rest"]),
        (1, ["availability"]),
        (2, ["locks"]),
    ]
    assert [option.effect.penalty for option in ranking.options[:2]] == [-100, 0]


def test_easing_an_old_breach_is_legal_and_moving_it_is_not():
    hard = rules.UnderCover(hard=True)
    trials = trials_of(*ward({"A": "-", "B": "L"}, hard, short=[(0, "E"), (0, "E")]))
    assert trials.effect({(0, 0): Cell(shift="E")}).is_legal
    moved = trials.effect({(1, 0): Cell(shift="E")})
    assert [found.message for found in moved.breaches] == [
        "1 short on Late, Mon 1 Feb: 0 of 1 wanted"
    ]


def test_what_there_was_no_time_for_is_counted():
    ranking = swaps(trials_of(*ward({"A": "E", "B": "-", "C": "L"})), 0, 0, seconds=-1)
    assert (ranking.options, ranking.untried) == ((), 2)
