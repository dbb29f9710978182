from planning.models import Unit


def save(planner, **fields):
    return planner.client.post(planner.url("rota_save_as_pattern"), {"name": "Pilots"} | fields)


def test_the_pattern_goes_to_a_new_unit_with_its_shift_types(planner):
    planner.roster.cells.filter(pk=planner.roster.cells.earliest("pk").pk).update(
        shift_type=planner.keys.pk("shift", "N")
    )
    assert save(planner).status_code == 302
    unit = Unit.objects.get(kind="patterns")
    codes = dict(unit.shift_types.values_list("pk", "code"))
    weeks = ["".join(codes.get(pk, ".") for pk in week) for week in unit.patterns.get().weeks]
    assert (unit.name, weeks) == ("Harbour (patterns)", ["NEEEEEE", "NNNNNNN", "......."])
    assert list(codes.values()) == ["E", "N"]


def test_a_name_that_is_taken_is_refused(planner):
    save(planner)
    unit = Unit.objects.get(kind="patterns")
    assert "already has a pattern" in save(planner, unit=unit.pk).text
    assert "Select a valid choice" in save(planner, unit=planner.unit.pk).text
    assert unit.patterns.count() == 1


def test_a_planner_can_neither_add_a_unit_nor_write_to_anothers(planner, django_user_model):
    other = Unit.objects.create(name="Other", kind="patterns")
    user = django_user_model.objects.create_user("only a planner")
    planner.unit.memberships.create(user=user, role="planner")
    planner.client.force_login(user)
    for fields in ({}, {"unit": other.pk}):
        assert "There is no library to save it in" in save(planner, **fields).text
    assert (Unit.objects.count(), other.patterns.count()) == (2, 0)
