"""Built-in scenarios. All are generated; none describes real people."""

from solvers.engine.example import Example
from solvers.engine.examples import dutch_hospital, sample_ward
from solvers.engine.kinds.duties import examples as duties
from solvers.engine.kinds.patterns import examples as patterns
from solvers.engine.kinds.rota import examples as rota
from solvers.engine.kinds.within_day import examples as within_day

EXAMPLES = {
    "sample-ward": Example(
        sample_ward.TITLE,
        "20 generated nurses and assistants on early, day, late and night shifts for four weeks.",
        sample_ward.build,
    ),
    "dutch-hospital": Example(
        dutch_hospital.TITLE,
        "A generated, short-staffed month for 85 people under the Dutch Working Hours Act.",
        dutch_hospital.build,
    ),
    **rota.EXAMPLES,
    **patterns.EXAMPLES,
    **duties.EXAMPLES,
    **within_day.EXAMPLES,
}
