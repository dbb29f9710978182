import pytest

from solvers.engine import InputError, Schedule, formats
from solvers.engine.examples import EXAMPLES


@pytest.mark.parametrize("write", [formats.grid_rows, formats.list_rows, formats.write_scenario])
def test_a_roster_that_could_not_be_read_back_is_not_written(write):
    scenario = EXAMPLES["sample-ward"].build()
    with pytest.raises(InputError, match="The roster has no row for"):
        write(scenario, Schedule(start=scenario.start, rows={}))
