from typing import Any

from django.db.models import QuerySet

from planning.grids import Grid
from planning.kinds.within_day.forms import TaskForm, TermsForm, WindowForm
from planning.models import Unit


class OwnGrid(Grid):
    """Its name is that of its routes only."""

    def records(self, unit: Unit) -> QuerySet[Any]:
        model = self.form._meta.model
        links = (field.name for field in model._meta.many_to_many)
        return model._default_manager.filter(unit=unit).select_related().prefetch_related(*links)


TASKS = OwnGrid(
    "tasks",
    "Tasks",
    "task",
    TaskForm,
    "Work that someone must do at a set time, or for so many minutes between two times.",
)
WINDOWS = OwnGrid(
    "day_plan",
    "Shift windows",
    "window",
    WindowForm,
    "The optimiser chooses each shift's start and end within its type's window. "
    "A shift type without a window keeps its own times.",
)
TERMS = OwnGrid(
    "day_plan_people",
    "Pool and targets",
    "line",
    TermsForm,
    "People in the pool get shifts only if they are needed, which shows how many you need. "
    "A target says how much of someone's week should go to tasks.",
)
