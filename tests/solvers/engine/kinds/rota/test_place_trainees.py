from functools import cache
from itertools import combinations
from random import Random

from msgspec.structs import replace

from solvers.engine import evaluate
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.rota.kernels.placing import MOST_STEPS
from solvers.engine.kinds.rota.records import Rota
from solvers.engine.kinds.rota.rules import TraineeSupervision
from tests.solvers.engine.kinds.rota.small_rota import grid, rota

summary = planning_kind("rota").summary


def worst_week(rows, starts):
    """The most shifts without an experienced person, over the whole class of a placement."""
    return max(
        sum(
            not any(
                row[day] == shift and (week - turn) % len(rows) not in starts
                for week, row in enumerate(rows)
            )
            for day in range(7)
            for shift in "EN"
        )
        for turn in range(len(rows))
    )


def test_the_placement_is_the_best_of_all_combinations():
    random = Random(1)
    for _ in range(60):
        weeks = random.randint(2, 9)
        trainees = random.randrange(1, weeks)
        rows = ["".join(random.choices("EN-", k=7)) for _ in range(weeks)]
        scenario = rota(weeks, TraineeSupervision(), demand="EN", rota=Rota(trainees=trainees))
        schedule = grid(scenario, " ".join(rows))
        best = min(worst_week(rows, starts) for starts in combinations(range(weeks), trainees))
        starts = summary(scenario, schedule).fields["trainee_start_weeks"]
        assert len(set(starts)) == trainees
        assert worst_week(rows, [week - 1 for week in starts]) == best
        assert evaluate(scenario, schedule).penalty == best


def test_every_class_of_7_trainees_in_26_weeks_fits_in_the_step_limit():
    @cache
    def steps(week, left, widest):
        """Those of a search that never cuts a class short."""
        gaps = (gap for gap in range(1, 26) if week + gap + left - 1 + max(widest, gap) <= 26)
        return 1 + sum(steps(week + gap, left - 1, max(widest, gap)) for gap in gaps if left)

    assert 657_800 // 26 < steps(0, 6, 0) < MOST_STEPS


def test_the_summary_names_start_weeks_and_unsupervised_shifts():
    scenario = rota(4, demand="E", rota=Rota(trainees=2))
    safe = grid(scenario, "EEEEEEE EEEEEEE ------- -------")
    assert summary(scenario, safe).lines[1:] == (
        "The trainees start in weeks 1 and 3.",
        "Every shift has an experienced colleague, in every week.",
    )
    lonely = summary(scenario, grid(scenario, "EEEEEEE EEEEEE- ------- -------"))
    assert lonely.lines[-1] == "Unsupervised, at most 1 shift in one week: Early on Sun (week 1)."
    assert lonely.fields["unsupervised"] == [
        {"weekday": "Sun", "shift": "E", "weeks": [1], "in_worst_week": True}
    ]
    assert summary(replace(scenario, rota=None), safe).fields["trainee_start_weeks"] == []
