from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Any, ClassVar

from django.db.models import Model

from planning.charts import CHARTS
from planning.forms.rosters import NewRosterForm
from planning.keys import Keys
from planning.models import Demand, Roster, Unit
from planning.run_results import CellValue
from solvers.engine import Assignment, Scenario

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from planning.board import Board


@dataclass(frozen=True)
class Page:
    """One of a unit's pages: an entry in its menu, and a step on its overview."""

    route: str  # takes the unit's id; the routes of its other pages begin with this name
    title: str
    hint: str
    count: Callable[[Unit], int]
    noun: str
    plural: str = ""
    needed: bool = True  # for a first roster


SHIFT_DEMAND = Page(
    "demand",
    "Demand",
    "How many people each shift needs.",
    lambda unit: Demand.objects.filter(shift_type__unit=unit).count(),
    "day of demand",
    "days of demand",
)


class SiteKind:
    description: ClassVar[str]  # helps a planner to choose it for a new unit
    first_preset: ClassVar[str]  # the rules that a new unit starts with
    pages: ClassVar[tuple[Page, ...]] = (SHIFT_DEMAND,)  # besides those that every unit has
    roster_form: ClassVar[type[NewRosterForm]] = NewRosterForm
    template: ClassVar[str] = ""  # included in the roster page, with its scripts and styles
    charts: ClassVar[Mapping[str, Callable[["Board", range], "Figure"]]] = CHARTS

    def prepare(self, roster: Roster) -> None:
        """Sets up a roster that a planner has just created."""

    def complete(self, roster: Roster, fields: dict[str, Any], span: tuple[date, date]) -> None:
        """Adds the kind's records to the fields of a scenario; dated ones within `span`."""

    def current(self, roster: Roster, cells: Sequence[Assignment]) -> tuple[Assignment, ...]:
        """Stored cells as they are now that a duty or task may have been changed or deleted."""
        return tuple(cells)

    def fit(self, roster: Roster, cells: Sequence[CellValue]) -> Sequence[CellValue]:
        """The cells to write for a planner's edit, with any others that must change too.

        Raises `Refused` if the edit makes no sense for the kind.
        """
        return cells

    def held_rows(self, roster: Roster) -> set[int]:
        """The employees whose whole row a pin holds."""
        return set()

    def repeatable(self, roster: Roster, cells: Sequence[CellValue]) -> Sequence[CellValue]:
        """Those of another roster's shifts that this one can start from."""
        return cells

    def row_pins(self, roster: Roster, approved: Scenario) -> dict[str, Any]:
        """By employee's id, the pins that their first cell had when the roster was approved."""
        return {}

    def go_back(self, roster: Roster, approved: Scenario) -> None:
        """Puts back what a roster has besides its cells, as its draft is given up."""

    def import_records(self, roster: Roster, keys: Keys, scenario: Scenario) -> None:
        """Stores the kind's part of an imported scenario, after everything else."""

    def dependents(self, record: Model) -> list[str]:
        """The kind's records that refer to a skill, shift type, contract or employee."""
        return []

    def board_json(self, board: "Board") -> dict[str, Any]:
        """What the kind's script needs besides the board."""
        return {}
