from functools import cache
from pathlib import Path

from django import template
from django.contrib.staticfiles import finders
from django.templatetags.static import static
from django.utils.html import format_html_join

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


@register.simple_tag
@cache
def preload_modules(folder: str) -> str:
    """Fetches a static folder's scripts together, rather than one level of imports at a time."""
    paths = sorted(Path(str(finders.find(folder))).glob("*.js"))
    addresses = ((static(f"{folder}/{path.name}"),) for path in paths)
    return format_html_join("", '<link rel="modulepreload" href="{}">', addresses)
