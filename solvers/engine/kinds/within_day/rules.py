from solvers.engine.rules.cover import UnderCover

AnyRule = UnderCover
