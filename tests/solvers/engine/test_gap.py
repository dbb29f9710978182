import pytest

from solvers.engine.gap import gap_text


@pytest.mark.parametrize(
    ("penalty", "bound", "text"),
    [
        (0, 0, "the best possible"),
        (607, 607, "the best possible"),
        (131.5, 131.499, "the best possible"),
        (60_000, 59_999, "at most 0.1% from the best possible"),
        (1000, 996, "at most 0.4% from the best possible"),
        (1000, 995.9, "at most 0.5% from the best possible"),
    ],
)
def test_a_gap_is_never_understated(penalty, bound, text):
    assert gap_text(penalty, bound) == text
