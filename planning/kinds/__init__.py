"""What each kind of planning adds to the site. A kind's `kind` module holds its `KIND`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planning.kinds.base import SiteKind


def site_kind(name: str) -> "SiteKind":
    """Imported late, as a kind builds on the modules that ask for it."""
    kind: SiteKind = import_module(f"{__name__}.{name}.kind").KIND
    return kind
