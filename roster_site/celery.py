import os
from pathlib import Path

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "roster_site.settings")

app = Celery("shiftloom")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["solvers"])
app.set_default()

# The filesystem transport does not create the folder of its messages.
if settings.BROKER_IS_LOCAL:
    _messages = Path(app.conf.broker_transport_options["data_folder_in"])
    _messages.mkdir(parents=True, exist_ok=True)
