"""Renews a unit's stamp whenever one of the records that its scenarios are built from changes.

`update` and `bulk_create` send no signal: outside a unit's own routes, call `Unit.touch` for them.
"""

from typing import Any
from uuid import uuid4

from django.apps import apps
from django.db.models import ForeignKey, Model, QuerySet
from django.db.models.signals import m2m_changed, post_save, pre_delete

from planning.models import Roster, RosterCell, Unit

RECORD_MODULES = ("unit", "staff", "calendar", "rule", "rota", "patterns", "duties", "within_day")


def connect() -> None:
    for model in apps.get_app_config("planning").get_models():
        is_record = model.__module__.rpartition(".")[2] in RECORD_MODULES
        if _path_to_unit(model) is None or not (is_record or model in (Roster, RosterCell)):
            continue
        post_save.connect(_saved, model)
        if model is not RosterCell:  # With a receiver, cells would be deleted one by one.
            pre_delete.connect(_deleting, model)
        for field in model._meta.many_to_many:
            m2m_changed.connect(_linked, field.remote_field.through)


def _path_to_unit(model: type[Model]) -> tuple[str, ...] | None:
    """The shortest chain of required foreign keys."""
    if model is Unit:
        return ()
    paths = [
        (field.name, *rest)
        for field in model._meta.fields
        if isinstance(field, ForeignKey) and not field.null and field.related_model is not model
        if (rest := _path_to_unit(field.related_model)) is not None
    ]
    return min(paths, key=len, default=None)


def _touch(records: QuerySet[Any]) -> None:
    path = "__".join(_path_to_unit(records.model) or ["pk"])
    Unit.objects.filter(pk__in=records.values(path)).update(stamp=uuid4())


def _saved(instance: Model, **details: Any) -> None:
    _touch(type(instance)._base_manager.filter(pk=instance.pk))


def _linked(instance: Model, action: str, **details: Any) -> None:
    if action.startswith("post_"):
        _saved(instance)


def _deleting(instance: Model, origin: Any, **details: Any) -> None:
    """Once for a deletion, however many records go with it."""
    if origin is instance:
        _saved(instance)
    elif isinstance(origin, QuerySet) and not vars(origin).get("_stamped"):
        vars(origin)["_stamped"] = True
        if _path_to_unit(origin.model) is not None:
            _touch(origin)
