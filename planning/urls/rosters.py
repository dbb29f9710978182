from django.urls import include, path

from planning.views import roster_page, roster_runs, roster_versions, rosters

of_one_roster = [
    path("", roster_page.roster_page, name="roster"),
    path("rename/", rosters.rename_roster, name="rename_roster"),
    path("delete/", rosters.delete_roster, name="delete_roster"),
    path("approve/", rosters.approve_roster, name="approve_roster"),
    path("reopen/", rosters.reopen_roster, name="reopen_roster"),
    path("drop-draft/", rosters.drop_draft, name="drop_draft"),
    path("start-from/", rosters.start_from, name="start_from_roster"),
    path("board/", roster_page.board, name="roster_board"),
    path("status/", roster_page.status, name="roster_status"),
    path("cells/", roster_page.edit_cells, name="edit_roster"),
    path("note/", roster_page.edit_note, name="edit_note"),
    path("undo/", roster_page.undo_change, name="undo_change"),
    path("redo/", roster_page.redo_change, name="redo_change"),
    path("optimise/", roster_runs.optimise, name="optimise_roster"),
    path("stop/", roster_runs.stop, name="stop_optimising"),
    path("sick/", roster_runs.report_sick, name="report_sick"),
    path("proposal/accept/", roster_runs.accept, name="accept_proposal"),
    path("proposal/discard/", roster_runs.discard, name="discard_proposal"),
    path("log/", roster_versions.log, name="roster_log"),
    path("versions/", roster_versions.version_list, name="roster_versions"),
    path("versions/add/", roster_versions.add, name="add_version"),
    path("versions/compare/", roster_versions.compare, name="compare_versions"),
    path("versions/restore/", roster_versions.restore, name="restore_version"),
    path("versions/delete/", roster_versions.delete, name="delete_version"),
    path("charts/<slug:name>/", roster_page.chart, name="roster_chart"),
]

urlpatterns = [
    path("units/<int:unit_id>/rosters/", rosters.roster_list, name="rosters"),
    path("rosters/<int:roster_id>/", include(of_one_roster)),
]
