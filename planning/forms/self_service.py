from datetime import date, timedelta
from typing import Any

from django import forms

from planning.forms.fields import DayField
from planning.forms.requests import EntryForm, SpanForm
from planning.models import Employee, Roster, ShiftType
from planning.models.people import COMMENT_LENGTH, Answer, RequestPeriod
from planning.models.unit import NAME_LENGTH
from solvers.engine.wording import day_text


def open_periods(employee: Employee) -> list[RequestPeriod]:
    today = employee.unit.today()
    return list(employee.unit.request_periods.filter(deadline__gte=today, last__gte=today))


def is_open(periods: list[RequestPeriod], day: date) -> bool:
    return any(period.first <= day <= period.last for period in periods)


class PeriodForm(SpanForm):
    deadline = DayField(label="Last day to ask")

    def __init__(self, today: date, *args: Any) -> None:
        super().__init__(*args)
        self.fields["last"].required = True
        self.today = today

    def clean(self) -> None:
        super().clean()
        for name in ("last", "deadline"):
            if self.cleaned_data.get(name, self.today) < self.today:
                self.add_error(name, "That day has passed.")


class OwnRequestForm(SpanForm):
    what = forms.ChoiceField(
        label="I would like",
        widget=forms.RadioSelect,
        initial="off",
        choices=[("off", "To be off"), ("on", "To work"), ("leave", "Leave")],
    )
    shift_type = forms.ModelChoiceField(
        ShiftType.objects.none(), label="Shift", required=False, empty_label="Any shift"
    )
    reason = forms.CharField(label="Remark for the planner", max_length=NAME_LENGTH, required=False)

    def __init__(self, employee: Employee, *args: Any) -> None:
        super().__init__(*args)
        self.employee = employee
        shifts = self.fields["shift_type"]
        assert isinstance(shifts, forms.ModelChoiceField)
        shifts.queryset = employee.unit.shift_types.filter(archived=False)

    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        periods, (first, last) = open_periods(self.employee), self.span
        asked = self.employee.leave_requests.filter(answer=Answer.WAITING)
        if first < self.employee.unit.today():
            self.add_error("first", "That day has passed.")
        elif closed := [day for day in self.days if not is_open(periods, day)]:
            field = "first" if closed[0] == first else "last"
            self.add_error(field, f"Requests for {day_text(closed[0])} are not open.")
        elif self.cleaned_data["what"] == "leave":
            if asked.filter(first__lte=last, last__gte=first).exists():
                self.add_error("first", "You have asked for leave on these days already.")
        elif firm := self.employee.requests.filter(day__range=self.span, hard=True).first():
            self.add_error("first", f"The planner has already settled {day_text(firm.day)}.")

    def save(self) -> None:
        first, last = self.span
        if self.cleaned_data["what"] == "leave":
            reason = self.cleaned_data["reason"]
            self.employee.leave_requests.create(first=first, last=last, reason=reason)
        else:
            shift = self.cleaned_data["shift_type"]
            enter(
                self.employee, self.cleaned_data["what"], first, last, shift_type=shift and shift.pk
            )


def enter(employee: Employee, what: str, first: date, last: date, **more: Any) -> None:
    """Adds requests or leave just as a planner's own entry would."""
    form = EntryForm(
        employee, {"what": what, "first": first, "last": last, "level": "normal"} | more
    )
    form.full_clean()
    form.save()


class SwapForm(forms.Form):
    colleague = forms.ModelChoiceField(
        Employee.objects.none(), widget=forms.RadioSelect, label="With"
    )
    other_day = forms.TypedChoiceField(
        label="In return, also swap", required=False, coerce=date.fromisoformat, empty_value=None
    )

    def __init__(
        self, employee: Employee, roster: Roster, day: date, has: dict[int, str], *args: Any
    ) -> None:
        """`has` says what each person in the roster has on the day."""
        super().__init__(*args)
        colleague, other_day = self.fields["colleague"], self.fields["other_day"]
        assert isinstance(colleague, forms.ModelChoiceField)
        assert isinstance(other_day, forms.ChoiceField)
        with_accounts = employee.unit.employees.filter(pk__in=has, archived=False).exclude(
            membership=None
        )
        colleague.queryset = with_accounts.exclude(pk=employee.pk)
        colleague.label_from_instance = lambda one: f"{one}: {has[one.pk]}"  # type: ignore[method-assign,assignment]
        today = employee.unit.today()
        days = (roster.start + timedelta(offset) for offset in range(roster.days))
        others = [(str(one), day_text(one)) for one in days if today <= one != day]
        other_day.choices = [("", "No other day"), *others]


class CommentForm(forms.Form):
    comment = forms.CharField(max_length=COMMENT_LENGTH, required=False)
