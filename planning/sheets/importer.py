from collections.abc import Sequence
from typing import ClassVar

from django.urls import reverse

from planning.models import Roster, Unit
from planning.sheets.job import ImportJob

Rows = Sequence[Sequence[str | float]]


class Importer:
    """One thing that can be imported. `planning.sheets.pages.import_routes` gives it its pages."""

    title: ClassVar[str]  # "Import staff"
    hints: ClassVar[Sequence[str]]  # what a file must hold, and what an import replaces
    back: ClassVar[str]  # the route to return to; it takes the id of the unit, or of the roster

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        """A header and rows to fill in, which `load` can read."""
        raise NotImplementedError

    def load(self, job: ImportJob) -> None:
        """Reads `job.book` and saves what it holds, such that a second time changes nothing.

        It runs in a transaction, which is rolled back for a preview and if anything is wrong or
        still open. It may raise `InputError` and `Refused`.
        """
        raise NotImplementedError

    def back_url(self, unit: Unit, roster: Roster | None) -> str:
        return reverse(self.back, args=[(roster or unit).pk])
