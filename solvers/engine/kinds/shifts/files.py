from solvers.engine.formats import curtois, inrc1, inrc2
from solvers.engine.formats.layouts import Layouts, ProblemFormat

FORMATS = (
    ProblemFormat("INRC-I", inrc1.recognises, lambda sources: inrc1.read(sources[0])),
    ProblemFormat(
        "INRC-II", inrc2.recognises, inrc2.read, has_several_files=True, has_clock_times=False
    ),
    ProblemFormat(
        "Curtois",
        curtois.recognises,
        lambda sources: curtois.read(sources[0]),
        has_clock_times=False,
    ),
)
LAYOUTS = Layouts()
