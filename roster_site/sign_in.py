"""Signing in, a forgotten password, and creating the first account of a new installation."""

import logging

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView, PasswordResetView
from django.core.cache import cache
from django.db import connection, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from planning import mail
from planning.forms.members import NewAccountForm
from planning.views.members import PASSWORDS

logger = logging.getLogger(__name__)

THIS_MACHINE = {"127.0.0.1", "localhost", "[::1]", "testserver"}
RESET_MAILS_APART = 300  # seconds, to one address


def first_account_token() -> str | None:
    """Where other machines can reach the site, its first visitor need not be its owner."""
    if set(settings.ALLOWED_HOSTS) <= THIS_MACHINE:
        return None
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:24]


def forgot_password(request: HttpRequest) -> HttpResponseBase:
    """The answer is the same whether or not the address has an account."""
    if not mail.is_set_up():
        return render(request, "registration/password_reset_form.html", {"no_mail": True})
    address = salted_hmac("reset", request.POST.get("email", "").strip().lower()).hexdigest()
    if request.method == "POST" and not cache.add(address, True, RESET_MAILS_APART):
        return redirect("password_reset_done")
    return PasswordResetView.as_view()(request)


def sign_in(request: HttpRequest) -> HttpResponseBase:
    if not User.objects.exists():
        return redirect("first_account")
    return LoginView.as_view(redirect_authenticated_user=True)(request)


@never_cache
@sensitive_post_parameters()
def first_account(request: HttpRequest) -> HttpResponse:
    if User.objects.exists():
        return redirect("login")
    form = NewAccountForm(request.POST if request.method == "POST" else None)
    if token := first_account_token():
        logger.warning("The token for creating the first account is %s", token)
        if form.is_bound and not constant_time_compare(
            request.POST.get("token", "").strip(), token
        ):
            form.add_error(None, "That is not the token from the server's console.")
    if not form.is_valid():
        context = {"form": form, "needs_token": bool(token)}
        return render(request, "registration/first_account.html", context)
    user = form.save(commit=False)
    user.is_superuser = True
    if not _save_if_first(user):
        return redirect("login")
    login(request, user, PASSWORDS)
    return redirect("home")


@transaction.atomic
def _save_if_first(user: User) -> bool:
    """Of two visitors who submit at once, only one gets an account."""
    if connection.vendor == "postgresql":  # an SQLite transaction already excludes other writers
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {User._meta.db_table} IN EXCLUSIVE MODE")
    if User.objects.exists():
        return False
    user.save()
    return True
