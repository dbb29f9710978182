from django.urls import include, path

from planning.views import exports

of_one_roster = [
    path("", exports.choices, name="export_choices"),
    path("csv/", exports.export_csv, name="export_csv"),
    path("xlsx/", exports.export_xlsx, name="export_xlsx"),
    path("pdf/", exports.export_pdf, name="export_pdf"),
    path("employee-pages/", exports.export_employee_pages, name="export_employee_pages"),
    path("calendar/", exports.export_calendar, name="export_calendar"),
    path("scenario/", exports.export_scenario, name="export_scenario"),
]

urlpatterns = [path("rosters/<int:roster_id>/export/", include(of_one_roster))]
