from collections.abc import Mapping
from datetime import date
from functools import lru_cache

from solvers.engine.errors import InputError


@lru_cache(maxsize=256)
def public_holidays(country: str, year: int) -> Mapping[date, str]:
    """The named holidays of a country ("NL") or of one of its regions ("DE-BY")."""
    if not country:
        return {}
    import holidays  # Slow to import, and many units have no country.

    code, _, region = country.partition("-")
    try:
        return dict(holidays.country_holidays(code, subdiv=region or None, years=year))
    except (NotImplementedError, TypeError, AttributeError):
        raise InputError(
            f"No public holidays are known for {country!r}: use a code like NL or DE-BY"
        ) from None
