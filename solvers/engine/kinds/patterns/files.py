from solvers.engine.formats.layouts import Layouts, ProblemFormat

FORMATS: tuple[ProblemFormat, ...] = ()
LAYOUTS = Layouts()
