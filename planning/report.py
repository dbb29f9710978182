"""Each person's figures in a roster, for the report."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from planning.board import Board
from solvers.engine.rules.base import is_night
from solvers.engine.rules.preferences import is_granted
from solvers.engine.rules.weekends import SATURDAY_SUNDAY, weekends_in


@dataclass(frozen=True)
class Figures:
    name: str
    team: str
    worked_hours: float
    leave_hours: float
    contract_hours: float | None
    nights: int
    weekends: int  # with a shift that starts on the Saturday or the Sunday
    granted: int
    requests: int
    pay: float

    @property
    def hours_over(self) -> float | None:
        if self.contract_hours is None:
            return None
        return self.worked_hours + self.leave_hours - self.contract_hours


class Order(NamedTuple):
    label: str
    key: Callable[[Figures], float]


ORDERS = {
    "": Order("As in the roster", lambda figures: 0),
    "over": Order("Most hours over contract", lambda figures: -(figures.hours_over or 0)),
    "under": Order("Most hours under contract", lambda figures: figures.hours_over or 0),
    "nights": Order("Most nights", lambda figures: -figures.nights),
    "weekends": Order("Most weekends", lambda figures: -figures.weekends),
    "requests": Order("Most requests not granted", lambda each: each.granted - each.requests),
    "cost": Order("Highest cost", lambda figures: -figures.pay),
}


def figures_of(board: Board) -> list[Figures]:
    timeline, workloads = board.timeline, board.evaluation.workload
    nights = {code for code, shift in timeline.shift_types.items() if is_night(shift)}
    weekends = weekends_in(timeline, SATURDAY_SUNDAY, timeline.period)
    everyone = []
    for person in timeline.people:
        shifts = {
            day: cell.shift for day, cell in enumerate(board.schedule.rows[person.employee.id])
        }
        workload = workloads[person.employee.id]
        granted = [
            is_granted(request, shifts[day])
            for day, requests in person.requests.items()
            if day in shifts
            for request in requests
        ]
        contract = workload.contract_minutes
        figures = Figures(
            name=person.name,
            team=person.employee.team,
            worked_hours=workload.worked_minutes / 60,
            leave_hours=workload.leave_minutes / 60,
            contract_hours=None if contract is None else contract / 60,
            nights=sum(shift in nights for shift in shifts.values()),
            weekends=sum(any(map(shifts.get, weekend)) for weekend in weekends),
            granted=sum(granted),
            requests=len(granted),
            pay=workload.pay,
        )
        everyone.append(figures)
    return everyone
