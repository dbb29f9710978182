from collections.abc import Sequence
from pathlib import PurePath

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile

from planning.importing import import_scenario
from planning.models import Roster
from solvers.engine import InputError
from solvers.engine.formats import read_problem
from solvers.engine.formats.file_limits import MAX_FILE_BYTES, MEGABYTE

MOST_MEGABYTES = MAX_FILE_BYTES // MEGABYTE


class FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    widget = FilesInput
    default_error_messages = {"required": "Choose a file first."}

    def validate(self, value: list[UploadedFile]) -> None:
        super().validate(value)
        if sum(file.size or 0 for file in value) > MAX_FILE_BYTES:
            raise ValidationError(f"That is more than {MOST_MEGABYTES} MB. Nothing was imported.")


class UploadForm(forms.Form):
    upload = FilesField(label="File")
    notes: Sequence[str] = ()  # what the reader had to assume

    def save(self) -> Roster | None:
        """The roster of the new unit, or None with the reason among the errors."""
        if not self.is_valid():
            return None
        files = [(file.name, file.read()) for file in self.cleaned_data["upload"]]
        try:
            problem = read_problem(files)
            self.notes = problem.notes
            return import_scenario(problem.scenario, problem.schedule, PurePath(files[0][0]).stem)
        except InputError as error:
            self.add_error("upload", f"{str(error).rstrip('.')}. Nothing was imported.")
            return None
