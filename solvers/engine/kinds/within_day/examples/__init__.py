from solvers.engine.example import Example
from solvers.engine.kinds.within_day.examples import call_centre, clinic_tasks

EXAMPLES = {
    "call-centre": Example(
        call_centre.TITLE,
        "A generated week of phone, chat and email by the quarter-hour for 30 agents, with breaks.",
        call_centre.build,
    ),
    "clinic-tasks": Example(
        clinic_tasks.TITLE,
        "400 generated tasks in a week, shared evenly among 45 people, with shifts to fit.",
        clinic_tasks.build,
    ),
}
