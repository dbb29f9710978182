import pytest
from django.urls import reverse

from planning.kinds.within_day.importer import TaskImporter
from planning.scenarios import build_scenario
from solvers.engine.formats.table import csv_bytes

FILE = """ID,Task,Date,From,Until,Duration,Skills,Assigned to
2,Shelves,2027-02-01,14:00,16:00,,Floor,Sample C
,Cash up,2027-02-01,17:00,,0:30,Till; Floor,
1,Delivery,2027-02-02,22:00,06:00,45,,
"""


def imported(planner, text, **answers):
    """The preview's job, once the import has been asked for."""
    address = reverse("tasks_import", args=[planner.unit.pk])
    preview = planner.client.post(address, {"pasted": text}, follow=True)
    matches = {match.key: match.value for match in preview.context["attempt"].matches}
    planner.client.post(preview.redirect_chain[-1][0], {"action": "import"} | matches | answers)
    return preview.text


def tasks(planner):
    return {
        task.id: (
            f"{task.start:%d %H:%M}",
            f"{task.end:%d %H:%M}",
            task.minutes,
            task.skills,
            task.assigned,
        )
        for task in build_scenario(planner.roster).within_day.tasks
    }


def test_tasks_are_added_and_updated_once(planner):
    expected = {
        "1": ("01 10:00", "01 11:00", None, (), ()),
        "2": ("01 14:00", "01 16:00", None, ("Floor",), ("c",)),
        "T1": ("01 17:00", "01 17:30", None, ("Till", "Floor"), ()),
        "1/2027-02-02": ("02 22:00", "03 06:00", 45, (), ()),
    }
    assert "2 tasks added" in imported(planner, FILE)
    assert tasks(planner) == expected
    assert "3 tasks unchanged" in imported(planner, FILE)
    assert tasks(planner) == expected


def test_a_task_without_an_id_is_known_again_by_its_name_and_start(planner):
    header, first, second = (
        "Task,Date,From,Minutes\n",
        "Mop,2027-02-01,9:00,",
        "Post,2027-02-01,9:00,",
    )
    imported(planner, f"{header}{first}10\n{second}20\n{second}30")
    for _ in range(2):
        imported(planner, f"{header}{second}25\n{second}30\n{first}10\n{first}40")
        ends = {code: end for code, (_, end, *_) in tasks(planner).items() if code[0] == "T"}
        assert ends == {"T1": "01 09:10", "T2": "01 09:25", "T3": "01 09:30", "T4": "01 09:40"}


def test_a_header_alone_is_refused(planner):
    address = reverse("tasks_import", args=[planner.unit.pk])
    page = planner.client.post(address, {"pasted": "Task,Date,From"}, follow=True)
    assert "no lines under the header" in page.text


def test_the_preview_has_the_columns_that_are_used(planner):
    page = imported(
        planner, "Task,Date,From,Until,End date\nAudit,2027-02-01,9:00,17:00,2027-02-04"
    )
    assert (">2027-02-04<" in page, ">qualified<" in page) == (True, False)


def test_an_id_that_is_taken_twice_over_harms_neither_task(planner):
    planner.unit.tasks.filter(code="2").update(code="1/2027-02-02")
    imported(planner, FILE)
    assert tasks(planner)["1/2027-02-02"][0] == "01 14:00"
    assert tasks(planner)["1/2027-02-02/2027-02-02"][0] == "02 22:00"


def test_the_template_reads_back_unchanged(planner):
    imported(planner, FILE)
    template = csv_bytes(TaskImporter().template(planner.unit, None)).decode()
    assert "4 tasks unchanged" in imported(planner, template)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("9,Late,2027-02-01,09:00,,,,", "a task needs an end or its minutes"),
        ("9,Late,,09:00,10:00,,,", "the date is missing"),
        ("2,Again,2027-02-01,09:00,10:00,,,", "given twice"),
        ("9,Long,2027-02-01,09:00,10:00,90,,", "must be between 1 and 60"),
    ],
)
def test_a_wrong_line_bars_the_whole_file(planner, line, cause):
    before = tasks(planner)
    assert cause in imported(planner, FILE + line)
    assert tasks(planner) == before
