"""The entry point of both `manage.py` and the installed `shiftloom` command."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "roster_site.settings"
    execute_from_command_line(sys.argv)
