"""Times each download of a roster of 150 people by 31 days, under the Dutch preset."""

import os
from datetime import date
from tempfile import TemporaryDirectory
from time import monotonic

import django
from django.core.management import call_command

from benchmarks.large_hospital import hospital, install, repeated_history
from benchmarks.report import publish, table

DOWNLOADS = {
    "PDF for the wall": "pdf/",
    "Personal pages": "employee-pages/",
    "Excel workbook": "xlsx/",
    "CSV, a line per shift": "csv/?layout=list",
    "Calendar files": "calendar/",
}


def measure() -> list[tuple[str, str]]:
    from django.contrib.auth.models import User
    from django.test import Client

    scenario = hospital(150, 31, date(2027, 3, 1))
    roster, client = install(scenario, repeated_history(scenario)), Client(HTTP_HOST="localhost")
    client.force_login(User.objects.create_superuser("planner"))
    client.get("/")  # as a server has loaded its pages before anyone downloads
    rows = []
    for name, address in DOWNLOADS.items():
        started = monotonic()
        response = client.get(f"/rosters/{roster}/export/{address}")
        if response.status_code != 200:
            raise SystemExit(f"{name} gave status {response.status_code}")
        rows.append((name, f"{monotonic() - started:.2f} s"))
    return rows


def main() -> None:
    with TemporaryDirectory() as folder:
        os.environ.update(SHIFTLOOM_DATA=folder, DATABASE_URL="", SHIFTLOOM_URL="")
        os.environ["DJANGO_SETTINGS_MODULE"] = "roster_site.settings"
        django.setup()
        call_command("migrate", verbosity=0)
        publish("exports", table(["Download", "Time"], measure()), "exports.md")


if __name__ == "__main__":
    main()
