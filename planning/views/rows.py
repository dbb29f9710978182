"""The answer to a row that was edited in place; see static/units.js for the other half."""

import json
from collections.abc import Iterable, Mapping

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

Problem = tuple[str, str]  # the name of a control, and what is wrong with it


def changed_names(request: HttpRequest) -> list[str]:
    return list(dict.fromkeys(request.POST.getlist("changed")))


def problems_of(form: forms.BaseForm) -> list[Problem]:
    return [
        (name, f"{form[name].label}: {message}" if name in form.fields else str(message))
        for name, messages in form.errors.items()
        for message in messages
    ]


def row_state(
    request: HttpRequest, problems: Iterable[Problem] = (), texts: Mapping[str, str] | None = None
) -> HttpResponse:
    """Lists what is wrong and how the saved text reads. The row's controls are left in place."""
    problems = list(problems)
    context = {"problems": problems, "texts": json.dumps(texts or {})}
    return render(request, "units/_row_state.html", context, status=422 if problems else 200)
