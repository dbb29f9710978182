import re
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.html import format_html

from planning.kinds import site_kind
from planning.models import Unit
from solvers.engine import InputError
from solvers.engine.public_holidays import public_holidays


@cache
def time_zones() -> list[str]:
    cities = (zone for zone in available_timezones() if re.match(r"(?!Etc)[A-Z][a-z]+/", zone))
    return ["UTC", *sorted(cities)]


@cache
def countries() -> dict[str, str]:
    """The name of each country whose holidays are known, by code."""
    from holidays.registry import COUNTRIES  # Slow to import.

    spaced = {code: re.sub(r"\B([A-Z])", r" \1", name) for name, code, *_ in COUNTRIES.values()}
    return dict(sorted(spaced.items(), key=lambda item: item[1]))


def regions(country: str) -> tuple[str, ...]:
    import holidays

    return holidays.country_holidays(country).subdivisions


def _kind_label(kind: Unit.Kind) -> str:
    description = site_kind(kind).description
    return format_html('<b>{}</b> <span class="muted">{}</span>', kind.label, description)


class UnitForm(forms.ModelForm):
    kind = forms.ChoiceField(label="What do you plan?", widget=forms.RadioSelect, required=False)
    time_zone = forms.ChoiceField(help_text="Makes hours and rest right when the clocks change.")
    country = forms.ChoiceField(label="Public holidays of", required=False)
    region = forms.CharField(
        required=False, max_length=100, help_text="If holidays differ by region: a code such as BY."
    )

    class Meta:
        model = Unit
        fields = ["name", "kind", "time_zone", "first_weekday", "country"]
        help_texts = {"name": "A ward, department or depot that has its own roster."}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        country, _, region = self.instance.country.partition("-")
        self.initial.update(country=country, region=region)
        # A file may have brought a spelling that is not in the lists.
        zones = dict.fromkeys([*time_zones(), self.instance.time_zone])
        named = {"": "No country"} | countries()
        named.setdefault(country, country)
        self._offer("time_zone", [(zone, zone.replace("_", " ")) for zone in zones])
        self._offer("country", list(named.items()))
        if self.instance.pk:
            del self.fields["kind"]  # Its records and rosters depend on it.
        else:
            self.initial["kind"] = Unit.Kind.SHIFTS.value
            self._offer("kind", [(kind.value, _kind_label(kind)) for kind in Unit.Kind])
        if not self.instance.pk and not self.is_bound:
            self.fields["name"].widget.attrs["autofocus"] = True
            self.fields["time_zone"].widget.attrs["data-local-zone"] = True

    def _offer(self, name: str, choices: list[tuple[str, str]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def clean_kind(self) -> str:
        return self.cleaned_data["kind"] or Unit.Kind.SHIFTS

    def clean(self) -> None:
        country, region = self.cleaned_data.get("country"), self.cleaned_data.get("region")
        if not country or not region:
            return
        known = regions(country)
        region = next((code for code in known if code.lower() == region.lower()), region)
        self.cleaned_data["country"] = f"{country}-{region}"
        try:
            public_holidays(self.cleaned_data["country"], self.instance.today().year)
        except InputError:
            choice = f"Use one of {', '.join(known)}, or leave" if known else "Leave"
            self.add_error("region", f"“{region}” is not known here. {choice} this empty.")
