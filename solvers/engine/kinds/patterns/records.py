from solvers.engine.records import Record


class PatternPlan(Record, frozen=True, kw_only=True):
    pass
