"""A stretch of a curve as the text of one cell, and what typing in that cell does to it."""

from planning.forms.demand import DemandForm, texts_of
from planning.kinds.time_demand.curves import Curve, Level
from planning.models import Demand
from solvers.engine import InputError

UP_TO = "\N{EN DASH}"


def _as_demand(level: Level | None) -> Demand | None:
    """A level is typed and checked just as a saved line of demand for a shift is."""
    return None if level is None else Demand(pk=-1, **level._asdict())


def cell_text(field: str, own: Curve, usual: Curve) -> str:
    """The lowest and the highest, if the number changes within the stretch."""
    texts = {
        texts_of(_as_demand(level), _as_demand(weekly))[field]
        for level, weekly in set(zip(own, usual, strict=True))
    }
    if len(texts) == 1:
        return texts.pop()
    numbers = sorted(int(text) for text in texts if text.isdecimal())
    lowest = numbers[0] if len(numbers) == len(texts) else ""
    return f"{lowest}{UP_TO}{numbers[-1] if numbers else ''}"


def typed_over(field: str, text: str, own: Curve, usual: Curve) -> Curve:
    """Raises InputError."""
    after: dict[tuple[Level | None, Level | None], Level | None] = {}
    for level, weekly in dict.fromkeys(zip(own, usual, strict=True)):
        form = DemandForm({field: text}, _as_demand(level) or Demand(), _as_demand(weekly))
        if not form.is_valid():
            raise InputError(" ".join(str(m) for each in form.errors.values() for m in each))
        after[level, weekly] = None if form.is_cleared else Level(**form.cleaned_data)
    return [after[pair] for pair in zip(own, usual, strict=True)]
