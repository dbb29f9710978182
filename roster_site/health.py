"""The health page, for people and for monitors. It needs no sign-in, and names no machine."""

import logging
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from roster_site.celery import app
from solvers.engine.wording import count_text
from solvers.models import Run
from solvers.presence import live_workers

logger = logging.getLogger(__name__)

NO_ANSWER = "does not answer. The details are in the server's log."


class Check(NamedTuple):
    ok: bool
    detail: str


@login_not_required
@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    database, workers, count = _database_and_workers()
    checks = {"database": database, "broker": _broker(), "workers": workers}
    ok = all(check.ok for check in checks.values())
    status = 200 if ok else 503
    if request.get_preferred_type(["application/json", "text/html"]) == "text/html":
        page = render_to_string("health.html", {"ok": ok, "checks": checks.items()})
        response = HttpResponse(page, status=status)
    else:
        report = {name: check._asdict() for name, check in checks.items()}
        report["workers"]["count"] = count
        response = JsonResponse({"ok": ok, **report}, status=status)
    response._has_been_logged = True  # type: ignore[attr-defined]  # Django would log each 503
    return response


def _database_and_workers() -> tuple[Check, Check, int]:
    try:
        workers = live_workers()
        runs = Run.objects.filter(state__in=Run.ACTIVE_STATES).count()
    except Error as error:
        logger.error("The database does not answer: %s", error)
        unknown = Check(False, "Unknown without the database.")
        return Check(False, f"{connection.display_name} {NO_ANSWER}"), unknown, 0
    detail = "None is running, so nothing can be optimised."
    if workers:
        cores = count_text(sum(worker.cores for worker in workers), "core", "cores")
        detail = f"{len(workers)} with {cores}; {runs} of at most {settings.MAX_RUNS} runs going."
    answers = Check(True, f"{connection.display_name} answers.")
    return answers, Check(bool(workers), detail), len(workers)


def _broker() -> Check:
    name = "The queue in the data folder" if settings.BROKER_IS_LOCAL else "The broker"
    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0).channel().close()
    except Exception as error:
        logger.error("%s does not answer: %s", name, error)
        return Check(False, f"{name} {NO_ANSWER}")
    return Check(True, f"{name} answers.")
