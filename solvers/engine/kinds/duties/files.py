from solvers.engine.formats.layouts import Layouts, ProblemFormat
from solvers.engine.kinds.duties import problem_files, roster_files

FORMATS = (
    ProblemFormat(
        "duties with staff", problem_files.recognises, problem_files.read, has_several_files=True
    ),
)
LAYOUTS = Layouts(read=roster_files.read_roster)
