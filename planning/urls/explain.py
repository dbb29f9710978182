from django.urls import include, path

from planning.views import explain, report

of_one_roster = [
    path("options/", explain.cell_options, name="cell_options"),
    path("stand-ins/", explain.stand_ins, name="stand_ins"),
    path("obstacles/", explain.obstacles, name="obstacles"),
    path("diagnosis/", explain.diagnosis, name="diagnosis"),
    path("report/", report.report, name="report"),
]

urlpatterns = [path("rosters/<int:roster_id>/", include(of_one_roster))]
