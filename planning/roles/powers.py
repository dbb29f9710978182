from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from planning.models.people import Membership, Role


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


def powers_in(user: Any, **unit: int) -> Powers | None:
    """`unit` picks it, as in `unit=3` or `unit__rosters=7`. The first account administers all."""
    if user.is_superuser:
        return Powers(Role.ADMINISTRATOR)
    role = Membership.objects.filter(user=user, **unit).values_list("role", flat=True).first()
    return Powers(role) if role else None


def has_anywhere(user: Any, need: Need) -> bool:
    return bool(user.is_superuser or user.memberships.filter(role__in=ROLES_WITH[need]).exists())
