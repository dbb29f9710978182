from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from planning.models import Unit

Handler = Callable[[HttpRequest], HttpResponse]


def touch_unit(get_response: Handler) -> Handler:
    """Any post to one of a unit's own pages may have changed its records."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        unit_id = request.resolver_match and request.resolver_match.kwargs.get("unit_id")
        if unit_id and request.method == "POST" and response.status_code not in (403, 404):
            Unit(pk=unit_id).touch()
        return response

    return respond
