from planning.kinds.base import SiteKind


class WithinTheDay(SiteKind):
    description = "People per quarter-hour or for tasks, with shift times and breaks to choose."
    first_preset = "eu-working-time"


KIND = WithinTheDay()
