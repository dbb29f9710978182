from django.urls import include, path

from planning.views import roster_page, rosters

of_one_roster = [
    path("", roster_page.roster_page, name="roster"),
    path("rename/", rosters.rename_roster, name="rename_roster"),
    path("delete/", rosters.delete_roster, name="delete_roster"),
    path("approve/", rosters.approve_roster, name="approve_roster"),
    path("board/", roster_page.board, name="roster_board"),
    path("status/", roster_page.status, name="roster_status"),
    path("cells/", roster_page.edit_cells, name="edit_roster"),
    path("optimise/", roster_page.optimise, name="optimise_roster"),
    path("stop/", roster_page.stop, name="stop_optimising"),
    path("charts/<slug:name>/", roster_page.chart, name="roster_chart"),
]

urlpatterns = [
    path("units/<int:unit_id>/rosters/", rosters.roster_list, name="rosters"),
    path("rosters/<int:roster_id>/", include(of_one_roster)),
]
