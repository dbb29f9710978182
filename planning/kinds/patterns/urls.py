from django.urls import URLPattern, URLResolver, include, path

from planning.kinds.patterns.importer import LibraryImporter
from planning.kinds.patterns.views import library, people, roster
from planning.sheets.pages import import_routes

_library = [
    path("", library.page, name="patterns"),
    *import_routes("import/", "patterns_import", LibraryImporter()),
    path("people/", people.page, name="patterns_people"),
    path("people/<int:employee_id>/<slug:day>/", people.edit, name="patterns_people_edit"),
    path("<int:pk>/", library.edit, name="patterns_edit"),
    path("<int:pk>/weeks/", library.change_length, name="patterns_length"),
    path("<int:pk>/weeks/<int:week>/", library.edit_week, name="patterns_week"),
    path("<int:pk>/rename/", library.rename, name="patterns_rename"),
    path("<int:pk>/offer/", library.offer, name="patterns_offer"),
    path("<int:pk>/delete/", library.delete, name="patterns_delete"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("units/<int:unit_id>/patterns/", include(_library)),
    path("rosters/<int:roster_id>/patterns/adopt/", roster.adopt, name="adopt_patterns"),
    path("units/<int:unit_id>/time-demand/", include("planning.kinds.time_demand.urls")),
]
