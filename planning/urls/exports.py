from django.urls import path

from planning.views import exports

urlpatterns = [
    path("rosters/<int:roster_id>/export/csv/", exports.export_csv, name="export_csv"),
    path("rosters/<int:roster_id>/export/pdf/", exports.export_pdf, name="export_pdf"),
    path(
        "rosters/<int:roster_id>/export/scenario/", exports.export_scenario, name="export_scenario"
    ),
]
