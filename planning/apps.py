import gc

from django.apps import AppConfig

OBJECTS_BETWEEN_COLLECTIONS = 50_000


class PlanningConfig(AppConfig):
    name = "planning"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from planning import changes, stamps  # noqa: F401  (`changes` receives the ends of runs)
        from planning.self_service import approval  # noqa: F401  (receives approvals)

        stamps.connect()
        # At the usual 700, a quarter of the time to open a large roster goes into collecting.
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
