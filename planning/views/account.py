"""One's own mail address and API tokens."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from planning import mail
from planning.forms.members import EmailForm, TokenForm
from planning.models.people import ApiToken, digest_of, new_secret
from planning.roles.powers import Need, has_anywhere


@sensitive_post_parameters()
def page(request: HttpRequest) -> HttpResponse:
    form = EmailForm(request.POST if request.method == "POST" else None, instance=request.user)
    if not form.is_valid():
        return _page(request, form=form)
    form.save()
    messages.success(request, "Your mail address is saved.")
    return redirect("account")


def _page(request: HttpRequest, **context: Any) -> HttpResponse:
    context = {
        "form": EmailForm(instance=request.user),
        "token_form": TokenForm(),
        "tokens": ApiToken.objects.filter(user=request.user.pk),
        "has_api": has_anywhere(request.user, Need.REVIEW),
        "has_mail": mail.is_set_up(),
    } | context
    return render(request, "people/account.html", context)


@require_POST
@never_cache
def add_token(request: HttpRequest) -> HttpResponse:
    if not has_anywhere(request.user, Need.REVIEW):
        raise PermissionDenied
    secret = new_secret()
    form = TokenForm(
        request.POST, instance=ApiToken(user_id=request.user.pk, digest=digest_of(secret))
    )
    if not form.is_valid():
        return _page(request, token_form=form)
    form.save()
    return _page(request, link=secret, about="This is the token.")


@require_POST
def delete_token(request: HttpRequest, pk: int) -> HttpResponse:
    ApiToken.objects.filter(user=request.user.pk, pk=pk).delete()
    return redirect("account")
