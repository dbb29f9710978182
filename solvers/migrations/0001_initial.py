import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("scenario_json", models.TextField()),
                ("initial_json", models.TextField(blank=True)),
                ("seconds", models.FloatField()),
                ("seed", models.BigIntegerField(default=0)),
                ("algorithm", models.CharField(default="auto", max_length=50)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Waiting to start"),
                            ("compiling", "Preparing the optimiser"),
                            ("running", "Optimising"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=20,
                    ),
                ),
                ("message", models.TextField(blank=True)),
                ("stop_requested", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("started_at", models.DateTimeField(blank=True, null=True)),
                ("heartbeat_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                ("progress", models.FloatField(default=0)),
                ("iterations", models.BigIntegerField(default=0)),
                ("penalty", models.FloatField(blank=True, null=True)),
                ("legal", models.BooleanField(default=False)),
                ("bound", models.FloatField(blank=True, null=True)),
                ("trace", models.JSONField(blank=True, default=list)),
                ("best_json", models.TextField(blank=True)),
                ("best_version", models.PositiveIntegerField(default=0)),
            ],
        ),
    ]
