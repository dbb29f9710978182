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
if folder := getattr(settings, "CELERY_BROKER_TRANSPORT_OPTIONS", {}).get("data_folder_in"):
    Path(folder).mkdir(parents=True, exist_ok=True)
