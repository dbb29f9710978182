"""Rules on tasks and on the pool, which look at several people."""

from collections.abc import Iterator
from typing import Annotated

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.within_day.agenda import Due, agenda_of
from solvers.engine.kinds.within_day.rules.inside import GROUP, minutes_text
from solvers.engine.limits import MAX_EMPLOYEES
from solvers.engine.primitives import Primitives
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import DAY_FIELDS, PEOPLE_FIELDS, SHIFT_FIELDS, Names, Rule
from solvers.engine.rules.parameters import Parameter
from solvers.engine.timeline import Person, Timeline


class PlanRule(Rule, frozen=True, kw_only=True):
    group = GROUP
    only_for = ("within_day",)

    def compile(self, into: Primitives) -> None:
        into.extras.append(self)


class TaskCover(PlanRule, frozen=True, kw_only=True, tag="task_cover"):
    """Each task has all the people that it needs."""

    skills: Annotated[
        tuple[str, ...],
        Parameter("Only tasks that need", "names", section="shifts", refers_to="skill"),
    ] = ()

    title = "Tasks without people"
    measure = "person"
    unused = PEOPLE_FIELDS | SHIFT_FIELDS

    def clause(self, names: Names) -> str:
        which = f" that needs {wording.list_text(self.skills, 'or')}" if self.skills else ""
        return f"give every task{which} its people"

    def covers_task(self, timeline: Timeline, due: Due) -> bool:
        chosen = not self.skills or not set(self.skills).isdisjoint(due.task.skills)
        return chosen and self.covers_day(timeline, due.day)

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline, agenda = roster.timeline, agenda_of(roster.timeline)
        for id_, crew in agenda.crews(roster.rows).items():
            due, found = agenda.tasks[id_], len(crew.proper)
            if found < due.task.people and self.covers_task(timeline, due):
                who = f"Only {found} of {due.task.people} people do" if found else "Nobody does"
                if found == 1:
                    who = f"Only 1 of {due.task.people} people does"
                text = f"{who} {due.task.label}, {agenda.dated_text(due.start, due.end)}"
                yield self.finding(
                    timeline, [], [due.day], self.curve(due.task.people - found), text
                )


class Equity(PlanRule, frozen=True, kw_only=True, tag="equity"):
    """How far apart people are in their time on tasks, each measured against their own target."""

    title = "Equity of tasks"
    measure = "hour"
    unused = DAY_FIELDS | SHIFT_FIELDS

    def clause(self, names: Names) -> str:
        return "be equally far from their target for time on tasks"

    def members(self, timeline: Timeline) -> list[Person]:
        """The pool is left out, as sharing tasks evenly would draw all of it in."""
        pool = agenda_of(timeline).pool
        return [person for person in self.people(timeline) if person.employee.id not in pool]

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline, agenda = roster.timeline, agenda_of(roster.timeline)
        excess = {
            person: agenda.task_minutes(roster.rows[person.index]) - agenda.targets[person.index]
            for person in self.members(timeline)
        }
        ends = [pick(excess, key=excess.__getitem__) for pick in (max, min) if excess]
        if ends and (spread := excess[ends[0]] - excess[ends[1]]):
            places = (f"{person.name} is {_against_target(excess[person])}" for person in ends)
            text = f"Time on tasks is uneven by {minutes_text(spread)}: {wording.list_text(places)}"
            yield self.finding(timeline, ends, [], self.curve(spread / 60), text)


def _against_target(excess: int) -> str:
    side = "over" if excess > 0 else "under"
    return f"{minutes_text(abs(excess))} {side} target" if excess else "on target"


class PoolSize(PlanRule, frozen=True, kw_only=True, tag="pool_size"):
    """Each member of the pool who has a shift, beyond those who come free."""

    free: Annotated[int, Parameter("Free of penalty (people)", "integer", high=MAX_EMPLOYEES)] = 0

    title = "People from the pool"
    measure = "person"
    unused = DAY_FIELDS | SHIFT_FIELDS

    def subject(self, names: Names) -> str:
        return "The roster"

    def clause(self, names: Names) -> str:
        among = [*self.contracts, *(names.get(id_, id_) for id_ in self.employees)]
        pool = f"the pool ({wording.list_text(among)})" if among else "the pool"
        if self.free or self.hard:
            return f"use at most {wording.count_text(self.free, 'person', 'people')} from {pool}"
        return f"use as few people from {pool} as possible"

    def members(self, timeline: Timeline) -> list[Person]:
        pool = agenda_of(timeline).pool
        return [person for person in self.people(timeline) if person.employee.id in pool]

    def check(self, roster: RosterView) -> Iterator[Finding]:
        members = self.members(roster.timeline)
        used = sum(any(roster.rows[person.index].shifts) for person in members)
        if used > self.free:
            text = f"The roster uses {used} of the {len(members)} in the pool"
            yield self.finding(roster.timeline, [], [], self.curve(used - self.free), text)
