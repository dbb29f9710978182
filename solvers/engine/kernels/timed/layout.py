from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import Array, Model

# A row is an array of these, one a day. All fields of a day off are 0.
DAY = np.dtype(
    [
        ("choice", "u4"),  # the shift and skill, as an index into Compiled.choices
        ("start", "i4"),  # in minutes on the timeline
        ("end", "i4"),
        ("minutes", "i4"),  # worked
        ("mark", "i8"),  # tells cells with the same times apart, for the rule on changes
    ],
    align=True,
)


class TimedModel(NamedTuple):
    model: Model
    shift_of: Array  # [choice]: the shift type, as row functions number them
    midnight: Array  # [day], for DAYS_TOUCHED days past the period too
    dawn: Array  # [day]: when the small hours end
    extra_pay: Array  # [minute]: supplements up to then, in minutes at plain pay; empty if none
    hourly_pay: Array  # [person]
    earlier: Array  # DAY [person, day]; empty unless changes cost something
    change_costs: Array  # [person, day], likewise


class Totals(NamedTuple):
    """What adds up over everyone's rows."""

    tally_total: Array
    pool_total: Array
