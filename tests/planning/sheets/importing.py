"""Goes through an import's pages as a browser does."""

from textwrap import dedent

from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse


class Preview:
    def __init__(self, client, response):
        self.client, self.address = client, response.request["PATH_INFO"]
        self._show(response)

    def _show(self, response):
        self.text, self.attempt = response.text, response.context["attempt"]
        self.job = self.attempt.job
        self.matches = {match.text: match for match in self.attempt.matches}
        self.fields = {option.key: option.value for option in self.attempt.options}
        self.fields |= {match.key: match.value for match in self.attempt.matches}

    def answer(self, choices=(), **answers):
        """`choices` are by the sheet's text: a record, an action, or times for a new shift type."""
        for text, choice in dict(choices).items():
            key, value = self.matches[text].key, str(getattr(choice, "pk", choice))
            answers |= {key: "new", f"{key}-times": value} if "-" in value else {key: value}
        self._show(self.client.post(self.address, self.fields | answers))
        return self

    def confirm(self):
        """The message after the import, or None if it was refused."""
        response = self.client.post(self.address, self.fields | {"action": "import"})
        if response.status_code != 302:
            self._show(response)
            return None
        return str(list(response.wsgi_request._messages)[-1])


class Site:
    def __init__(self, client):
        self.client = client

    def upload(self, what, owner, content, /, **query):
        if isinstance(content, str):
            fields = {"pasted": dedent(content).lstrip("\n")}
        else:
            fields = {"upload": SimpleUploadedFile("plan", content)}
        address = reverse(f"{what}_import", args=[owner.pk], query=query)
        return self.client.post(address, fields, follow=True)

    def preview(self, *arguments, **query):
        return Preview(self.client, self.upload(*arguments, **query))

    def load(self, *arguments, **query):
        preview = self.preview(*arguments, **query)
        message = preview.confirm()
        assert message, (preview.job.problems, preview.attempt.question, preview.matches)
        return message

    def changes_nothing(self, *arguments, **query):
        before = everything()
        return (
            self.load(*arguments, **query).startswith("Nothing changed") and everything() == before
        )

    def problems(self, *arguments):
        """Having checked that pressing Import all the same saves nothing."""
        before = everything()
        preview = self.preview(*arguments)
        assert preview.confirm() is None
        assert everything() == before
        return preview.job.problems

    def template(self, what, owner):
        return self.client.get(reverse(f"{what}_import_template", args=[owner.pk])).content


def everything():
    models = apps.get_app_config("planning").get_models(include_auto_created=True)
    kept = (model for model in models if model.__name__ not in ("Unit", "SheetUpload"))
    return {model: list(model._base_manager.order_by("pk").values()) for model in kept}
