import re
from datetime import datetime, timedelta

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from planning.board import Board
from solvers.engine import Assignment, Schedule
from solvers.engine.kinds.within_day.records import Task
from tests.browser.roster_page import RosterPage
from tests.planning.accessibility import serious_findings
from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.within_day.shop import shift, shop

SAVING = re.compile("/cells/")
HOURS_SHOWN = 12  # 07:00 to 19:00, as the demand runs from 8 to 18


@pytest.fixture
def page(visit, planner, browser_page):
    browser_page.set_viewport_size({"width": 1280, "height": 800})
    expect.set_options(timeout=20_000)
    return RosterPage(visit(planner.url("roster"))).page


def drag(page, selector, hours=0, rows=0, grab=0.5):
    box = page.locator(selector).bounding_box()
    lane = page.locator(".timeline-rows .track").first.bounding_box()
    x, y = box["x"] + grab * box["width"], box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(
        x + hours * lane["width"] / HOURS_SHOWN, y + rows * (lane["height"] + 1), steps=3
    )
    with page.expect_response(SAVING):
        page.mouse.up()
    RosterPage(page)


def day_of(planner, employee):
    cell = Board.of(planner.roster).schedule.rows[employee][0]
    return [(part.start / 60, part.end / 60, str(part)) for part in cell.segments]


def test_shifts_breaks_and_tasks_are_dragged(page, planner):
    expect(page.locator(".timeline .curve")).to_contain_text("4.5 h short")
    drag(page, ".shift", hours=-1, grab=0.05)
    assert day_of(planner, "a") == [
        *((8, 10, "Till"), (10, 11, "1"), (11, 12, "Till"), (12, 12.5, "break"), (12.5, 16, "Till"))
    ]
    drag(page, ".shift [data-edge=end]", hours=2)
    drag(page, ".shift .break", hours=1)
    drag(page, ".shift .task", rows=1)
    assert day_of(planner, "a") == [(8, 13, "Till"), (13, 13.5, "break"), (13.5, 18, "Till")]
    assert day_of(planner, "b") == [(10, 11, "1"), (11, 12, "Till")]
    page.locator(".open-tasks .task").click()
    with page.expect_response(SAVING):
        page.get_by_label("Task 2 goes to").first.select_option(label="Sample C")
    expect(page.locator(".open-tasks")).to_be_hidden()
    assert Board.of(planner.roster).evaluation.hard == 0
    assert serious_findings(page) == []


def test_times_tasks_and_breaks_are_locked_in_the_panel_and_typed_in_the_grid(page, planner):
    page.locator(".shift").click(position={"x": 15, "y": 8})
    for label in ("the shift's times", "<b>Delivery</b> (1)", "Unpaid break"):
        with page.expect_response(SAVING):
            page.get_by_label(f"Lock {label}").check()
    with page.expect_response(SAVING):
        page.get_by_label("Unpaid break: start").fill("12:30")
        page.keyboard.press("Enter")
    (pin,) = Board.of(planner.roster).scenario.within_day.pins
    assert (pin.start, pin.end, [part.start for part in pin.segments]) == (540, 1020, [600, 750])
    expect(page.locator(".timeline .padlock")).to_have_count(3)
    assert serious_findings(page) == []
    page.get_by_role("tab", name="Grid").click()
    for row in (0, 1):
        with page.expect_response(SAVING):
            RosterPage(page).type_in(row, 0, *"8-12:30", "Enter")
    assert day_of(planner, "a") == [(8, 10, "Till"), (10, 11, "1"), (11, 12.5, "Till")]
    assert day_of(planner, "b") == [(8, 12.5, "Till")]
    RosterPage(page).cell(0, 0).click()
    with page.expect_response(SAVING):
        page.locator("[data-choice][aria-label=Day]").click()
    assert day_of(planner, "a") == [(9, 10, "Till"), (10, 11, "1"), (11, 17, "Till")]


def test_the_lists_are_accessible(visit, planner):
    for route in ("tasks", "day_plan", "day_plan_people"):
        assert serious_findings(visit(reverse(route, args=[planner.unit.pk]))) == [], route


def test_a_unit_without_demand_says_what_to_do_and_adds_shifts_in_windows(visit, signed_in_client):
    planner = Planner(signed_in_client, shop())
    page = RosterPage(visit(planner.url("roster"))).page
    expect(page.locator(".timeline")).to_contain_text("Enter the Demand or some Tasks")
    lane = page.locator(".timeline-rows .track").first
    with page.expect_response(SAVING):
        lane.dblclick(position={"x": lane.bounding_box()["width"] * 8 / HOURS_SHOWN, "y": 9})
    cell = Board.of(planner.roster).schedule.rows["a"][0]
    assert (cell.shift, cell.start / 60, cell.end / 60) == ("D", 14, 22)


def test_tasks_find_their_shift_on_the_night_that_the_clocks_go_back(visit, signed_in_client):
    saturday = datetime(2027, 10, 30)
    hours = [saturday + timedelta(hours=n) for n in range(42)]
    tasks = (
        Task(id="Audit", start=hours[9], end=hours[41], minutes=60),
        Task(id="Backup", start=hours[28], end=hours[29]),
    )
    scenario = shop(start=saturday.date(), time_zone="Europe/Amsterdam", tasks=tasks)
    given = Assignment.of("b", scenario.end, shift(10, 14, (10, 10.5, "paid")))
    planner = Planner(signed_in_client, scenario, Schedule.of(scenario, [given]))
    page = RosterPage(visit(planner.url("roster"))).page
    page.get_by_role("button", name="Later").click()
    for task, group, name in (("Audit", "Free at work", "Sample B"), ("Backup", "Off", "Sample A")):
        page.locator(f".open-tasks [data-task={task}]").click()
        expect(page.locator(f".give optgroup[label='{group}']")).to_contain_text(name)
        with page.expect_response(SAVING):
            page.locator(".give select").select_option(label=name)
    board = Board.of(planner.roster)
    assert board.schedule.rows["a"][0] == shift(22, 31, (29, 30, "Backup"), code="N")
    assert board.schedule.rows["b"][1] == shift(10, 14, (10, 10.5, "paid"), (10.5, 11.5, "Audit"))
    page.get_by_role("button", name="Earlier").click()
    expect(page.locator(".timeline-rows .who").first).to_contain_text("22:00\N{EN DASH}06:00")
