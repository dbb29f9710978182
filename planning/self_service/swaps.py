"""A swap is offered, agreed by the colleague, and agreed by a planner. Each step checks it anew."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, Self

import msgspec
from django.db import transaction
from msgspec.structs import replace

from planning import changes
from planning.cell_text import cell_words
from planning.keys import Keys
from planning.kinds import site_kind
from planning.models import ApprovedRevision, Employee, Roster
from planning.models.people import Answer, SwapOffer
from planning.refusal import Refused
from planning.revisions import approved_revision
from planning.run_results import CellValue
from planning.scenarios import current_scenario
from solvers.engine import Assignment, Cell, Finding, InputError, Scenario, Schedule, evaluate
from solvers.engine.wording import day_text, list_text

OUTDATED = "The roster has changed on that day since the swap was offered, so it no longer applies."
UNCHECKED = "The swap cannot be checked until a planner has mended what the roster's page reports."
ANY_OLD_BREACHES = 2**31  # They were accepted with the last approval, and a swap adds none.


@dataclass(frozen=True)
class Swap:
    """An offer laid on the latest approved shifts, under the unit's rules and absences of today."""

    offer: SwapOffer
    keys: Keys
    scenario: Scenario
    before: Schedule

    @classmethod
    def of(cls, offer: SwapOffer) -> Self:
        roster, keys = offer.roster, Keys.of(offer.roster)
        revision = approved_revision(roster)
        if revision is None or offer.employee.archived or offer.colleague.archived:
            raise Refused(OUTDATED)
        try:
            scenario = replace(current_scenario(roster), locks=())
            before = Schedule.of(scenario, _approved_cells(roster, revision, keys))
        except InputError:  # Its words may be about anyone's contract.
            raise Refused(UNCHECKED) from None
        return cls(offer, keys, scenario, before)

    @property
    def days(self) -> list[date]:
        return sorted({self.offer.day, self.offer.other_day or self.offer.day})

    @property
    def pairs(self) -> list[tuple[Employee, Employee]]:
        """Who gets whose cells."""
        return [
            (self.offer.colleague, self.offer.employee),
            (self.offer.employee, self.offer.colleague),
        ]

    def cell(self, employee: Employee, day: date) -> Cell:
        return self.before.rows[employee.code][self.scenario.timeline.day(day)]

    def stored_cells(self) -> list[Any]:
        cells = [
            self.keys.store_cell(self.cell(one, day)) for day in self.days for one, _ in self.pairs
        ]
        stored: list[Any] = msgspec.json.decode(msgspec.json.encode(cells))
        return stored

    def terms(self) -> str:
        timeline, parts = self.scenario.timeline, []
        for day in self.days:
            for taker, giver in self.pairs:
                if (cell := self.cell(giver, day)).shift:
                    shift = cell_words(timeline, timeline.day(day), cell)
                    parts.append(f"{taker} takes {shift} on {day_text(day)} from {giver}.")
        return " ".join(parts)

    def new_breaches(self) -> list[Finding]:
        """The hard breaches of each rule and person that the swap makes worse."""
        taken = [
            Assignment.of(taker.code, day, self.cell(giver, day))
            for day in self.days
            for taker, giver in self.pairs
        ]
        after = Schedule.of(self.scenario, [*self.before.assignments(), *taken])
        try:
            was, now = (evaluate(self.scenario, one).findings for one in (self.before, after))
        except InputError:
            raise Refused(OUTDATED) from None
        worse: Counter[tuple[str, tuple[str, ...]]] = Counter()
        for sign, findings in ((-1, was), (1, now)):
            for found in findings:
                worse[_subject(found)] += sign * round(found.severity * 1e6)
        return [f for f in now if f.hard and worse[_subject(f)] > 10 and f not in was]

    def check(self, reader: Employee | None) -> None:
        """An employee is told only about their own row. `reader` is None for a planner."""
        if self.days[0] < self.offer.roster.unit.today():
            raise Refused("That day has passed.")
        if self.offer.cells != self.stored_cells():
            raise Refused(OUTDATED)
        if breaches := self.new_breaches():
            raise Refused(_refusal(breaches, reader))


def _refusal(breaches: list[Finding], reader: Employee | None) -> str:
    """Even the name of a colleague's rule can tell too much."""
    own = [f for f in breaches if reader is None or f.employees == (reader.code,)]
    if not own:
        return "This swap would break a rule that concerns your colleague or the unit."
    rules = list_text(dict.fromkeys(f"“{found.rule}”" for found in own))
    return f"This swap would break {rules}." + "".join(f" {f.message}." for f in own[:3])


def _subject(found: Finding) -> tuple[str, tuple[str, ...]]:
    """Too many people on a shift is the same breach whoever they are."""
    return found.rule, () if found.shift else found.employees


def _approved_cells(
    roster: Roster, revision: ApprovedRevision, keys: Keys
) -> tuple[Assignment, ...]:
    """Under today's names, which may differ from those at the approval."""
    ids = keys.names["employee"]
    cells = [
        Assignment.of(ids[pk], roster.start + timedelta(day), keys.load_cell(*stored))
        for pk, row in revision.rows.values_list("employee", "cells")
        for day, stored in enumerate(row)
        if stored[0] and pk in ids
    ]
    return site_kind(roster.kind).current(roster, cells)


def propose(offer: SwapOffer) -> None:
    """Fills in an offer's terms and saves it, if the rules allow it."""
    swap = Swap.of(offer)
    if all(swap.cell(offer.employee, day) == swap.cell(offer.colleague, day) for day in swap.days):
        raise Refused("You both have the same on that day, so there is nothing to swap.")
    offer.cells, offer.terms = swap.stored_cells(), swap.terms()
    swap.check(offer.employee)
    same = {"colleague": offer.colleague, "day": offer.day, "other_day": offer.other_day}
    if offer.employee.swaps_offered.filter(answer=Answer.WAITING, **same).exists():
        raise Refused("You have offered this swap already.")
    offer.save()


def accept(offer: SwapOffer) -> None:
    if offer.colleague_agreed:
        raise Refused("You have agreed to this swap already.")
    Swap.of(offer).check(offer.colleague)
    _settle(offer, colleague_agreed=True)


def close(offer: SwapOffer, answer: Answer) -> None:
    _settle(offer, answer=answer)


@transaction.atomic
def carry_out(offer: SwapOffer, user_id: int | None) -> bool:
    """True if it made a new approved revision. With a draft open, it goes into that instead."""
    if not offer.colleague_agreed:
        raise Refused(f"{offer.colleague} has not agreed yet.")
    roster = offer.roster = Roster.objects.select_for_update().get(pk=offer.roster_id)
    at_once = roster.is_approved
    _settle(offer, answer=Answer.AGREED if at_once else Answer.DRAFTED)
    swap = Swap.of(offer)
    swap.check(None)
    changes.reopen(roster, user_id)
    cells = []
    for day in swap.days:
        for taker, giver in swap.pairs:
            stored = roster.cells.filter(employee=taker, day=day)
            *held, locked = stored.values_list(
                "shift_type", "skill", "detail", "locked"
            ).first() or (None, None, None, False)
            if tuple(held) != swap.keys.store_cell(swap.cell(taker, day)):
                raise Refused(
                    f"The draft has changed {taker} on {day_text(day)}, so the swap no longer fits."
                )
            shift, skill, detail = swap.keys.store_cell(swap.cell(giver, day))
            cells.append(CellValue(taker.pk, day, shift, skill, locked, detail))
    changes.edit_cells(
        roster, cells, None, user_id, f"Swap of {offer.employee} and {offer.colleague}"
    )
    if at_once:
        changes.approve(roster, roster.revision, ANY_OLD_BREACHES, user_id)
    return at_once


def _settle(offer: SwapOffer, **fields: Any) -> None:
    if not SwapOffer.objects.filter(pk=offer.pk, answer=Answer.WAITING).update(**fields):
        raise Refused("This swap has been answered or withdrawn meanwhile.")
    offer.refresh_from_db(fields=list(fields))
