from msgspec.structs import replace

from solvers.engine.kinds.rota.counts import planned_counts
from solvers.engine.kinds.rota.records import ShiftTotal
from tests.solvers.engine.kinds.rota.small_rota import port


def counts(**fields):
    return planned_counts(replace(port(), rota=replace(port().rota, **fields)))


def test_the_demand_shares_out_the_working_days():
    assert counts(shift_counts=()) == {"E": 14, "L": 17, "N": 11, "F": 2, None: 19}


def test_the_papers_case_rounds_the_nights_up():
    assert counts() == {"E": 13, "L": 17, "N": 12, "F": 2, None: 19}


def test_counts_can_be_left_free():
    free = ShiftTotal(shift="E"), ShiftTotal(shift="N")
    assert counts(shift_counts=free) == {"L": 17, "F": 2, None: 19}
    assert counts(days_off=None) == {"N": 12, "F": 2}
