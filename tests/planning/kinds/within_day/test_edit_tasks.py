import pytest
from django.urls import reverse

from planning.board import Board
from planning.changes import edit_cells
from planning.run_results import CellValue
from planning.scenarios import build_scenario
from planning.undo import undo

NEW = {"day": "1 Feb 2027", "start": "22", "end": "1:30", "name": "Stock count"}


def post(planner, route, fields, *pk):
    return planner.client.post(reverse(route, args=[planner.unit.pk, *pk]), fields)


def tasks(planner):
    return {task.id: task for task in build_scenario(planner.roster).within_day.tasks}


def test_the_list_shows_names_as_text(planner):
    page = planner.client.get(reverse("tasks", args=[planner.unit.pk])).text
    assert "&lt;b&gt;Delivery" in page
    assert "<b>Delivery" not in page


def test_the_list_opens_on_the_first_coming_week_that_has_tasks(planner):
    planner.unit.tasks.update(day="2027-05-03")
    address = reverse("tasks", args=[planner.unit.pk])
    assert len(planner.client.get(address).context["rows"]) == 2
    assert planner.client.get(address, {"from": "2027-02-01"}).context["rows"] == []


def test_a_new_task_gets_an_id_and_may_run_past_midnight(planner):
    only = planner.keys.pk("employee", "c")
    assert post(planner, "tasks_add", NEW | {"minutes": 90, "qualified": only}).status_code == 200
    task = tasks(planner)["T1"]
    assert (str(task.end), task.minutes, task.qualified) == ("2027-02-02 01:30:00", 90, ("c",))


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"minutes": 400}, "must be between 1 and 210"),
        ({"code": "1"}, "already in the list"),
        ({"last_day": "31 Jan 2027"}, "must be after its start"),
        ({"people": 51}, "from 1 to 50"),
    ],
)
def test_a_wrong_task_is_refused(planner, fields, cause):
    assert cause in post(planner, "tasks_add", NEW | fields).text
    assert len(tasks(planner)) == 2


def test_a_task_in_a_roster_keeps_its_id(planner):
    for code, expected in (("1", 422), ("2", 200)):
        pk = planner.unit.tasks.get(code=code).pk
        assert (
            post(planner, "tasks_edit", {"changed": "code", "code": "X"}, pk).status_code
            == expected
        )


def test_a_new_task_does_not_take_the_place_of_a_deleted_one(planner):
    cell = planner.roster.cells.get()
    cell.detail["segments"][1]["task"] = "T7"
    cell.save()
    post(planner, "tasks_add", NEW)
    assert set(tasks(planner)) == {"1", "2", "T8"}


def test_a_deleted_task_leaves_its_cell_its_lock_and_its_pin(planner):
    pins = {"segments": [{"start": 600, "end": 660, "task": "1"}]}
    planner.roster.cells.update(pins=pins, locked=True)
    post(planner, "tasks_clear", {"from": "2027-02-01"})
    board = Board.of(planner.roster)
    assert [str(part) for part in board.schedule.rows["a"][0].segments] == [
        "Till",
        "Till",
        "break",
        "Till",
    ]
    assert (board.evaluation.hard, board.scenario.within_day.pins) == (0, ())


def test_a_copy_on_another_day_leaves_tasks_and_stale_pins_behind(planner):
    cell = planner.roster.cells.get()
    pins = {"shift": 1, "start": 0, "end": 1, "segments": cell.detail["segments"]}
    copy = [cell.employee_id, "2027-02-02", cell.shift_type_id, None, False, cell.detail, pins]
    assert planner.send(copy).status_code == 200
    board = Board.of(planner.roster)
    (pin,) = board.scenario.within_day.pins
    assert not any(part.task for part in board.schedule.rows["a"][1].segments)
    assert (pin.shift, pin.start, pin.end, list(map(str, pin.segments))) == (
        "D",
        540,
        1020,
        ["break"],
    )


def test_a_copy_on_the_same_day_takes_the_task_over(planner):
    cell = planner.roster.cells.get()
    other = planner.keys.pk("employee", "b")
    planner.send([other, "2027-02-01", cell.shift_type_id, None, False, cell.detail, None])
    rows = Board.of(planner.roster).schedule.rows
    assert [id_ for id_, row in rows.items() if any(part.task for part in row[0].segments)] == ["b"]


def test_undo_leaves_a_task_with_whoever_has_got_it_since_on_another_day(planner):
    planner.unit.tasks.filter(code="1").update(last_day="2027-02-02", minutes=60)
    cell = planner.roster.cells.get()
    planner.send([cell.employee_id, "2027-02-01", None, None, False])
    other = planner.keys.pk("employee", "b")
    taken = CellValue(other, planner.roster.end, cell.shift_type_id, detail=cell.detail)
    edit_cells(planner.roster, [taken], None, user_id=None)
    undo(planner.roster, planner.roster.changes.filter(user__isnull=False).last().user_id)
    rows = Board.of(planner.roster).schedule.rows
    holders = [id_ for id_, row in rows.items() for it in row for part in it.segments if part.task]
    assert (rows["a"][0].shift, holders) == ("D", ["b"])
