"""The parts of a cell like `E`, `E:Triage` or `E 07:00-15:00`, and the words for an absence."""

from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.layouts.marks import SPAN_IN_TEXT, is_off
from solvers.engine.sheets.values import plain
from solvers.engine.sheets.vocabulary import heading

DAY_OFF, LEAVE, AWAY = "off", "leave", "away"
ABSENCES = [(LEAVE, "Paid leave"), (AWAY, "Not available")]


def split_code(text: str) -> tuple[str, str]:
    """The shift and the skill."""
    code, _, skill = (part.strip() for part in text.partition(":"))
    is_time = code[-1:].isdecimal() and skill[:2].isdecimal() and SPAN_IN_TEXT.search(plain(text))
    return (text, "") if is_time or not code else (code, skill)


def usual_meaning(text: str) -> str:
    """Empty if the text is no word for a day off or an absence."""
    word = heading(text)
    if word in words.LEAVE:
        return LEAVE
    return AWAY if word in words.AWAY else DAY_OFF if text and is_off(text) else ""
