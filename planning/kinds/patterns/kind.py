from planning.kinds.base import SiteKind


class Patterns(SiteKind):
    description = "Each person follows one of a set of agreed patterns."
    first_preset = "eu-working-time"


KIND = Patterns()
