from solvers.engine.formats.layouts import Layouts, ProblemFormat
from solvers.engine.kinds.within_day.formats import retail, rosters, tasks

FORMATS = (
    ProblemFormat("retail", retail.recognises, lambda sources: retail.read(sources[0])),
    ProblemFormat("tasks", tasks.recognises, lambda sources: tasks.read(sources[0])),
)
LAYOUTS = Layouts(rosters.grid_rows, rosters.list_rows, rosters.read_roster, usual="list")
