"""Shiftloom's own file: a scenario, and perhaps its roster, as versioned JSON."""

import json
import re
from typing import Any

import msgspec

from solvers.engine.cell import Cell
from solvers.engine.formats.file_limits import MAX_VALUES, check_limit
from solvers.engine.formats.source import Source, shown
from solvers.engine.records import Record
from solvers.engine.roster_view import RosterView, check_fit
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

FORMAT = "shiftloom-scenario"
VERSION = 1
PLAIN_WORDS = {
    "Invalid RFC3339 encoded time": "Expected a time like 07:30:00",
    "Invalid RFC3339 encoded date": "Expected a date like 2024-01-31",
}


class ScenarioFile(Record, frozen=True, kw_only=True):
    format: str
    version: int
    scenario: Scenario
    roster: dict[str, tuple[str | Cell, ...]] | None = None  # per employee; see `cell_entry`


def recognises(source: Source) -> bool:
    return source.text.lstrip().startswith("{")


def write_scenario(scenario: Scenario, schedule: Schedule | None = None) -> bytes:
    roster = None
    if schedule is not None:
        check_fit(scenario.timeline, schedule)
        roster = {employee: tuple(map(cell_entry, row)) for employee, row in schedule.rows.items()}
    file = ScenarioFile(format=FORMAT, version=VERSION, scenario=scenario, roster=roster)
    return f"{_laid_out(msgspec.to_builtins(file))}\n".encode()


def _laid_out(value: Any, indent: str = "") -> str:
    """JSON with one record or roster row to a line, so that it reads and compares well."""
    inner = f"{indent}  "
    if value and isinstance(value, dict) and len(indent) < 4:
        lines = [f"{_laid_out(key)}: {_laid_out(item, inner)}" for key, item in value.items()]
        opening, closing = "{}"
    elif (
        value and isinstance(value, list | tuple) and isinstance(value[0], dict) and len(indent) < 6
    ):
        lines = [_laid_out(item, inner) for item in value]
        opening, closing = "[]"
    else:
        return json.dumps(value, ensure_ascii=False)
    body = ",\n".join(inner + line for line in lines)
    return f"{opening}\n{body}\n{indent}{closing}"


def read(source: Source) -> tuple[Scenario, Schedule | None]:
    with source.at():
        check_limit(sum(map(source.text.count, ",[{")), MAX_VALUES, "values")
    return read_unlimited(source)


def read_unlimited(source: Source) -> tuple[Scenario, Schedule | None]:
    """For what Shiftloom stored itself, which must stay readable whatever its size."""
    data = _parse(source)
    _check_version(source, data)
    try:
        file = msgspec.convert(data, ScenarioFile)
    except msgspec.ValidationError as error:
        cause, _, path = str(error).removesuffix("`").partition(" - at `$.")
        cause = PLAIN_WORDS.get(cause, cause)
        if path in ("", "scenario"):
            raise source.error(None, cause) from None
        raise source.error(_line_of(source.text, path), f"{cause} (at {path})") from None
    if file.roster is None:
        return file.scenario, None
    rows = {employee: tuple(map(_cell, row)) for employee, row in file.roster.items()}
    schedule = Schedule(start=file.scenario.start, rows=rows)
    with source.at(_line_of(source.text, "roster")):
        RosterView(file.scenario.timeline, schedule)  # checks that the two fit
    return file.scenario, schedule


def _parse(source: Source) -> dict[str, Any]:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for key, value in pairs:
            if key in fields:
                raise ValueError(f"the field {shown(key)} is given twice in one object")
            fields[key] = value
        return fields

    if "\\u0000" in source.text and (null := re.search(r"(?<!\\)(\\\\)*\\u0000", source.text)):
        line = source.text.count("\n", 0, null.start()) + 1
        raise source.error(line, "a text cannot hold the character \\u0000")
    try:
        data: dict[str, Any] = json.loads(source.text, object_pairs_hook=without_repeats)
        json.dumps(data, ensure_ascii=False).encode()  # an escape can hold half a character
    except json.JSONDecodeError as error:
        ended = not source.text[error.pos :].strip()
        cause = "the file ends too soon" if ended else error.msg.removesuffix(" at").lower()
        raise source.error(min(error.lineno, source.last_line), f"damaged JSON: {cause}") from None
    except RecursionError:
        raise source.error(None, "damaged JSON: it is nested too deeply") from None
    except ValueError as error:
        raise source.error(None, f"damaged JSON: {error}") from None
    return data


def _check_version(source: Source, data: dict[str, Any]) -> None:
    if data.get("format") != FORMAT:
        raise source.error(None, f'this JSON is not a scenario file: it lacks "format": "{FORMAT}"')
    version, line = data.get("version"), _line_of(source.text, "version")
    if type(version) is not int or version < 1:
        raise source.error(line, f'"version" must be a whole number such as {VERSION}')
    if version > VERSION:
        raise source.error(
            line,
            f"the file has version {version}, but this Shiftloom reads up to version {VERSION}; "
            "upgrade Shiftloom to open it",
        )


def cell_entry(cell: Cell) -> str | Cell:
    """As in the grid layout, unless that would lose a duty or times."""
    return cell if cell.has_detail else str(cell)


def _cell(entry: str | Cell) -> Cell:
    if isinstance(entry, Cell):
        return entry
    shift, _, skill = entry.partition(":")
    return Cell(shift=shift or None, skill=skill or None)


def _line_of(text: str, path: str) -> int:
    """The line of valid JSON on which a path like `scenario.rules[3]` begins, or its parent."""
    decoder, gap = json.JSONDecoder(), re.compile(r"[\s,:]*")

    def next_value(position: int) -> int:
        return gap.match(text, position).end()  # type: ignore[union-attr]

    def child(parent: int, step: str) -> int | None:
        position, count = next_value(parent + 1), 0
        while text[position] not in "]}":
            key = str(count)
            if text[parent] == "{":
                key, end = decoder.raw_decode(text, position)
                position = next_value(end)
            if key == step:
                return position
            position, count = next_value(decoder.raw_decode(text, position)[1]), count + 1
        return None

    found = next_value(0)
    for step in re.findall(r"\w+|\.\.\.", path):
        if text[found] not in "[{" or (deeper := child(found, step)) is None:
            break
        found = deeper
    return text.count("\n", 0, found) + 1
