"""The board that a server keeps between requests is what a fresh look at the database gives."""

from concurrent.futures import ThreadPoolExecutor
from copy import copy
from datetime import time
from random import Random
from threading import Event

import pytest
from django.db import connection, transaction
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from planning import board_cache, changes, undo
from planning.board import Board
from planning.models import Roster
from planning.run_results import CellValue
from planning.scenarios import build_scenario, build_schedule
from solvers.engine import OFF, Assignment, Cell, Schedule, evaluate
from solvers.engine.rescoring import Rescorer
from solvers.engine.rules.presets import PRESETS
from tests.planning.rosters.ward import day, schedule, ward
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario


def assert_fresh(roster):
    roster = Roster.objects.get(pk=roster.pk)
    board, scenario = Board.of(roster), build_scenario(roster)
    assert set(board.scenario.locks) == set(scenario.locks)
    assert replace(board.scenario, locks=()) == replace(scenario, locks=())
    assert board.schedule == build_schedule(roster, scenario)
    assert board.evaluation == evaluate(scenario, board.schedule)


@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(st.integers(0, 2**32))
def test_rescoring_equals_evaluate_for_any_rules(seed):
    random = Random(seed)
    scenario = random_scenario(random, random.sample(list(SHIFT_RULES.values()), 10))
    rescorer, choices = Rescorer(scenario), scenario.timeline.choices
    rows = {e.id: [random.choice(choices) for _ in range(scenario.days)] for e in scenario.staff}
    locks = {id_: {} for id_ in rows}
    for _ in range(6):
        id_, offset = random.choice(list(rows)), random.randrange(scenario.days)
        if random.random() < 0.5:
            rows[id_][offset] = random.choice(choices)
        else:
            locks[id_] = dict(enumerate(rows[id_][:offset]))
        grid = Schedule(start=scenario.start, rows={id_: tuple(row) for id_, row in rows.items()})
        fixed = tuple(
            Assignment.of(id_, scenario.dates[offset], cell)
            for id_, cells in locks.items()
            for offset, cell in cells.items()
        )
        assert rescorer.evaluate(grid, locks) == evaluate(replace(scenario, locks=fixed), grid)


def patched(board, answer):
    """What the page's script makes of an answer."""
    changed = answer.pop("changed", None)
    if changed is None:
        return answer
    for name in ("people", "lines"):
        for position, piece in changed[name].items():
            board[name][int(position)] = piece
    kept = [found for found in board["findings"] if found["group"] not in changed["findings"]]
    news = [found for group in changed["findings"].values() for found in group or ()]
    return board | answer | {"findings": kept + news}


def test_after_random_edits_the_server_and_the_page_are_up_to_date(plan):
    planner, random = plan(ward(5, 14, rules=PRESETS["dutch-hours-act"].rules)), Random(1)
    board = planner.board()
    for step in range(30):
        place = random.randrange(5), random.randrange(14)
        if step % 5 == 4:
            planner.post("undo_change")
        else:
            planner.edit(*place, random.choice([None, "E", "N"]), locked=random.random() < 0.3)
        answer = planner.board(since=board["token"])
        assert len(answer["changed"]["people"]) <= 1
        board, whole = patched(board, answer), planner.board()
        assert_fresh(planner.roster)
        assert sorted(map(str, board["findings"])) == sorted(map(str, whole["findings"]))
        assert board | {"findings": None} == whole | {"findings": None}


def test_a_page_that_this_process_does_not_know_gets_the_whole_board(planner):
    token = planner.board()["token"]
    board_cache._slots.clear()
    assert len(planner.board(since=token)["people"]) == 3


def test_an_edit_or_a_lock_checks_one_row_again(planner, monkeypatch):
    planner.board()
    checked = []
    monkeypatch.setattr(
        "solvers.engine.rescoring.check_row_fit", lambda _, id_, __: checked.append(id_)
    )
    planner.edit(1, 0, "E")
    planner.edit(2, 0, locked=True)
    assert checked == ["p1", "p2"]


def save_later_start(unit):
    shift = unit.shift_types.get(code="E")
    shift.start = time(9)
    shift.save()


@pytest.mark.parametrize(
    "change",
    [
        save_later_start,
        lambda unit: unit.employees.create(code="new"),
        lambda unit: unit.employees.first().absences.create(day=day(0)),
        lambda unit: unit.employees.first().skills.add(unit.skills.get()),
        lambda unit: unit.employees.last().delete(),
        lambda unit: unit.shift_types.first().demand.all().delete(),
        lambda unit: unit.rules.first().delete(),
    ],
)
def test_a_changed_record_is_noticed(plan, change):
    planner = plan(ward(skills=("Senior",)), schedule("E......", ".......", "......."))
    before = Board.of(planner.roster).scenario
    change(planner.unit)
    assert Board.of(planner.roster).scenario != before
    assert_fresh(planner.roster)


def test_a_change_that_was_rolled_back_is_forgotten(planner):
    with transaction.atomic():
        planner.edit(0, 0, "E")
        transaction.set_rollback(True)
    changes.edit_cells(
        planner.roster, [CellValue(planner.keys.pk("employee", "p1"), day(0))], 0, None
    )
    assert planner.rows()[0] == "......."


@pytest.mark.parametrize("part", ["schedule", "cover", "breached_days"])
def test_a_request_that_waits_for_the_roster_does_not_block_its_holder(planner, part):
    holder, waiter = Board.of(planner.roster), Board.of(planner.roster)
    waiting, done = Event(), Event()
    memo = waiter.state.memo
    waiter.state = copy(waiter.state)
    waiter.state.memo = lambda *arguments: waiting.set() or (done.wait(10) and memo(*arguments))
    with ThreadPoolExecutor(1) as pool:
        waited = pool.submit(getattr, waiter, part)
        waiting.wait()
        held = getattr(holder, part)
        assert not waited.done()
        done.set()
        assert waited.result() == held


def test_twenty_planners_at_once_lose_nothing(transactional_db, plan, django_user_model):
    planner = plan(ward(people=20))
    users = [django_user_model.objects.create(username=f"u{n}").pk for n in range(20)]
    early, night = (planner.keys.pk("shift", code) for code in "EN")

    def work(number):
        roster = Roster.objects.get(pk=planner.roster.pk)
        id_, user = f"p{number}", users[number]
        try:
            for offset, shift in enumerate([early, early, night]):
                cell = CellValue(planner.keys.pk("employee", id_), day(offset), shift)
                changes.edit_cells(roster, [cell], 0, user)
                board = Board.of(roster)
                assert board.evaluation.workload[id_].shifts == offset + 1
            undo.undo(roster, user)
            return Board.of(roster).schedule.rows[id_][:3]
        finally:
            connection.close()

    with ThreadPoolExecutor(20) as pool:
        assert set(pool.map(work, range(20))) == {(Cell(shift="E"), Cell(shift="E"), OFF)}
    assert planner.revision == 80
    assert_fresh(planner.roster)
