"""What an employee's own pages share. They show nothing of any draft."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from planning.models import Employee
from planning.self_service.waiting import open_swaps

View = Callable[..., HttpResponse]


def own(view: View) -> View:
    """Gives the view the visitor's own employee record in place of the unit."""

    @never_cache
    @wraps(view)
    def answer(request: HttpRequest, unit_id: int, **arguments: Any) -> HttpResponse:
        mine = {"membership__user": request.user.pk, "unit": unit_id, "archived": False}
        employee = Employee.objects.select_related("unit", "membership").filter(**mine).first()
        if employee is None:
            return render(request, "people/no_row.html", status=404)
        return view(request, employee, **arguments)

    return answer


def own_page(request: HttpRequest, employee: Employee, page: str, **context: Any) -> HttpResponse:
    to_answer = open_swaps(employee.unit).filter(colleague=employee, colleague_agreed=False)
    context |= {
        "employee": employee,
        "to_answer": to_answer.count(),
        "today": employee.unit.today(),
    }
    return render(request, f"people/{page}.html", context)
