"""Parameters that several kinds of rule have."""

from typing import Annotated, Literal

from solvers.engine.rules.parameters import Parameter, ParameterError

MinimumCount = Annotated[int | None, Parameter("At least", "integer", high=10_000)]
MaximumCount = Annotated[int | None, Parameter("At most", "integer", high=10_000)]
RestHours = Annotated[float, Parameter("Hours of rest", "number", low=1, high=168)]
GapHours = Annotated[
    float,
    Parameter("Shifts are in a row up to (hours apart)", "number", low=1, high=72, advanced=True),
]
DemandSkills = Annotated[
    tuple[str, ...], Parameter("Only the demand for", "names", section="shifts", refers_to="skill")
]
LowLevel = Annotated[
    Literal["minimum", "preferred"],
    Parameter(
        "Fewer than",
        "choice",
        choices=(("preferred", "The preferred number"), ("minimum", "The minimum")),
    ),
]
HighLevel = Annotated[
    Literal["preferred", "maximum"],
    Parameter(
        "More than",
        "choice",
        choices=(("preferred", "The preferred number"), ("maximum", "The maximum")),
    ),
]


def check_limits(minimum: float | None, maximum: float | None) -> None:
    if minimum is None and maximum is None:
        raise ParameterError("maximum", "Give a lower limit, an upper limit or both")
    if minimum is not None and maximum is not None and maximum < minimum:
        raise ParameterError("maximum", "The upper limit must not be below the lower one")


def minutes(hours: float) -> int:
    return round(hours * 60)
