from solvers.engine.records import Record


class DayPlan(Record, frozen=True, kw_only=True):
    pass
