from django import template

from planning.kinds import site_kind
from planning.kinds.base import Page
from planning.models import Unit

register = template.Library()


@register.filter
def kind_pages(unit: Unit) -> tuple[Page, ...]:
    return site_kind(unit.kind).pages


@register.filter
def begins_with(text: str | None, start: str) -> bool:
    return (text or "").startswith(start)
