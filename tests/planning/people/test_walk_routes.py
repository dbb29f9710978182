"""Every route, as each role, as a member of another unit and signed out."""

import re
from uuid import UUID

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from planning.models import Unit
from planning.roles.powers import Need
from planning.roles.routes import ACCESS

# Written out again, so that a change to the table that widens one of these is a deliberate one.
PUBLIC = r"login|first_account|health|invitation|calendar_feed|password_reset.*|api:.*"
ANY_ACCOUNT = rf"{PUBLIC}|home|logout|account|token_.*|password_change.*"
EMPLOYEE = rf"{ANY_ACCOUNT}|own_.*"
APPROVER_POSTS = rf"{EMPLOYEE}|approve_roster|send_roster_back"
NOT_FOR_PLANNERS = (
    r"approve_roster|send_roster_back|member.*|invitation_revoke"
    r"|unit_(add|import|example|settings|delete)"
)


def routes(resolver=None, prefix="", converters=None):
    """The name of each route, with the converters of its arguments."""
    for pattern in (resolver or get_resolver()).url_patterns:
        arguments = (converters or {}) | pattern.pattern.converters
        if isinstance(pattern, URLResolver):
            yield from routes(
                pattern, f"{pattern.namespace}:" if pattern.namespace else prefix, arguments
            )
        else:
            yield f"{prefix}{pattern.name}", arguments


def test_every_route_states_its_access():
    names = {name for name, _ in routes()}
    assert sorted(names - ACCESS.keys()) == []
    assert sorted(ACCESS.keys() - names) == []


def test_a_role_is_asked_for_exactly_where_there_is_a_unit():
    for name, arguments in routes():
        in_a_unit = bool({"unit_id", "roster_id"} & arguments.keys()) and not name.startswith(
            "api:"
        )
        for need in ACCESS[name]:
            assert (name, need.value >= Need.MEMBER.value) == (name, in_a_unit)


def walk(ward, client):
    """Gives each route's name, the method and the answer. Nothing that it does is kept."""
    known = {"unit_id": ward.unit.pk, "roster_id": ward.roster.pk, "upload_id": UUID(int=1)}
    for name, arguments in routes():
        address = reverse(
            name, kwargs={argument: known.get(argument, 987654) for argument in arguments}
        )
        for method in ("get", "post"):
            if (name, method) != ("logout", "post"):
                with transaction.atomic():
                    response = getattr(client, method)(address)
                    transaction.set_rollback(True)
                assert response.status_code < 500 or name == "health", (name, method)
                yield name, method, response


def is_one_of(names, name):
    return bool(re.fullmatch(names, name))


def test_signed_out(ward):
    for name, method, response in walk(ward, Client()):
        to_sign_in = response.get("Location", "").startswith(f"{reverse('login')}?next=")
        assert (name, method, to_sign_in) == (name, method, not is_one_of(PUBLIC, name))
        assert b"Sample A" not in response.content


def test_as_the_administrator_of_another_unit(ward):
    ward.users["administrator"].memberships.update(unit=Unit.objects.create(name="Other"))
    for name, method, response in walk(ward, ward.as_["administrator"]):
        if ACCESS[name][0].value >= Need.MEMBER.value:
            assert (name, method, response.status_code) == (name, method, 404)
        assert b"Sample A" not in response.content


@pytest.mark.parametrize(
    ("member", "may"),
    [
        (
            "a",
            lambda name, method: (
                is_one_of(EMPLOYEE, name) and (name, method) != ("token_add", "post")
            ),
        ),
        (
            "approver",
            lambda name, method: (
                is_one_of(APPROVER_POSTS, name)
                or (method == "get" and ACCESS[name][0] is Need.REVIEW)
            ),
        ),
        ("planner", lambda name, method: not is_one_of(NOT_FOR_PLANNERS, name)),
        ("administrator", lambda name, method: True),
    ],
)
def test_as_a_member(ward, member, may):
    wrong = [
        (name, method, response.status_code)
        for name, method, response in walk(ward, ward.as_[member])
        if (response.status_code != 403) != may(name, method)
    ]
    assert wrong == []
