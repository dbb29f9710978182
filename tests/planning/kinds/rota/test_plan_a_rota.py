"""What all kinds of planning share, on a rota."""

from io import BytesIO

from django.urls import reverse
from pypdf import PdfReader

from solvers.models import Run
from solvers.tasks import optimise
from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.rota.small_rota import port


def test_lock_optimise_approve_and_download(signed_in_client):
    planner = Planner(signed_in_client, port(trainees=2))
    week = planner.roster.employees().get(code="2").pk
    planner.send([week, "2024-01-03", planner.keys.pk("shift", "N"), None, True])
    planner.optimise(seed=1)
    optimise(Run.objects.get().pk)
    board = planner.board()
    assert (board["hard"], board["penalty"], board["gap"]) == (0, 80, "the best possible")
    assert planner.rows()[1][2] == "N"
    planner.approve()
    assert planner.roster.is_approved
    assert len(planner.board()["kind"]["startWeeks"]) == 2
    wall = PdfReader(BytesIO(signed_in_client.get(planner.url("export_pdf")).getvalue()))
    assert "A rota of 12 weeks, ending with 3 weeks of leave" in wall.pages[0].extract_text()
    for name in ("export_xlsx", "export_scenario"):
        assert signed_in_client.get(planner.url(name)).status_code == 200
    download = signed_in_client.get(reverse("export_csv", args=[planner.roster.pk]))
    assert download.getvalue().startswith(b"week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\r\n1,")
