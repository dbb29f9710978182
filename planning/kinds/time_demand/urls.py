from django.urls import path

from planning.kinds.time_demand import views
from planning.kinds.time_demand.importer import TimeDemandImporter
from planning.sheets.pages import import_routes

urlpatterns = [
    path("", views.page, name="time_demand"),
    path("dates/", views.page, {"dated": True}, name="time_demand_dates"),
    path("slots/", views.set_slot_length, name="time_demand_slots"),
    *import_routes("import/", "time_demand_import", TimeDemandImporter()),
    path("<int:skill_id>/<slug:day>/<slug:field>/", views.edit, name="time_demand_edit"),
]
