"""The colour of each shift type, the same in the grid, the charts and on paper."""

from collections.abc import Sequence

from solvers.engine.records import ShiftType

# Neighbours differ clearly, and there is no red, which marks a breach.
PALETTE = (
    *("#f2b01e", "#2f8fe0", "#8458d6", "#2fa866", "#e2629f", "#17b0bd"),
    *("#ee7d2b", "#8fb320", "#4c5fd5", "#a9744f", "#bf55cf", "#62808f"),
)
TINT_STRENGTH = 0.32


def palette_colour(position: int) -> str:
    return PALETTE[position % len(PALETTE)]


def shift_tints(shift_types: Sequence[ShiftType]) -> dict[str, str]:
    """By code: its own colour or one by position, mixed with white so that text can be read."""
    return {
        shift.code: _tint(shift.colour or palette_colour(position))
        for position, shift in enumerate(shift_types)
    }


def _tint(colour: str) -> str:
    channels = bytes.fromhex(colour.removeprefix("#"))
    return "#" + bytes(round(255 - (255 - value) * TINT_STRENGTH) for value in channels).hex()
