from django.apps import AppConfig


class PlanningConfig(AppConfig):
    name = "planning"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from planning import changes, stamps  # noqa: F401  (`changes` receives the ends of runs)
        from planning.self_service import approval  # noqa: F401  (receives approvals)

        stamps.connect()
