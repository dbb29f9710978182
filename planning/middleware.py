"""What holds for every view of a unit."""

from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from planning.locking import lock_unit
from planning.models import Unit
from planning.refusal import Refused
from solvers.engine import InputError


class UnitWriterMiddleware(MiddlewareMixin):
    """A post to one of a unit's own pages is one transaction, which holds the unit throughout.

    It calls the view itself, so it comes after all other middleware that has a `process_view`.
    """

    def process_view(
        self,
        request: HttpRequest,
        view: Callable[..., HttpResponse],
        args: tuple[Any, ...],
        arguments: dict[str, Any],
    ) -> HttpResponse | None:
        if request.method != "POST" or "unit_id" not in arguments or _needs_no_hold(request):
            return None
        try:
            with transaction.atomic():
                lock_unit(arguments["unit_id"])
                response = view(request, *args, **arguments)
                Unit(pk=arguments["unit_id"]).touch()
                return response
        except (Refused, InputError) as refusal:
            return self.process_exception(request, refusal)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """For a refusal that a view has no place for, as when its roster was deleted just now."""
        if not isinstance(error, Refused | InputError):
            return None
        if request.headers.get("HX-Request"):
            return HttpResponse(str(error), "text/plain; charset=utf-8", 409)
        page = render_to_string("error.html", {"title": "That cannot be done", "advice": error})
        return HttpResponse(page, status=409)


def _needs_no_hold(request: HttpRequest) -> bool:
    """An upload only reads its file, which takes long. A deletion must lock the runs first."""
    route = request.resolver_match.view_name if request.resolver_match else ""
    return route.endswith("_import") or route == "unit_delete"
