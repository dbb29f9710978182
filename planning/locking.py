"""A unit has one writer at a time, so that what a writer has checked still holds when it saves.

Locks are taken in one order: a run, its unit, and then anything in that unit.
"""

from django.db import connection
from django.db.models import QuerySet

from planning.models import Unit
from planning.prepared import Prepared


@Prepared
def _locked(unit: int) -> QuerySet[Unit, int]:
    return Unit.objects.select_for_update(no_key=True).filter(pk=unit).values_list("pk", flat=True)


def lock_unit(unit: int) -> None:
    """Until the transaction ends. One on SQLite keeps out all other writers by itself."""
    if connection.features.has_select_for_update:
        _locked(unit)
