from importlib import import_module

from django.apps import AppConfig


class RosterSiteConfig(AppConfig):
    name = "roster_site"

    def ready(self) -> None:
        # Tasks are sent through whichever Celery app was made the default.
        import_module("roster_site.celery")
