from planning.sheets.demand import DemandImporter
from planning.sheets.pages import import_routes
from planning.sheets.requests import RequestImporter
from planning.sheets.rosters import HistoryImporter, RosterImporter
from planning.sheets.staff import StaffImporter

UNIT = "units/<int:unit_id>"

urlpatterns = [
    *import_routes(f"{UNIT}/employees/import/", "staff_import", StaffImporter()),
    *import_routes(f"{UNIT}/demand/import/", "demand_import", DemandImporter()),
    *import_routes(f"{UNIT}/requests/import/", "requests_import", RequestImporter()),
    *import_routes(f"{UNIT}/history/import/", "history_import", HistoryImporter()),
    *import_routes("rosters/<int:roster_id>/import/", "roster_import", RosterImporter()),
]
