from solvers.engine.records import Record


class Rota(Record, frozen=True, kw_only=True):
    pass
