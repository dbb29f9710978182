"""How long to wait before something counts as lost. All of it follows from one setting."""

from datetime import datetime, timedelta

from django.conf import settings
from django.utils import timezone


def silence() -> float:
    """Seconds without a heartbeat after which a part is done again."""
    return float(settings.SILENCE_SECONDS)


def beat() -> float:
    """Seconds between heartbeats, and between the sendings of a message that nobody takes."""
    return silence() / 5


def absence() -> float:
    """Seconds without a heartbeat after which a worker is given nothing new."""
    return 3 * beat()


def patience() -> float:
    """Seconds after which a run on which nobody works fails."""
    return 2.25 * silence()


def ago(seconds: float) -> datetime:
    return timezone.now() - timedelta(seconds=seconds)
