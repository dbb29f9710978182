"""Error pages. HTMX gets the same words as plain text, which the page shows as a message."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django_htmx.middleware import HtmxDetails


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = "It was too large or damaged, or came by an address that Shiftloom does not answer to."
    return _error(request, 400, "The request was not understood", advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(request, 403, "You have no access to this", "Ask whoever runs Shiftloom.")


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = "Nothing was saved. Reload the page and try again; Shiftloom needs cookies to be on."
    return _error(request, 403, "This page is out of date", advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = "It may have been deleted, or the address may be mistyped."
    return _error(request, 404, "This was not found", advice)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = "The fault is Shiftloom's, and the details are in the server's log. Try again."
    return _error(request, 500, "Something went wrong", advice)


def _error(request: HttpRequest, status: int, title: str, advice: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": f"{title}. {advice}"}, status=status)
    if HtmxDetails(request):
        return HttpResponse(f"{title}. {advice}", "text/plain; charset=utf-8", status)
    page = render_to_string("error.html", {"title": title, "advice": advice})
    return HttpResponse(page, status=status)
