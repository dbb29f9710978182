from django.urls import URLPattern, URLResolver, path

from planning.kinds.duties import views
from planning.kinds.duties.importer import DutyImporter
from planning.sheets.pages import import_routes

DUTIES = "units/<int:unit_id>/duties/"

urlpatterns: list[URLPattern | URLResolver] = [
    path(DUTIES, views.page, name="duties"),
    path(f"{DUTIES}add/", views.add, name="duties_add"),
    path(f"{DUTIES}<int:pk>/", views.edit, name="duties_edit"),
    path(f"{DUTIES}<int:pk>/delete/", views.delete, name="duties_delete"),
    path(f"{DUTIES}copy/", views.copy, name="duties_copy"),
    path(f"{DUTIES}clear/", views.clear, name="duties_clear"),
    *import_routes(f"{DUTIES}import/", "duties_import", DutyImporter()),
]
