"""Signing in, and creating the first account of a new installation."""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView
from django.db import connection, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponseBase:
    if not User.objects.exists():
        return redirect("first_account")
    return LoginView.as_view(redirect_authenticated_user=True)(request)


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_account(request: HttpRequest) -> HttpResponse:
    if User.objects.exists():
        return redirect("login")
    form: UserCreationForm[User] = UserCreationForm(
        request.POST if request.method == "POST" else None
    )
    if not form.is_valid():
        return render(request, "registration/first_account.html", {"form": form})
    user = form.save(commit=False)
    user.is_superuser = True
    if not _save_if_first(user):
        return redirect("login")
    login(request, user)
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
