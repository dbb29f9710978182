from typing import NamedTuple

ALGORITHMS = {
    "auto": "Annealing that passes surplus minutes on, and stops at a proven best",
    "polish": "The same, but cooler, for a roster that is good already",
    "day-assignment": "Deals out one day at a time exactly, as an assignment problem",
    "divided": "Annealing in groups of people and duties, then over the whole roster",
    "peast": "Kyngäs et al.: a population improved by ejection chains",
    "peast-10": "Kyngäs et al.: PEAST in 10 groups, then over the whole roster",
    "peast-20": "Kyngäs et al.: PEAST in 20 groups, then over the whole roster",
}


class Divided(NamedTuple):
    groups: int  # at most
    group_algorithm: str
    last_algorithm: str
    last_share: float  # of the run's time


DIVIDED = {
    "divided": Divided(8, "auto", "polish", 0.3),
    "peast-10": Divided(10, "peast", "peast", 0.2),
    "peast-20": Divided(20, "peast", "peast", 0.2),
}
