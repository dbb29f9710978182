"""Two people at the same moment. Most of this can only go wrong on PostgreSQL."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event

import pytest
from django.db import connection, transaction
from django.urls import reverse

from planning import changes
from planning.models import Roster, RosterCell
from planning.run_results import CellValue

pytestmark = pytest.mark.django_db(transaction=True)


@contextmanager
def overtaken(act):
    """Within a transaction, takes `act` as far as its first lock or write. It ends after that."""
    has_read = Event()

    def watch(execute, sql, *details):
        if not sql.startswith("SELECT") or "UPDATE" in sql:
            has_read.set()
        return execute(sql, *details)

    def work():
        try:
            with connection.execute_wrapper(watch):
                return act()
        finally:
            has_read.set()
            connection.close()

    def start():
        future = pool.submit(work)
        assert has_read.wait(30)
        return future

    with ThreadPoolExecutor(1) as pool, transaction.atomic():
        yield start


def at_once(first, second):
    """What `second` returns when it begins before `first` is committed."""
    with overtaken(second) as start:
        first()
        answer = start()
    return answer.result()


def test_each_sees_what_the_other_has_done(ward):
    one, other = ward.as_["administrator"], ward.as_["planner"]

    def add(client):
        return client.post(ward.url("skills_add"), {"name": "Triage"})

    assert "is already in the list" in at_once(lambda: add(one), lambda: add(other)).text

    def edit(client, name, value):
        address = ward.url("employees_edit", ward.employee("a").pk)
        return client.post(address, {"changed": name, name: value})

    at_once(lambda: edit(one, "team", "Blue"), lambda: edit(other, "weekly_hours", 8))
    assert (ward.employee("a").team, ward.employee("a").weekly_hours) == ("Blue", 8)

    skill, shift = ward.unit.skills.get(), ward.unit.shift_types.first()
    cell = CellValue(ward.employee("a").pk, ward.day(0), shift.pk, skill.pk)
    with pytest.raises(changes.Refused, match="no longer in this unit"):
        at_once(
            lambda: one.post(ward.url("skills_delete", skill.pk)),
            lambda: changes.edit_cells(ward.roster, [cell], None, None),
        )

    # An import into a roster holds the unit first, so an approval must not hold the roster first.
    approval = {"revision": ward.roster.revision}
    address = reverse("approve_roster", args=[ward.roster.pk])
    approver = ward.as_["approver"]
    with overtaken(lambda: approver.post(address, approval, follow=True)) as start:
        ward.unit.touch()
        answer = start()
        changes.rename(Roster.objects.get(), "March", None)
    assert "has changed since you looked" in answer.result().text

    reopen = reverse("reopen_roster", args=[ward.roster.pk])
    late = at_once(lambda: changes.delete(Roster.objects.get()), lambda: other.post(reopen))
    assert (late.status_code, "has been deleted" in late.text) == (409, True)
    assert not RosterCell.objects.exists()
