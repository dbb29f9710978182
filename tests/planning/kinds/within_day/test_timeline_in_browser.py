import re
from datetime import date

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from planning.board import Board
from tests.browser.roster_page import RosterPage
from tests.planning.accessibility import serious_findings
from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.within_day.shop import roster, shift, shop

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


def test_times_tasks_and_breaks_are_locked_in_the_panel(page, planner):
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


def test_times_are_typed_in_the_grid(page, planner):
    page.get_by_role("tab", name="Grid").click()
    with page.expect_response(SAVING):
        RosterPage(page).type_in(1, 0, *"8-12:30", "Enter")
    assert day_of(planner, "b") == [(8, 12.5, "Till")]


@pytest.mark.parametrize("route", ["tasks", "day_plan", "day_plan_people"])
def test_the_lists_are_accessible(visit, planner, route):
    assert serious_findings(visit(reverse(route, args=[planner.unit.pk]))) == []


def test_a_unit_without_demand_says_what_to_do_next(visit, signed_in_client):
    planner = Planner(signed_in_client, shop())
    page = visit(planner.url("roster"))
    expect(page.locator(".timeline")).to_contain_text("Enter the Demand or some Tasks")


def test_the_night_on_which_the_clocks_go_back_shows_its_real_times(visit, signed_in_client):
    scenario = shop(start=date(2027, 10, 30), time_zone="Europe/Amsterdam")
    planner = Planner(signed_in_client, scenario, roster(scenario, a=shift(22, 31, code="N")))
    page = visit(planner.url("roster"))
    expect(page.locator(".timeline-rows .who").first).to_contain_text("22:00\N{EN DASH}06:00")
