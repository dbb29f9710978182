"""Holds every request to the access that its route states."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest

from planning.roles.powers import Need, has_anywhere, powers_in, powers_over
from planning.roles.routes import need_of


def admit(request: HttpRequest, arguments: dict[str, Any]) -> None:
    """For someone who is signed in. To an outsider, a unit and all in it do not exist."""
    need, user = need_of(request), request.user
    if need in (Need.NOTHING, Need.ACCOUNT):
        return
    if need is Need.FOUNDER:
        if not has_anywhere(user, Need.ADMINISTER):
            raise PermissionDenied
        return
    if "unit_id" in arguments:
        powers = powers_in(user, arguments["unit_id"])
    elif "roster_id" in arguments:
        powers = powers_over(user, arguments["roster_id"])
    else:
        raise PermissionDenied
    if powers is None:
        raise Http404
    if not powers.meets(need):
        raise PermissionDenied
    request.can = powers  # type: ignore[attr-defined]
