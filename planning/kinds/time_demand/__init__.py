"""The demand by time of day, which patterns and planning within the day share."""

from planning.kinds.base import Page
from planning.models import TimeDemand

TIME_DEMAND = Page(
    "time_demand",
    "Demand",
    "How many people each skill or activity needs, by time of day.",
    lambda unit: TimeDemand.objects.filter(skill__unit=unit).count(),
    "line of demand",
    "lines of demand",
)
