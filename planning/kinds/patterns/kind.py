from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db.models import Model

from planning.board import Board
from planning.charts import CHARTS
from planning.charts.slot_heatmap import slot_heatmap
from planning.history import typed_days
from planning.keys import Keys
from planning.kinds.base import Page, SiteKind
from planning.kinds.patterns.board import patterns_json
from planning.kinds.patterns.plan import fill_with_current_patterns, load_plan, pins_of, store_plan
from planning.kinds.time_demand import TIME_DEMAND
from planning.models import Roster, ShiftType, Skill
from planning.models.patterns import PatternTerms
from planning.run_results import CellValue
from planning.scenarios import build_scenario
from solvers.engine import Scenario
from solvers.engine.kinds.patterns.library import library_of
from solvers.engine.kinds.patterns.records import PatternPlan
from solvers.engine.wording import count_text

LIBRARY = Page(
    "patterns",
    "Patterns",
    "The agreed patterns, and who works and accepts which.",
    lambda unit: unit.patterns.count(),
    "pattern",
)


class Patterns(SiteKind):
    description = "Each person follows one of a set of agreed patterns."
    first_preset = "patterns-balanced"
    pages = (LIBRARY, TIME_DEMAND)
    template = "patterns/_roster.html"
    charts = {**CHARTS, "heatmap": slot_heatmap}

    def prepare(self, roster: Roster) -> None:
        typed = typed_days(roster.unit, roster.start, roster.end)
        fill_with_current_patterns(roster, build_scenario(roster), set(typed))

    def complete(self, roster: Roster, fields: dict[str, Any], span: tuple[date, date]) -> None:
        fields["patterns"] = load_plan(roster)

    def fit(self, roster: Roster, cells: Sequence[CellValue]) -> Sequence[CellValue]:
        """A row's pins stay when its first cell is typed over. Empty pins remove them."""
        stored = dict(roster.cells.filter(day=roster.start).values_list("employee", "pins"))

        def pins(cell: CellValue) -> Any:
            if cell.day != roster.start:
                return None
            return stored.get(cell.employee) if cell.pins is None else cell.pins or None

        return [cell._replace(pins=pins(cell)) for cell in cells]

    def held_rows(self, roster: Roster) -> set[int]:
        pinned = roster.cells.filter(day=roster.start, pins__isnull=False)
        return set(pinned.values_list("employee", flat=True))

    def row_pins(self, roster: Roster, approved: Scenario) -> dict[str, Any]:
        timeline, pks = approved.timeline, dict(roster.unit.patterns.values_list("name", "pk"))
        terms = map(library_of(timeline).terms, timeline.people)
        return {each.employee: pins_of(each, pks) for each in terms}

    def import_records(self, roster: Roster, keys: Keys, scenario: Scenario) -> None:
        if not roster.cells.filter(locked=False).exists():
            locked = set(roster.cells.values_list("employee", "day"))
            fill_with_current_patterns(roster, scenario, locked)
        store_plan(roster, keys, scenario.patterns or PatternPlan())

    def dependents(self, record: Model) -> list[str]:
        if isinstance(record, ShiftType):
            library = record.unit.patterns.values_list("weeks", flat=True)
            count = sum(any(record.pk in week for week in weeks) for weeks in library)
            return [f"{count_text(count, 'pattern')} with this shift"] if count else []
        if isinstance(record, Skill):
            terms = PatternTerms.objects.filter(employee__unit=record.unit_id)
            count = sum(record.pk in prefers for prefers in terms.values_list("prefers", flat=True))
            return [f"{count_text(count, 'employee')} with a preference for it"] if count else []
        return []

    def board_json(self, board: Board) -> dict[str, Any]:
        return patterns_json(board)


KIND = Patterns()
