"""Which workers there are, and whether this process is one of them."""

from dataclasses import dataclass, field
from threading import Event

from django.utils import timezone

from solvers import engine, timing
from solvers.engine.kinds import KIND_NAMES
from solvers.models import Worker


@dataclass
class Presence:
    name: str = ""  # empty outside a worker
    cores: int | None = None  # None for all
    leaving: Event = field(default_factory=Event)
    parts: set[int] = field(default_factory=set)  # under way in this process

    def announce(self) -> None:
        details = {
            "cores": engine.SolveParams(workers=self.cores).threads,
            "kinds": [kind for kind in KIND_NAMES if engine.kernels_ready(kind)],
            "seen_at": timezone.now(),
        }
        Worker.objects.update_or_create(name=self.name, defaults=details)

    def withdraw(self) -> None:
        Worker.objects.filter(name=self.name).delete()


here = Presence()


def live_workers() -> list[Worker]:
    return list(Worker.objects.filter(seen_at__gt=timing.ago(timing.absence())))
