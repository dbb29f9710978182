from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from django.db.models import QuerySet

from planning.models.people import Membership, Role
from planning.prepared import Prepared


class Need(Enum):
    """What a route asks of its visitor. From MEMBER on, that is a role in the route's unit."""

    NOTHING = auto()  # public, or guarded by a secret in its address or headers
    ACCOUNT = auto()
    FOUNDER = auto()  # may create units: an administrator of any
    MEMBER = auto()
    REVIEW = auto()  # may see drafts
    PLAN = auto()
    APPROVE = auto()
    ADMINISTER = auto()


ROLES_WITH = {
    Need.MEMBER: tuple(Role),
    Need.REVIEW: (Role.ADMINISTRATOR, Role.PLANNER, Role.APPROVER),
    Need.PLAN: (Role.ADMINISTRATOR, Role.PLANNER),
    Need.APPROVE: (Role.ADMINISTRATOR, Role.APPROVER),
    Need.ADMINISTER: (Role.ADMINISTRATOR,),
}


@dataclass(frozen=True)
class Powers:
    """What a role may do in its unit. Templates have it as `request.can`."""

    role: str

    def meets(self, need: Need) -> bool:
        return self.role in ROLES_WITH[need]

    @property
    def review(self) -> bool:
        return self.meets(Need.REVIEW)

    @property
    def plan(self) -> bool:
        return self.meets(Need.PLAN)

    @property
    def approve(self) -> bool:
        return self.meets(Need.APPROVE)

    @property
    def administer(self) -> bool:
        return self.meets(Need.ADMINISTER)


@Prepared
def _role_in_unit(user: int, unit: int) -> QuerySet[Membership, str]:
    return Membership.objects.filter(user=user, unit=unit).values_list("role", flat=True)


@Prepared
def _role_for_roster(user: int, roster: int) -> QuerySet[Membership, str]:
    return Membership.objects.filter(user=user, unit__rosters=roster).values_list("role", flat=True)


def powers_in(user: Any, unit: int) -> Powers | None:
    return _powers(user, _role_in_unit, unit)


def powers_over(user: Any, roster: int) -> Powers | None:
    return _powers(user, _role_for_roster, roster)


def _powers(user: Any, roles: Prepared[str], key: int) -> Powers | None:
    """The first account administers every unit."""
    role = Role.ADMINISTRATOR if user.is_superuser else roles.first(user.pk, key)
    return Powers(role) if role else None


def has_anywhere(user: Any, need: Need) -> bool:
    return bool(user.is_superuser or user.memberships.filter(role__in=ROLES_WITH[need]).exists())
