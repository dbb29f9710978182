import django.db.models.deletion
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
                ("kind", models.CharField(default="shifts", max_length=20)),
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
                ("sent_at", models.DateTimeField(default=django.utils.timezone.now)),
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
        migrations.CreateModel(
            name="Worker",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, unique=True)),
                ("cores", models.PositiveSmallIntegerField(default=1)),
                ("kinds", models.JSONField(default=list)),
                ("seen_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Part",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "stage",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Make the other parts"),
                            (1, "Search one group"),
                            (2, "Search the whole roster"),
                        ]
                    ),
                ),
                ("number", models.PositiveIntegerField(default=0)),
                ("scenario_json", models.TextField(blank=True)),
                ("algorithm", models.CharField(blank=True, max_length=50)),
                ("weight", models.FloatField(default=0)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("sent", "Sent"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("dropped", "Dropped"),
                        ],
                        default="waiting",
                        max_length=20,
                    ),
                ),
                ("worker", models.CharField(blank=True, max_length=200)),
                ("threads", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("seconds", models.FloatField(default=0)),
                ("heeds_stop", models.BooleanField(default=True)),
                ("attempt", models.PositiveSmallIntegerField(default=0)),
                ("losses", models.PositiveSmallIntegerField(default=0)),
                ("heartbeat_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("progress", models.FloatField(default=0)),
                ("iterations", models.BigIntegerField(default=0)),
                ("best_json", models.TextField(blank=True)),
                ("severity", models.FloatField(blank=True, null=True)),
                ("penalty", models.FloatField(blank=True, null=True)),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="parts",
                        to="solvers.run",
                    ),
                ),
            ],
            options={
                "ordering": ["run_id", "stage", "number"],
                "constraints": [
                    models.UniqueConstraint(fields=("run", "stage", "number"), name="one_part")
                ],
            },
        ),
    ]
