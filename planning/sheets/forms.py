from django import forms
from django.core.exceptions import ValidationError

from planning.models.unit import NAME_LENGTH
from solvers.engine import InputError
from solvers.engine.formats.source import check_size

PASTED = "Pasted text"


class SheetForm(forms.Form):
    upload = forms.FileField(
        label="File", required=False, allow_empty_file=True, help_text="XLSX, ODS, CSV or TSV"
    )
    pasted = forms.CharField(
        label="Or paste the cells",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 7, "wrap": "off", "spellcheck": "false"}),
        help_text="Select them in the spreadsheet, with their headings, and copy.",
    )

    def clean(self) -> None:
        file, pasted = self.cleaned_data.get("upload"), self.cleaned_data.get("pasted", "")
        if file is not None and pasted.strip():
            raise ValidationError("Choose a file or paste cells, not both.")
        if file is None and not pasted.strip() and not self.errors:
            raise ValidationError("Choose a file or paste cells first.")
        try:
            check_size(file.size if file is not None else 0)
        except InputError as error:
            raise ValidationError(f"The file cannot be read: {error}.") from None

    def named_content(self) -> tuple[str, bytes]:
        if (file := self.cleaned_data["upload"]) is not None:
            return file.name[-NAME_LENGTH:], file.read()
        return PASTED, self.cleaned_data["pasted"].encode()
