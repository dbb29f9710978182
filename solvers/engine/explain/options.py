"""What else a cell could hold, and who could cover a shortage."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from time import monotonic

from solvers.engine.cell import OFF, Cell
from solvers.engine.errors import InputError
from solvers.engine.explain.patience import is_over
from solvers.engine.explain.trials import Edits, Effect, Trials

PATIENCE = 2.0  # seconds
SCREENED = ("availability", "locks", "required_skills")

Way = tuple[int, Cell, Edits]  # an option without its effect


@dataclass(frozen=True)
class Option:
    row: int  # whose cell gets `cell`; in a swap, the other person
    cell: Cell
    edits: Edits
    effect: Effect
    is_ruled_out: bool = False  # by an absence, a lock or a skill; `effect` has only those rules

    @property
    def order(self) -> tuple[bool, tuple[bool, float, float]]:
        return self.is_ruled_out, self.effect.order


@dataclass(frozen=True)
class Ranking:
    """Legal options first, then by their effect on breaches and on the penalty."""

    options: tuple[Option, ...]
    untried: int = 0  # for lack of time


class _Screen(Trials):
    """Tries only the rules that turn most people away, in a fraction of the time."""

    def __init__(self, trials: Trials) -> None:
        super().__init__(trials.timeline, trials.schedule)
        self._row_rules = [rule for rule in self._row_rules if rule.kind in SCREENED and rule.hard]
        self._of_row = {
            row: [found for found in findings if found.kind in SCREENED and found.hard]
            for row, findings in trials._of_row.items()
        }


def alternatives(trials: Trials, row: int, day: int, seconds: float = PATIENCE) -> Ranking:
    """Where cells have times of their own, a shift type does not make a cell: only a day off."""
    cells = (OFF,) if trials.timeline.has_own_times else trials.timeline.choices
    if trials.scenario.kind == "patterns":  # The pattern sets the shift, and leaves the skill open.
        cells = tuple(cell for cell in cells if cell.shift in (None, trials.cell(row, day).shift))
    others = (cell for cell in cells if cell != trials.cell(row, day))
    return _ranked(trials, [[(row, cell, {(row, day): cell})] for cell in others], seconds)


def swaps(trials: Trials, row: int, day: int, seconds: float = PATIENCE) -> Ranking:
    """Trades of the day's whole cell with everyone whose cell differs."""
    own = trials.cell(row, day)
    trades = [
        [(other, theirs, {(row, day): theirs, (other, day): own})]
        for other in range(len(trials.ids))
        if (theirs := trials.cell(other, day)) != own
    ]
    if trials.scenario.kind not in ("shifts", "rota"):
        # Their rules on cover take long, so the time goes to the most promising trades first.
        seconds /= 2
        halfway, last = monotonic() + seconds, (True, inf, inf)
        trades.sort(
            key=lambda ways: (
                trials.effect_in_rows(ways[0][2]).order if monotonic() < halfway else last
            )
        )
    return _ranked(trials, trades, seconds)


def stand_ins(
    trials: Trials, day: int, shift: str, skill: str | None, seconds: float = PATIENCE
) -> Ranking:
    """For everyone who does not count towards this line of demand, their best way to do so."""

    def counts(cell: Cell) -> bool:
        return cell.shift == shift and skill in (None, cell.skill)

    cells = [] if trials.timeline.has_own_times else list(filter(counts, trials.timeline.choices))
    ways = [
        [(row, cell, {(row, day): cell}) for cell in cells]
        for row in range(len(trials.ids))
        if not counts(trials.cell(row, day))
    ]
    return _ranked(trials, ways, seconds)


def _ranked(trials: Trials, groups: Sequence[Sequence[Way]], seconds: float) -> Ranking:
    """The best of each group."""
    deadline, options = monotonic() + seconds, []
    untried, screen = len(groups), _Screen(trials)
    for group in groups:
        if is_over(deadline):
            break
        untried -= 1
        options += sorted(_tried(trials, screen, group), key=lambda option: option.order)[:1]
    return Ranking(tuple(sorted(options, key=lambda option: option.order)), untried)


def _tried(trials: Trials, screen: Trials, group: Iterable[Way]) -> Iterator[Option]:
    for row, cell, edits in group:
        try:
            if (first := screen.effect_in_rows(edits)).is_legal:
                yield Option(row, cell, edits, trials.effect(edits))
            else:
                yield Option(row, cell, edits, first, is_ruled_out=True)
        except InputError:
            continue  # This kind of planning has no such roster.
