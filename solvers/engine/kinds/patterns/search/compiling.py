"""From a scenario to the arrays that the kernels work on, and back to a schedule."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from solvers.engine.cell import Cell
from solvers.engine.compiler import compile_scenario
from solvers.engine.errors import InputError
from solvers.engine.kernels.layout import CHOICE, INDEX, TOLERANCE, WORK, Array
from solvers.engine.kinds.patterns.kernels import rows
from solvers.engine.kinds.patterns.kernels.layout import FREE, Problem, RowState, Totals
from solvers.engine.kinds.patterns.library import Change, library_of
from solvers.engine.kinds.patterns.outcome import unchanged_schedule
from solvers.engine.kinds.patterns.rules import Cap, LineCosts
from solvers.engine.kinds.patterns.search.cover import Cover
from solvers.engine.primitives import MARGIN
from solvers.engine.roster_view import RosterView
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.slots import covered
from solvers.engine.timeline import Person

DAYS_COSTED_AT_ONCE = 500_000


class Compiled:
    """An option's cost is complete only once `first_roster` or `cost_options` has come to it."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.timeline = scenario, scenario.timeline
        self.library = library_of(self.timeline)
        if not self.library.patterns:
            raise InputError("There are no patterns to choose from; add some first")
        if len(scenario.shift_types) * (len(scenario.skills) + 1) >= np.iinfo(CHOICE).max:
            raise InputError("Shift types times skills comes to more than 65,000")
        self.catalogue = compile_scenario(scenario, any_choice=True)
        self.cover = Cover(self.catalogue.primitives)
        self.problem = self._lay_out()
        self._uncosted = np.ones(len(self.problem.option_line), bool)
        model, columns = self.catalogue.model, scenario.days + 1
        tracks = len(model.automata.start)
        self._row = RowState(
            grid=np.zeros((len(self.timeline.people), columns), CHOICE),
            track_state=np.zeros((tracks, columns), INDEX),
            track_paid=np.zeros((tracks, columns), INDEX),
            track_cost=np.zeros(tracks, np.complex128),
            counter_total=np.zeros(len(model.counters.counters), np.int64),
            work=np.zeros(columns + 2 * MARGIN, WORK),
        )

    def schedule(self, grid: Array) -> Schedule:
        return self.catalogue.schedule(np.pad(grid, ((0, 0), (0, 1))))

    def first_roster(self, initial: Schedule | None) -> tuple[Array, Array]:
        """The options nearest to the initial rows, or else the steadiest, and their grid."""
        problem, given_roster = self.problem, initial or unchanged_schedule(self.scenario)
        options, grid = problem.steadiest.copy(), np.zeros(problem.fixed.shape, CHOICE)
        number = {cell: choice for choice, cell in enumerate(self.catalogue.choices)}
        for person, row in enumerate(RosterView(self.timeline, given_roster).rows):
            given = np.array([number[row.cells[day]] for day in self.timeline.period])
            free = problem.fixed[person] == FREE
            if given[free].any():
                first, stop = problem.first_option[person : person + 2]
                lines = problem.lines[problem.option_line[first:stop]]
                distance = ((lines != problem.shift_of[given]) & free).sum(axis=1)
                options[person] = first + distance.argmin()
            offered = problem.offered[person, : problem.offered_count[person]]
            skills = problem.skill_of[given]
            skills = np.where(np.isin(skills, offered) & (given > 0), skills, offered[0])
            choices = problem.choice_of[problem.lines[problem.option_line[options[person]]], skills]
            grid[person] = np.where(free, choices, problem.fixed[person])
        self._cost(options)
        return options, grid

    def cost_options(self) -> Iterator[int]:
        """A step of the search, as it takes seconds if everyone may have any pattern."""
        left, size = np.flatnonzero(self._uncosted), DAYS_COSTED_AT_ONCE // self.scenario.days
        for first in range(0, len(left), size):
            self._cost(left[first : first + size])
            yield 0

    def _cost(self, options: Array) -> None:
        options = options[self._uncosted[options]]
        people = np.searchsorted(self.problem.first_option, options, side="right") - 1
        rows.cost_options(self.problem, self.catalogue.model, self._row, options, people)
        self._uncosted[options] = False

    def _lay_out(self) -> Problem:
        people, primitives = self.timeline.people, self.catalogue.primitives
        extras: dict[int, list[LineCosts]] = defaultdict(list)
        for extra in primitives.extras_of(LineCosts):
            extras[extra.person].append(extra)
        lines, changes, costs = zip(
            *(self._options(p, extras[p.index]) for p in people), strict=True
        )
        first_option = np.cumsum([0, *map(len, lines)])
        # Where no option is free of change, one that keeps the pattern comes first.
        steadiest = [(each + 2 * (each & Change.PATTERN.value)).argmin() for each in changes]
        shifts, skills = len(self.library.codes), len(self.scenario.skills) + 1
        choice_of = np.pad(
            np.arange((shifts - 1) * skills).reshape(-1, skills) + 1, ((1, 0), (0, 0))
        )
        offered = [self._offered(person, choice_of) for person in people]
        caps = primitives.extras_of(Cap)
        cap_change = np.zeros((len(caps), len(people)), np.uint8)
        for number, cap in enumerate(caps):
            cap_change[number, cap.people] = cap.change
        model, (first_slot, stop_slot) = self.catalogue.model, self._spans()
        return Problem(
            totals=Totals(model.shared, model.counters),
            cell_costs=model.cell_costs,
            lines=self.library.lines,
            fixed=self._fixed(),
            first_option=first_option,
            steadiest=first_option[:-1] + steadiest,
            option_line=np.concatenate(lines).astype(INDEX),
            option_changes=np.concatenate(changes),
            option_cost=np.concatenate(costs),
            choice_of=choice_of.astype(CHOICE),
            shift_of=np.append(0, np.repeat(np.arange(1, shifts), skills)).astype(CHOICE),
            skill_of=np.append(0, np.tile(np.arange(skills), shifts - 1)).astype(CHOICE),
            offered=np.array([each + [0] * (skills - len(each)) for each in offered], CHOICE),
            offered_count=np.array([len(each) for each in offered], np.int64),
            first_slot=first_slot,
            stop_slot=stop_slot,
            cap_change=cap_change,
            cap_costs=np.array([cap.costs for cap in caps], complex).reshape(-1, len(people) + 1),
        )

    def _options(self, person: Person, extras: list[LineCosts]) -> tuple[Array, Array, Array]:
        """Lines, changes and costs. Of lines that give the same row, only the one it is read as."""
        fit = self.library.fit(person)
        lines = fit.order[fit.keeps_locks[fit.order]]
        for extra in extras:
            if extra.rules_out and not extra.sizes[lines].all():
                lines = lines[extra.sizes[lines] == 0]
        shifts = np.ascontiguousarray(self.library.lines[lines] * fit.free)
        archived = np.array([False, *(shift.archived for shift in self.scenario.shift_types)])
        if archived.any() and (in_use := ~archived[shifts].any(axis=1)).any():
            lines, shifts = lines[in_use], shifts[in_use]
        as_bytes = shifts.view(f"V{shifts.shape[1]}").ravel()
        lines = lines[np.sort(np.unique(as_bytes, return_index=True)[1])]
        costs = sum((e.sizes[lines] * e.cost for e in extras), np.zeros(len(lines), np.complex128))
        return lines, fit.changes[lines], costs

    def _fixed(self) -> Array:
        fixed = np.zeros((len(self.timeline.people), self.scenario.days), np.int32)
        number = {cell: choice for choice, cell in enumerate(self.catalogue.choices)}
        for person in self.timeline.people:
            fixed[person.index, self.library.fit(person).free] = FREE
            for day, cell in person.locks.items():
                fixed[person.index, day] = number[cell]
        return fixed

    def _offered(self, person: Person, choice_of: Array) -> list[int]:
        """Leaves out a skill that always breaks more hard rules than another, such as one that
        the person lacks. No skill at all, or a disused one, is offered only where it can help.
        """
        scenario, prefers = self.scenario, self.library.terms(person).prefers
        costs = self.catalogue.model.cell_costs[person.index][:, choice_of[1:]]
        severity = costs.imag - costs.imag.min(axis=2, keepdims=True)
        possible = (severity < TOLERANCE).any(axis=(0, 1))
        ranked = dict.fromkeys((*prefers, *person.employee.skills, *scenario.skills))
        skills = [n for skill in ranked if possible[n := scenario.skills.index(skill) + 1]]
        idle = [
            skill
            for skill in skills
            if scenario.skills[skill - 1] in scenario.archived_skills
            and not self.cover.slots.preferred[skill - 1].any()
        ]
        offered = [skill for skill in skills if skill not in idle]
        # Complex numbers compare by their real part first; here, that is the severity.
        order = costs.imag + 1j * costs.real
        for skill in (0, *idle):
            if (
                not offered
                or (skill == 0 and self.cover.has_maximum)
                or (order[:, :, skill] < order[:, :, offered].min(axis=2)).any()
            ):
                offered.append(skill)
        return offered

    def _spans(self) -> Array:
        """The first slot and the stop, by day and shift."""
        spans = np.zeros((2, self.scenario.days, len(self.library.codes)), np.int64)
        for shift, code in enumerate(self.library.codes[1:], 1):
            cell = Cell(shift=code, skill="any")
            for day in self.timeline.period:
                for _, first, stop in covered(self.timeline, day, cell):
                    spans[:, day, shift] = first, stop
        return np.minimum(spans, len(self.cover.slots.days))
