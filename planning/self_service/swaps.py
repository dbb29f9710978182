"""A swap is offered, agreed by the colleague, and agreed by a planner. Each step checks it anew."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, Self

import msgspec
from django.db import transaction
from django.db.models import Q
from msgspec.structs import replace

from planning import changes
from planning.cell_text import cell_words
from planning.journal import cells_at
from planning.keys import Keys
from planning.kinds import site_kind
from planning.locking import lock_unit
from planning.models import ApprovedRevision, Employee, Roster, Unit
from planning.models.people import Answer, SwapOffer
from planning.refusal import Refused
from planning.revisions import approved_revision, contents, latest_revisions
from planning.run_results import CellValue
from planning.scenarios import current_scenario
from planning.self_service.waiting import open_swaps
from solvers.engine import Assignment, Cell, Finding, InputError, Scenario, Schedule, evaluate
from solvers.engine.wording import day_text, list_text

OUTDATED = "The roster has changed on that day since the swap was offered, so it no longer applies."
UNCHECKED = "The swap cannot be checked until a planner has mended what the roster's page reports."
OVERLAID = "A later roster replaces days of this one, so only a planner can change its shifts."
MOST_DRAWBACKS = 5
ANY_OLD_BREACHES = 2**31  # They were accepted with the last approval, and a swap adds none.


@dataclass(frozen=True)
class Swap:
    """An offer laid on the latest approved shifts, under the unit's rules and absences of today."""

    offer: SwapOffer
    keys: Keys
    scenario: Scenario
    before: Schedule
    locked: set[tuple[str, date]]  # at the approval, by employee's id

    @classmethod
    def of(cls, offer: SwapOffer) -> Self:
        roster, keys = offer.roster, Keys.of(offer.roster)
        revision = approved_revision(roster)
        if revision is None or offer.employee.archived or offer.colleague.archived:
            raise Refused(OUTDATED)
        if _is_overlaid(revision):
            raise Refused(OVERLAID)
        try:
            scenario = replace(current_scenario(roster), locks=())
            before = Schedule.of(scenario, _approved_cells(roster, revision, keys))
        except InputError:  # Its words may be about anyone's contract.
            raise Refused(UNCHECKED) from None
        ids, pks = keys.names["employee"], revision.employee_ids
        locks = ((ids.get(pks.get(it.employee, 0)), it.day) for it in contents(revision)[0].locks)
        locked = {(id_, day) for id_, day in locks if id_ and id_ in before.rows}
        return cls(offer, keys, scenario, before, locked)

    def cell(self, employee: Employee, day: date) -> Cell:
        return self._at(employee.code, day)

    def _at(self, id_: str, day: date) -> Cell:
        return self.before.rows[id_][self.scenario.timeline.day(day)]

    def stored_cells(self) -> list[Any]:
        cells = [self.keys.store_cell(self.cell(one, day)) for day, one, _ in self.offer.moves]
        stored: list[Any] = msgspec.json.decode(msgspec.json.encode(cells))
        return stored

    def terms(self) -> str:
        timeline, parts = self.scenario.timeline, []
        for day, taker, giver in self.offer.moves:
            if (cell := self.cell(giver, day)).shift:
                shift = cell_words(timeline, timeline.day(day), cell)
                parts.append(f"{taker} takes {shift} on {day_text(day)} from {giver}.")
        return "\n".join(parts)

    def _findings(self, taken: list[Assignment]) -> list[Finding]:
        """Swapped cells get locked, which makes them exceptions to a pattern."""
        held = [Assignment.of(id_, day, self._at(id_, day)) for id_, day in sorted(self.locked)]
        locks = {(lock.employee, lock.day): lock for lock in (*held, *taken)}
        scenario = replace(self.scenario, locks=tuple(locks.values()))
        schedule = Schedule.of(scenario, [*self.before.assignments(), *taken])
        # Locks on parts of a shift may be a draft's, and give way to the planner's agreement.
        return [found for found in evaluate(scenario, schedule).findings if found.kind != "pins"]

    def worsened(self) -> list[Finding]:
        """The findings of each rule and person that the swap makes worse, the worst first."""
        taken = [
            Assignment.of(taker.code, day, self.cell(giver, day))
            for day, taker, giver in self.offer.moves
        ]
        try:
            was, now = self._findings([]), self._findings(taken)
        except InputError:
            raise Refused(OUTDATED) from None
        worse: Counter[object] = Counter()
        for sign, findings in ((-1, was), (1, now)):
            for found in findings:
                worse[_subject(found)] += sign * round((found.severity or found.penalty) * 1e6)
        new = [f for f in now if worse[_subject(f)] > 10 and f not in was]
        return sorted(new, key=lambda found: -worse[_subject(found)])

    def check(self, reader: Employee | None) -> list[Finding]:
        """Returns what gets worse but is allowed. `reader` is told why not; None is a planner."""
        if self.offer.days[0] < self.offer.roster.unit.today():
            raise Refused("That day has passed.")
        if self.offer.cells != self.stored_cells():
            raise Refused(OUTDATED)
        worse = self.worsened()
        if breaches := [found for found in worse if found.hard]:
            raise Refused(_refusal(breaches, reader))
        return worse


def _is_overlaid(revision: ApprovedRevision) -> bool:
    """The roster approved last counts, so a new revision would bring the replaced days back."""
    roster = revision.roster
    later = latest_revisions(roster.unit).filter(approved_at__gt=revision.approved_at)
    periods = later.exclude(roster__kind=Unit.Kind.ROTA).filter(roster__start__lte=roster.end)
    return any(other.roster.end >= roster.start for other in periods.select_related("roster"))


def _refusal(breaches: list[Finding], reader: Employee | None) -> str:
    """An employee hears only of their own row: even the name of a colleague's rule can tell."""
    own = [f for f in breaches if reader is None or f.employees == (reader.code,)]
    if not own:
        return "This swap would break a rule that concerns your colleague or the unit."
    rules = list_text(dict.fromkeys(f"“{found.rule}”" for found in own))
    return f"This swap would break {rules}." + "".join(f" {f.message}." for f in own[:3])


def _subject(found: Finding) -> tuple[str, bool, tuple[str, ...]]:
    """Too many people on a shift is the same breach whoever they are."""
    return found.rule, found.hard, () if found.shift else found.employees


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
    if all(swap.cell(offer.employee, day) == swap.cell(offer.colleague, day) for day in offer.days):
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
    worse = Swap.of(offer).check(offer.colleague)[:MOST_DRAWBACKS]
    drawbacks = "\n".join(f"{found.rule}: {found.message}." for found in worse)
    _settle(offer, colleague_agreed=True, drawbacks=drawbacks)


def close(offer: SwapOffer, answer: Answer) -> None:
    _settle(offer, answer=answer)


@transaction.atomic
def carry_out(offer: SwapOffer, user_id: int | None) -> bool:
    """True if it made a new approved revision. With a draft open, it goes into that instead."""
    if not offer.colleague_agreed:
        raise Refused(f"{offer.colleague} has not agreed yet.")
    lock_unit(offer.roster.unit_id)
    roster = offer.roster = Roster.objects.get(pk=offer.roster_id)
    at_once = roster.is_approved
    _settle(offer, answer=Answer.AGREED if at_once else Answer.DRAFTED)
    swap = Swap.of(offer)
    swap.check(None)
    changes.reopen(roster, user_id)
    now = cells_at(roster, [(taker.pk, day) for day, taker, _ in offer.moves])
    cells = []
    for day, taker, giver in offer.moves:
        held = now[taker.pk, day]
        if (held.shift, held.skill, held.detail) != swap.keys.store_cell(swap.cell(taker, day)):
            raise Refused(
                f"The draft has changed {taker} on {day_text(day)}, so the swap no longer fits."
            )
        shift, skill, detail = swap.keys.store_cell(swap.cell(giver, day))
        # Locked, so that optimising again keeps what was agreed.
        cells.append(CellValue(taker.pk, day, shift, skill, locked=True, detail=detail))
    changes.edit_cells(
        roster, cells, None, user_id, f"Swap of {offer.employee} and {offer.colleague}"
    )
    if at_once:
        changes.approve(roster, roster.revision, ANY_OLD_BREACHES, user_id)
    return at_once


def follow_approval(revision: ApprovedRevision) -> list[SwapOffer]:
    """A draft's swaps count if they are still in it. Returns those that lapse."""
    roster, lapsed = revision.roster, []
    pending = Q(answer=Answer.DRAFTED) | Q(pk__in=open_swaps(roster.unit))
    for offer in roster.swap_offers.filter(pending).select_related("employee", "colleague"):
        rows = revision.rows.filter(employee__in=[offer.employee, offer.colleague])
        cells = dict(rows.values_list("employee", "cells"))
        drafted = offer.answer == Answer.DRAFTED
        holders = [(giver if drafted else taker, day) for day, taker, giver in offer.moves]
        found = [cells[e.pk][(day - roster.start).days] for e, day in holders if e.pk in cells]
        unanswered = roster.swap_offers.filter(pk=offer.pk, answer=offer.answer)
        if found != offer.cells:
            lapsed += [offer] * unanswered.update(answer=Answer.LAPSED)
        elif drafted:
            unanswered.update(answer=Answer.AGREED)
    return lapsed


def _settle(offer: SwapOffer, **fields: Any) -> None:
    waiting = SwapOffer.objects.filter(pk=offer.pk, answer=Answer.WAITING)
    if not waiting.filter(pk__in=open_swaps(offer.roster.unit)).update(**fields):
        raise Refused("This swap has been answered or withdrawn meanwhile, or has lapsed.")
    offer.refresh_from_db(fields=list(fields))
