"""Recognises the format of a problem from its content."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.engine.errors import InputError
from solvers.engine.formats import curtois, inrc1, inrc2, scenario_file
from solvers.engine.formats.source import Source, decode
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

RECOGNISERS = {
    "Shiftloom": scenario_file.recognises,
    "INRC-I": inrc1.recognises,
    "INRC-II": inrc2.recognises,
    "Curtois": curtois.recognises,
}


@dataclass(frozen=True)
class Problem:
    scenario: Scenario
    schedule: Schedule | None
    format: str
    notes: tuple[str, ...] = ()  # what had to be guessed, to be shown to the user

    @property
    def has_clock_times(self) -> bool:
        """False if the shifts' times are placeholders."""
        return self.format not in ("Curtois", "INRC-II")


def read_problem(files: Sequence[tuple[str, bytes]]) -> Problem:
    """Reads one problem from files given by name and content. Only INRC-II takes several."""
    if not files:
        raise InputError("No file was given")
    first, *others = sources = [decode(name, data) for name, data in files]
    format_ = _recognise(first)
    for other in others:
        if {format_, _recognise(other)} != {"INRC-II"}:
            cause = f"it cannot be read together with {first.name}: only INRC-II has several files"
            raise other.error(None, cause)
    schedule = None
    with first.at():
        if format_ == "Shiftloom":
            scenario, schedule = scenario_file.read(first)
        elif format_ == "INRC-II":
            scenario = inrc2.read(sources)
        elif format_ == "INRC-I":
            scenario = inrc1.read(first)
        else:
            scenario = curtois.read(first)
    notes = tuple(
        f"{source.name} is not UTF-8 and was read as {source.guessed_encoding}. "
        "If names look wrong, save it as UTF-8."
        for source in sources
        if source.guessed_encoding
    )
    return Problem(scenario, schedule, format_, notes)


def _recognise(source: Source) -> str:
    for name, recognises in RECOGNISERS.items():
        if recognises(source):
            return name
    line, text = next(source.lines(), (source.last_line, ""))
    if text.lower().lstrip('"').startswith("employee"):
        raise source.error(line, "this is a roster, not the scenario that it belongs to")
    raise source.error(
        line, "this is not a Shiftloom scenario file, nor a Curtois, INRC-I or INRC-II instance"
    )
