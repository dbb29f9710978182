"""The named levels of importance that stand in for weights."""

from dataclasses import dataclass

from solvers.engine.wording import number_text

MUST = "must"
OWN_WEIGHT = "own"


@dataclass(frozen=True)
class Level:
    key: str
    label: str
    weight: float


@dataclass(frozen=True)
class Scale:
    levels: tuple[Level, ...]  # the weightiest first

    @property
    def choices(self) -> list[tuple[str, str]]:
        return [(MUST, "Must"), *((level.key, level.label) for level in self.levels)]

    @property
    def weights(self) -> dict[str, float]:
        return {level.key: level.weight for level in self.levels}

    def key(self, hard: bool, weight: float) -> str:
        exact = (level.key for level in self.levels if level.weight == weight)
        return MUST if hard else next(exact, OWN_WEIGHT)

    def label(self, hard: bool, weight: float) -> str:
        return dict(self.choices).get(self.key(hard, weight), f"Weight {number_text(weight)}")


RULES = Scale(
    (
        Level("very_important", "Very important", 100),
        Level("important", "Important", 30),
        Level("desirable", "Desirable", 10),
        Level("nice", "Nice to have", 1),
    )
)

# The weight of a request is multiplied by that of the rule on requests.
REQUESTS = Scale(
    (
        Level("very_important", "Very important", 10),
        Level("important", "Important", 3),
        Level("normal", "Normal", 1),
    )
)
