from collections.abc import Callable

from django.http import HttpResponse
from django.urls import URLPattern, URLResolver, include, path

from planning.grids import Grid
from planning.kinds.within_day import grids, views
from planning.kinds.within_day.importer import TaskImporter
from planning.sheets.pages import import_routes
from planning.views import records


def _grid_routes(base: str, grid: Grid, page: Callable[..., HttpResponse]) -> list[URLPattern]:
    given = {"grid": grid}
    return [
        path(base, page, name=grid.name),
        path(f"{base}add/", records.add, given, name=f"{grid.name}_add"),
        path(f"{base}<int:pk>/", records.edit, given, name=f"{grid.name}_edit"),
        path(f"{base}<int:pk>/delete/", records.delete, given, name=f"{grid.name}_delete"),
    ]


_unit_routes = [
    *_grid_routes("tasks/", grids.TASKS, views.tasks),
    path("tasks/clear/", views.clear_tasks, name="tasks_clear"),
    *import_routes("tasks/import/", "tasks_import", TaskImporter()),
    *_grid_routes("shift-windows/", grids.WINDOWS, views.windows),
    *_grid_routes("pool/", grids.TERMS, views.people),
]

urlpatterns: list[URLPattern | URLResolver] = [path("units/<int:unit_id>/", include(_unit_routes))]
