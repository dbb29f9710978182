"""Signing in, a forgotten password, and creating the first account of a new installation."""

import logging
from typing import Any

from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView, PasswordResetConfirmView, PasswordResetView
from django.core.cache import cache
from django.db import connection, transaction
from django.db.models import Q, Sum
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from planning import mail
from planning.forms.members import NewAccountForm
from planning.views.members import PASSWORDS

logger = logging.getLogger(__name__)

THIS_MACHINE = {"127.0.0.1", "localhost", "[::1]", "testserver"}
RESET_MAILS_APART = 300  # seconds, to one address
GUESSES = 5  # wrong passwords in the cooling-off time, for one account from one address
GUESSES_AT_ACCOUNT = 20  # from all addresses
GUESSES_FROM_ADDRESS = 100  # at all accounts; a whole hospital may share one


def first_account_token() -> str | None:
    """Where other machines can reach the site, its first visitor need not be its owner."""
    if not settings.SITE_URL and set(settings.ALLOWED_HOSTS) <= THIS_MACHINE:
        return None
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:24]


def failure_limit(request: Any, credentials: dict[str, str] | None) -> int:
    """For django-axes, which by itself has one limit for all that it counts."""
    since = timezone.now() - settings.AXES_COOLOFF_TIME
    failures = AccessAttempt.objects.filter(attempt_time__gte=since).aggregate(
        account=Sum("failures_since_start", filter=Q(username=(credentials or {}).get("username"))),
        address=Sum("failures_since_start", filter=Q(ip_address=request.axes_ip_address)),
    )
    account, address = failures["account"] or 0, failures["address"] or 0
    return 0 if account >= GUESSES_AT_ACCOUNT or address >= GUESSES_FROM_ADDRESS else GUESSES


class ForgottenPasswordForm(PasswordResetForm):
    """Neither the answer nor the time that it takes tells whether the address has an account."""

    def save(self, *args: Any, **options: Any) -> None:
        self.request, address = options["request"], self.cleaned_data["email"].casefold()
        if cache.add(salted_hmac("reset", address).hexdigest(), True, RESET_MAILS_APART):
            super().save(*args, **options)

    def send_mail(self, *args: Any, **options: Any) -> None:
        _, _, about, _, address = args
        link = mail.link_to(self.request, "password_reset_confirm", about["uid"], about["token"])
        text = (
            f"With this link you can choose a new password for the account {about['user']}. "
            f"It works once, for 3 days.\n\n{link}\n\n"
            "If you did not ask for it, you need do nothing."
        )
        mail.send([(address, "A new password for Shiftloom", text)])


def forgot_password(request: HttpRequest) -> HttpResponseBase:
    if not mail.is_set_up():
        return render(request, "registration/password_reset_form.html", {"no_mail": True})
    return PasswordResetView.as_view(form_class=ForgottenPasswordForm)(request)


class NewPasswordView(PasswordResetConfirmView):
    @transaction.atomic
    def form_valid(self, form: Any) -> HttpResponse:
        """Whoever knew the old password may have made a token with it."""
        form.user.api_tokens.all().delete()
        AccessAttempt.objects.filter(username=form.user.username).delete()
        return super().form_valid(form)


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
