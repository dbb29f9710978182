from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from planning.models import Skill, Unit
from planning.prepared import Prepared


@pytest.fixture
def skills_after():
    @Prepared
    def query(unit, after):
        query.builds = getattr(query, "builds", 0) + 1
        return Skill.objects.filter(pk__gt=after, unit=unit, archived=False).select_related("unit")

    return query


def add_unit(name, *skills):
    unit = Unit.objects.create(name=name)
    return unit, [unit.skills.create(name=skill) for skill in skills]


def test_each_call_has_its_own_numbers_and_fresh_rows(db, skills_after):
    (one, [a, b]), (two, [c]) = add_unit("One", "A", "B"), add_unit("Two", "C")
    assert skills_after(one.pk, 0) == [a, b]
    assert skills_after(one.pk, a.pk) == [b]
    assert skills_after.first(two.pk, 0).unit.name == "Two"
    Skill.objects.filter(pk=c.pk).update(archived=True)
    assert skills_after.first(two.pk, 0) is None
    assert skills_after.builds == 1


def test_a_number_beyond_the_database_matches_as_it_should(db, skills_after):
    unit, skills = add_unit("One", "A")
    assert skills_after(10**30, 0) == skills_after(unit.pk, 10**30) == []
    assert skills_after(unit.pk, -(10**30)) == skills


def test_threads_do_not_share_their_numbers(transactional_db, skills_after):
    units = [add_unit(name, name) for name in "ABC"]

    def always_its_own(pair):
        try:
            return all(skills_after(pair[0].pk, 0) == pair[1] for _ in range(50))
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        assert all(pool.map(always_its_own, units))
