from planning.kinds.base import SiteKind


class Shifts(SiteKind):
    description = "A number of people on each shift, planned afresh for each period."
    first_preset = "basic-ward"


KIND = Shifts()
