from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponseBase
from django_htmx.http import HttpResponseClientRedirect
from django_htmx.middleware import HtmxDetails

from planning.roles.gate import admit
from planning.roles.powers import Need
from planning.roles.routes import need_of


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    """Lets through those whose role the route asks for.

    Someone who is signed out is sent to the sign-in page: the whole window, where HTMX would swap
    that page into a cell.
    """

    def process_view(
        self,
        request: HttpRequest,
        view_func: Callable[..., HttpResponseBase],
        view_args: tuple[Any, ...],
        view_kwargs: dict[Any, Any],
    ) -> HttpResponseBase | None:
        if need_of(request) is Need.NOTHING:
            return None
        if request.user.is_authenticated:
            admit(request, view_kwargs)
            return None
        refusal = super().process_view(request, view_func, view_args, view_kwargs)
        htmx = HtmxDetails(request)
        if refusal is None or not htmx:
            return refusal
        page = htmx.current_url_abs_path or "/"
        return HttpResponseClientRedirect(redirect_to_login(page).url)
