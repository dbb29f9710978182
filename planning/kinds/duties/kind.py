from planning.kinds.base import SiteKind


class Duties(SiteKind):
    description = "A dated list of duties, each with its own times."
    first_preset = "eu-working-time"


KIND = Duties()
