from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse


def paste(client, route, unit, text):
    """Imports the text, with the matches that the preview proposes."""
    preview = client.post(reverse(route, args=[unit.pk]), {"pasted": text}, follow=True)
    answers = {match.key: match.value for match in preview.context["attempt"].matches}
    return client.post(preview.redirect_chain[-1][0], answers | {"action": "import"}, follow=True)


def import_own_template(client, route, unit):
    workbook = client.get(reverse(f"{route}_template", args=[unit.pk])).content
    upload = {"upload": SimpleUploadedFile("template.xlsx", workbook)}
    preview = client.post(reverse(route, args=[unit.pk]), upload, follow=True)
    return client.post(preview.redirect_chain[-1][0], {"action": "import"}, follow=True)
