"""Runs an importer. A preview is the import itself, rolled back, so the two cannot differ."""

import re
from dataclasses import dataclass
from functools import cached_property

from django.db import transaction

from planning.locking import lock_unit
from planning.models import Roster
from planning.models.sheets import SheetUpload
from planning.refusal import Refused
from planning.sheets.importer import Importer
from planning.sheets.job import ImportJob, Option
from planning.sheets.matching import Match
from solvers.engine import InputError
from solvers.engine.sheets import Book, Question, read_book
from solvers.engine.sheets.reading import ENCODING

MOST_MATCHES_SHOWN = 300  # each has up to two fields, and Django takes a thousand in a form


@dataclass
class Attempt:
    job: ImportJob
    question: Question | None = None
    is_saved: bool = False

    @cached_property
    def matches(self) -> list[Match]:
        """Those without a proposal come first. Of too many to show, the open ones are taken."""
        matches = self.job.match.matches
        if len(matches) > MOST_MATCHES_SHOWN:
            matches = sorted(matches, key=lambda match: not match.is_open)
        return sorted(
            matches[:MOST_MATCHES_SHOWN], key=lambda one: (one.was_proposed, one.noun == "person")
        )

    @property
    def matches_not_shown(self) -> int:
        return len(self.job.match.matches) - len(self.matches)

    @property
    def open_matches(self) -> int:
        return sum(match.is_open for match in self.job.match.matches)

    @property
    def is_ready(self) -> bool:
        return not (self.question or self.job.problems or self.open_matches)

    @property
    def options(self) -> list[Option]:
        book = self.job.book
        options = [
            Option(key, question.text, question.choices, book.answers[key])
            for key, question in book.answered.items()
        ]
        if len(book.encodings) > 1:
            label = "The file does not say which alphabet it uses. Which looks right?"
            options.append(Option(ENCODING, label, book.encodings, book.encodings[0][0]))
        return options + self.job.options


def read_upload(upload: SheetUpload) -> Book:
    unit = upload.unit
    words = [
        *(word for names in unit.employees.values_list("name", "code") for word in names),
        *(word for names in unit.shift_types.values_list("name", "code") for word in names),
        *unit.skills.values_list("name", flat=True),
    ]
    return read_book(upload.name, bytes(upload.content), upload.answers, words)


def attempt(
    importer: Importer, upload: SheetUpload, roster: Roster | None, save: bool = False
) -> Attempt:
    """Saves only if nothing is wrong or open, and the planner has seen every match."""
    try:
        book = read_upload(upload)
    except InputError as error:
        return _stopped(Attempt(ImportJob(upload.unit, roster, None, Book(upload.name))), error)
    result = Attempt(ImportJob(upload.unit, roster, upload.user_id, book))
    with transaction.atomic():
        lock_unit(upload.unit_id)
        SheetUpload.objects.values("pk").get(pk=upload.pk)  # Import may have been pressed twice.
        try:
            importer.load(result.job)
        except (InputError, Refused) as error:
            _stopped(result, error)
        was_seen = all(match.key in book.answers for match in result.matches)
        result.is_saved = save and result.is_ready and was_seen
        if result.is_saved:
            upload.delete()
            upload.unit.touch()
        else:
            transaction.set_rollback(True)
    return result


def _stopped(result: Attempt, error: Exception) -> Attempt:
    if isinstance(error, Question):
        result.question = error
    else:
        cause = re.sub(rf"^{re.escape(result.job.book.name)}[,:] ", "", str(error))
        result.job.problems.append(cause[:1].upper() + cause[1:])
    return result
