from django.urls import URLPattern, include, path

from planning.grids import GRIDS, Grid
from planning.views import demand, history, home, records, requests, rules, unit


def _grid_patterns(grid: Grid) -> list[URLPattern]:
    base, name, given = grid.name.replace("_", "-"), grid.name, {"grid": grid}
    patterns = [
        path(f"{base}/", records.page, given, name=name),
        path(f"{base}/add/", records.add, given, name=f"{name}_add"),
        path(f"{base}/<int:pk>/", records.edit, given, name=f"{name}_edit"),
        path(f"{base}/<int:pk>/delete/", records.delete, given, name=f"{name}_delete"),
    ]
    if grid.referent:
        for action, on in (("archive", True), ("restore", False)):
            route = f"{base}/<int:pk>/{action}/"
            options = {"grid": grid, "on": on}
            patterns.append(path(route, records.archive, options, name=f"{name}_{action}"))
    return patterns


_unit_patterns = [
    path("", unit.overview, name="unit"),
    path("settings/", unit.settings, name="unit_settings"),
    path("delete/", unit.delete_unit, name="unit_delete"),
    *(pattern for grid in GRIDS for pattern in _grid_patterns(grid)),
    path("demand/", demand.weekly, name="demand"),
    path("demand/dates/", demand.dated, name="demand_dates"),
    path("demand/<int:shift_id>/", demand.edit, name="demand_edit"),
    path("demand/<int:shift_id>/<int:skill_id>/", demand.edit, name="demand_edit"),
    path("requests/", requests.page, name="requests"),
    path("requests/cells/", requests.edit_cells, name="requests_cells"),
    path("requests/<int:employee_id>/", requests.days, name="requests_days"),
    path("requests/<int:employee_id>/clear/", requests.clear, name="requests_clear"),
    path("requests/<int:employee_id>/importance/", requests.weigh, name="requests_weigh"),
    path("history/", history.page, name="history"),
    path("history/days-off/", history.fill_days_off, name="history_days_off"),
    path("history/clear/", history.clear, name="history_clear"),
    path("history/<int:employee_id>/", history.edit, name="history_edit"),
    path("rules/", rules.page, name="rules"),
    path("rules/add/", rules.catalogue, name="rules_catalogue"),
    path("rules/add/<slug:kind>/", rules.add, name="rules_add"),
    path("rules/presets/<slug:name>/", rules.add_preset, name="rules_preset"),
    path("rules/<int:pk>/", rules.edit, name="rules_edit"),
    path("rules/<int:pk>/delete/", rules.delete, name="rules_delete"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("units/add/", home.add_unit, name="unit_add"),
    path("units/import/", home.import_unit, name="unit_import"),
    path("units/examples/<slug:name>/", home.open_example, name="unit_example"),
    path("units/<int:unit_id>/", include(_unit_patterns)),
]
