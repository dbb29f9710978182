from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm, UsernameField
from django.contrib.auth.models import User
from django.db.models import Q

from planning.models import Unit
from planning.models.people import ApiToken, Invitation, Membership, Role


class RoleForm(forms.ModelForm):
    """A role, and the row in the rosters that goes with it."""

    def __init__(self, unit: Unit, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.instance.unit = unit
        field = self.fields["employee"]
        assert isinstance(field, forms.ModelChoiceField)
        free = Q(membership=None, archived=False) | Q(pk=self.instance.employee_id)
        field.queryset, field.empty_label = unit.employees.filter(free), "Nobody"
        field.label = "In the rosters as"

    def clean(self) -> None:
        if self.cleaned_data.get("role") == Role.EMPLOYEE and not self.cleaned_data.get("employee"):
            self.add_error("employee", "Choose who this employee is in the rosters.")


class InvitationForm(RoleForm):
    class Meta:
        model = Invitation
        fields = ["role", "employee", "email"]
        labels = {"email": "Mail address (optional)"}


class MembershipForm(RoleForm):
    class Meta:
        model = Membership
        fields = ["role", "employee"]


class NewAccountForm(UserCreationForm):
    class Meta:
        model = User
        fields = ["username", "email"]
        field_classes = {"username": UsernameField}  # Checks the name as it will be stored.

    def clean_username(self) -> str:
        """SQLite, left to itself, takes É and é for different letters."""
        name: str = self.cleaned_data["username"]
        if name.casefold() in map(str.casefold, User.objects.values_list("username", flat=True)):
            raise forms.ValidationError("Someone has this username already.")
        return name


class EmailForm(forms.ModelForm):
    """Whoever sets the address can get a new password, so an open browser is not enough."""

    password = forms.CharField(
        label="Your password",
        help_text="To change the address.",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    class Meta:
        model = User
        fields = ["email"]
        labels = {"email": "Mail address"}

    def clean_password(self) -> None:
        if not self.instance.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")


class TokenForm(forms.ModelForm):
    class Meta:
        model = ApiToken
        fields = ["name"]
        labels = {"name": "What it is for"}
