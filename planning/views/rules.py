"""A unit's rules: read as sentences, chosen from the catalogue, edited in one form."""

import inspect
from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from planning import importance, models, presets
from planning.forms.rule import RuleForm
from planning.keys import Keys, as_data, stored_rule
from planning.models import Contract, Employee, Unit
from planning.views.access import get_unit
from solvers.engine.rules import KINDS, Changes, Rule
from solvers.engine.rules import catalogue as rule_catalogue
from solvers.engine.rules.base import PEOPLE_FIELDS
from solvers.engine.rules.parameters import references
from solvers.engine.rules.presets import PRESETS
from solvers.engine.wording import count_text, list_text


@require_safe
def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    keys, names, subject = Keys.of(unit), unit.employee_names(), _subject(request, unit)
    groups: dict[str, list[Any]] = {kind.group: [] for kind in KINDS.values()}
    for row in unit.rules.all():
        rule = keys.load_rule(row.data)
        if subject is None or _concerns(rule, subject):
            groups[rule.group].append(
                {
                    "pk": row.pk,
                    "label": rule.label,
                    "sentence": rule.sentence(names),
                    "level": importance.RULES.key(rule.hard, rule.weight),
                    "importance": importance.RULES.label(rule.hard, rule.weight),
                }
            )
    context = {
        "unit": unit,
        "groups": [(group, rules) for group, rules in groups.items() if rules],
        "subject": subject,
        "presets": [preset for preset in PRESETS.values() if unit.kind in preset.kinds],
    }
    return render(request, "units/rules.html", context)


@require_safe
def catalogue(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    subject = _subject(request, unit)
    groups = defaultdict(list)
    for name, kind in _offered(unit).items():
        if subject is None or not kind.unused & PEOPLE_FIELDS:
            groups[kind.group].append((name, kind.title, _description(kind)[0]))
    context = {"unit": unit, "groups": dict(groups), "subject": subject}
    return render(request, "units/catalogue.html", context)


@transaction.atomic
def add(request: HttpRequest, unit_id: int, kind: str) -> HttpResponse:
    unit = get_unit(request, unit_id)
    if kind not in _offered(unit):
        raise Http404
    return _form_page(request, unit, KINDS[kind], models.Rule(unit=unit))


@transaction.atomic
def edit(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    row = get_object_or_404(unit.rules, pk=pk)
    return _form_page(request, unit, KINDS[row.data["kind"]], row)


@require_POST
def delete(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    get_object_or_404(get_unit(request, unit_id).rules, pk=pk).delete()
    return HttpResponse()


@require_POST
@transaction.atomic
def add_preset(request: HttpRequest, unit_id: int, name: str) -> HttpResponse:
    unit = get_unit(request, unit_id)
    if name not in PRESETS or unit.kind not in PRESETS[name].kinds:
        raise Http404
    title, replace = PRESETS[name].title, "replace" in request.POST
    outcome = presets.add_preset(unit, name, replace)
    if outcome.added:
        messages.success(request, f"Added {count_text(outcome.added, 'rule')} from “{title}”.")
    elif not outcome.differing:
        messages.info(request, f"The unit already has every rule of “{title}”.")
    if outcome.differing:
        done = "Replaced" if replace else "Kept"
        messages.warning(request, f"{done} your own version of {list_text(outcome.differing)}.")
    return redirect("rules", unit.pk)


def _form_page(
    request: HttpRequest, unit: Unit, kind: type[Rule], row: models.Rule
) -> HttpResponse:
    """A post through HTMX only asks for the sentence; one from the form's button saves."""
    initial = {}
    if subject := _subject(request, unit):
        initial["contracts" if isinstance(subject, Contract) else "employees"] = [str(subject.pk)]
    data = request.POST if request.method == "POST" else None
    form = RuleForm(unit, kind, data, stored_rule(row.data) if row.pk else None, initial)
    context = {"unit": unit, "form": form, "row": row, "title": kind.title}
    if form.is_valid():
        row.data = as_data(form.rule)
    if row.data and not form.errors:
        context["sentence"] = Keys.of(unit).load_rule(row.data).sentence(unit.employee_names())
    if request.headers.get("HX-Request"):
        return render(request, "units/_read_back.html", context)
    if form.is_valid():
        row.save()
        back = reverse("rules", args=[unit.pk], query=request.GET, fragment=f"rule-{row.pk}")
        return redirect(back)
    context |= {"description": _description(kind), "weights": importance.RULES.weights}
    return render(request, "units/rule.html", context)


def _offered(unit: Unit) -> dict[str, type[Rule]]:
    """A rota is rolled out as shifts, so its unit has the rules of both."""
    kinds = (unit.kind, "shifts") if unit.kind == Unit.Kind.ROTA else (unit.kind,)
    taken = {name for kind in kinds for name in rule_catalogue(kind)}
    # The rule on changes needs an earlier roster, which only re-optimising gives it.
    return {name: rule for name, rule in KINDS.items() if name in taken and rule is not Changes}


def _description(kind: type[Rule]) -> list[str]:
    return inspect.cleandoc(kind.__doc__ or kind.title).replace("`", "").split("\n\n")


def _subject(request: HttpRequest, unit: Unit) -> Contract | Employee | None:
    """The contract or the person to whom the page is narrowed."""
    if (pk := request.GET.get("contract", "")[:20]).isdecimal():
        return get_object_or_404(unit.contracts, pk=pk)
    if (pk := request.GET.get("employee", "")[:20]).isdecimal():
        return get_object_or_404(unit.employees, pk=pk)
    return None


def _concerns(rule: Rule, subject: Contract | Employee) -> bool:
    """Whether the rule names the subject, or the contract that the subject is on."""
    named = set(references(rule))
    if isinstance(subject, Contract):
        return ("contract", subject.name) in named
    contract = subject.contract.name if subject.contract else None
    return ("employee", subject.code) in named or ("contract", contract) in named
