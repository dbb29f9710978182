from planning.kinds.base import SiteKind


class CyclicRota(SiteKind):
    description = "One rota of several weeks that everyone works in turn."
    first_preset = "basic-ward"


KIND = CyclicRota()
