import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "roster_site.settings")

app = Celery("shiftloom")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["solvers"])
app.set_default()
