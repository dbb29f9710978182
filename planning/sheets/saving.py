"""Writes only what differs, so that a second import of a file changes nothing."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from django.db.models import Model

from planning.sheets.job import ImportJob

Key = TypeVar("Key")
BATCH = 2000


def save_differences(
    job: ImportJob,
    wanted: Mapping[Key, Model],
    stored: Mapping[Key, Model],
    fields: Sequence[str],
    *nouns: str,
) -> None:
    """`wanted` are unsaved records. One that differs in `fields` takes the stored one's place."""
    added = [record for key, record in wanted.items() if key not in stored]
    changed = [
        key
        for key, record in wanted.items()
        if key in stored and any(getattr(record, f) != getattr(stored[key], f) for f in fields)
    ]
    job.tally("added", len(added), *nouns)
    job.tally("changed", len(changed), *nouns)
    job.tally("unchanged", len(wanted) - len(added) - len(changed), *nouns)
    for key in changed:
        wanted[key].pk = stored[key].pk
    if records := [*added, *(wanted[key] for key in changed)]:
        delete_records([stored[key] for key in changed])
        manager: Any = type(records[0])._default_manager
        manager.bulk_create(records, batch_size=BATCH)


def delete_records(records: Sequence[Model]) -> None:
    for first in range(0, len(records), BATCH):
        keys = [record.pk for record in records[first : first + BATCH]]
        type(records[0])._default_manager.filter(pk__in=keys).delete()
