"""Recognises the format of a problem from its content."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from solvers.engine.errors import InputError
from solvers.engine.formats import scenario_file
from solvers.engine.formats.layouts import ProblemFormat
from solvers.engine.formats.source import Source, decode
from solvers.engine.kinds import KIND_NAMES
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.wording import list_text

OWN_FORMAT = "Shiftloom"


@dataclass(frozen=True)
class Problem:
    scenario: Scenario
    schedule: Schedule | None
    format: str
    notes: tuple[str, ...] = ()  # what had to be guessed, to be shown to the user
    has_clock_times: bool = True  # false if the shifts' times are placeholders


def read_problem(files: Sequence[tuple[str, bytes]]) -> Problem:
    """Reads one problem from files given by name and content. Few formats take several."""
    if not files:
        raise InputError("No file was given")
    first, *others = sources = [decode(name, data) for name, data in files]
    format_ = _recognise(first)
    for other in others:
        if _recognise(other) != format_ or not (format_ and format_.has_several_files):
            several = list_text(known.name for known in _formats() if known.has_several_files)
            cause = f"only {several} can have several files"
            raise other.error(None, f"it cannot be read together with {first.name}: {cause}")
    notes = tuple(
        f"{source.name} is not UTF-8 and was read as {source.guessed_encoding}. "
        "If names look wrong, save it as UTF-8."
        for source in sources
        if source.guessed_encoding
    )
    with first.at():
        if format_ is None:
            return Problem(*scenario_file.read(first), OWN_FORMAT, notes)
        return Problem(format_.read(sources), None, format_.name, notes, format_.has_clock_times)


def _formats() -> list[ProblemFormat]:
    """Shifts come last, as other formats look like Curtois' with more to them."""
    modules = (f"solvers.engine.kinds.{kind}.files" for kind in reversed(KIND_NAMES))
    return [format_ for module in modules for format_ in import_module(module).FORMATS]


def _recognise(source: Source) -> ProblemFormat | None:
    """None for Shiftloom's own file."""
    if scenario_file.recognises(source):
        return None
    for format_ in _formats():
        if format_.recognises(source):
            return format_
    line, text = next(source.lines(), (source.last_line, ""))
    if text.lower().lstrip('"').startswith(("employee", "week")):
        raise source.error(line, "this is a roster, not the scenario that it belongs to")
    known = list_text(sorted(format_.name for format_ in _formats()), "or")
    raise source.error(line, f"this is not a Shiftloom scenario file, nor a {known} instance")
