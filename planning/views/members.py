"""A unit's members, and invitations to become one."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from planning import mail
from planning.forms.members import InvitationForm, MembershipForm, NewAccountForm
from planning.locking import lock_unit
from planning.models import Unit
from planning.models.people import (
    INVITATION_LASTS,
    Invitation,
    Membership,
    Role,
    digest_of,
    new_secret,
)
from planning.roles.powers import Need
from planning.views.access import get_unit, units_of

PASSWORDS = "django.contrib.auth.backends.ModelBackend"
LAST_ADMINISTRATOR = "The unit needs an administrator. Make someone else one first."


@never_cache
def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    """A post makes an invitation, whose link is shown this once."""
    unit = get_unit(request, unit_id)
    form = InvitationForm(unit, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return _page(request, unit, form=form)
    secret = new_secret()
    form.instance.digest = digest_of(secret)
    invitation, link = form.save(), mail.link_to(request, "invitation", secret)
    text = f"{request.user} invites you to {unit} in Shiftloom. The link works once, for 14 days."
    mail.send([(invitation.email, f"An invitation to {unit}", f"{text}\n\n{link}")])
    sent = (
        f"It is being mailed to {invitation.email}."
        if invitation.email and mail.is_set_up()
        else ""
    )
    return _page(request, unit, link=link, about=f"The invitation works once, for 14 days. {sent}")


def _page(request: HttpRequest, unit: Unit, **context: Any) -> HttpResponse:
    context = {
        "unit": unit,
        "members": unit.memberships.select_related("user", "employee"),
        "invitations": _valid().filter(unit=unit).select_related("employee"),
        "form": InvitationForm(unit),
    } | context
    return render(request, "people/members.html", context)


@transaction.atomic
def edit(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    member = get_object_or_404(unit.memberships, pk=pk)
    form = MembershipForm(unit, request.POST if request.method == "POST" else None, instance=member)
    if form.is_valid() and member.role != Role.ADMINISTRATOR and _is_needed(request, member):
        form.add_error("role", LAST_ADMINISTRATOR)
    if not form.is_valid():
        context = {
            "unit": unit,
            "member": member,
            "form": form,
            "may_reset": _may_reset(request, member),
        }
        return render(request, "people/member.html", context)
    if "employee" in form.changed_data:
        member.feed_secret = ""
    form.save()
    _end_invitations(member)
    return _back(request, member)


@require_POST
@transaction.atomic
def remove(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    member = get_object_or_404(get_unit(request, unit_id).memberships, pk=pk)
    if _is_needed(request, member):
        messages.error(request, LAST_ADMINISTRATOR)
    else:
        member.delete()
        messages.success(request, f"{member.user} no longer has access to {member.unit}.")
    return _back(request, member)


def _end_invitations(member: Membership) -> None:
    """Or another link for the same employee would work again once this member is removed."""
    if member.employee:
        Invitation.objects.filter(employee=member.employee).delete()


def _is_needed(request: HttpRequest, member: Membership) -> bool:
    others = member.unit.memberships.filter(role=Role.ADMINISTRATOR).exclude(pk=member.pk)
    return not request.user.is_superuser and not others.exists()


def _back(request: HttpRequest, member: Membership) -> HttpResponse:
    if units_of(request.user, Need.ADMINISTER).filter(pk=member.unit_id).exists():
        return redirect("members", member.unit_id)
    return redirect("home")


def _may_reset(request: HttpRequest, member: Membership) -> bool:
    """The link opens the whole account, so its maker must already rule all that the account can."""
    if request.user.is_superuser:
        return True
    elsewhere = member.user.memberships.exclude(unit__in=units_of(request.user, Need.ADMINISTER))
    return not member.user.is_superuser and not elsewhere.exists()


@require_POST
@never_cache
def reset_link(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    member = get_object_or_404(unit.memberships, pk=pk)
    if not _may_reset(request, member):
        messages.error(request, f"{member.user} also belongs to a unit that you do not administer.")
        return redirect("members", unit.pk)
    who = urlsafe_base64_encode(str(member.user_id).encode())
    token = default_token_generator.make_token(member.user)
    link = mail.link_to(request, "password_reset_confirm", who, token)
    about = f"With this link {member.user} can choose a new password. It works once, for 3 days."
    return _page(request, unit, link=link, about=about)


@require_POST
def revoke(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    get_unit(request, unit_id).invitations.filter(pk=pk).delete()
    return redirect("members", unit_id)


def _valid() -> QuerySet[Invitation]:
    recent = Invitation.objects.filter(created_at__gt=timezone.now() - INVITATION_LASTS)
    return recent.exclude(employee__archived=True)


@never_cache
@sensitive_post_parameters()
@transaction.atomic
def invitation(request: HttpRequest, secret: str) -> HttpResponse:
    matching = _valid().filter(digest=digest_of(secret))
    if request.method == "POST":
        for unit in matching.values_list("unit", flat=True):
            lock_unit(unit)
    invited = matching.first()
    if invited is None or (invited.employee and hasattr(invited.employee, "membership")):
        return render(request, "people/invitation.html", status=404)
    user: Any = request.user
    is_post = request.method == "POST"
    form = NewAccountForm(request.POST if is_post else None, initial={"email": invited.email})
    is_member = user.is_authenticated and user.memberships.filter(unit=invited.unit).exists()
    if not is_post or is_member or not (user.is_authenticated or form.is_valid()):
        context = {"invitation": invited, "form": form, "is_member": is_member}
        return render(request, "people/invitation.html", context)
    if not user.is_authenticated:
        user = form.save()
        login(request, user, PASSWORDS)
    member = user.memberships.create(
        unit=invited.unit, role=invited.role, employee=invited.employee
    )
    invited.delete()
    _end_invitations(member)
    return redirect("home")
