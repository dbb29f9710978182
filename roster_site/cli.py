"""The entry point of both `manage.py` and the installed `shiftloom` command."""

import os
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, load_command_class

# These need neither the database nor the broker, and start sooner without the site.
ENGINE_COMMANDS = ("compile_kernels", "example", "read_sheet", "score", "solve")


def main() -> None:
    try:
        _run()
    except KeyboardInterrupt:  # before a command has begun, or in one that has nothing to finish
        sys.exit(130)


def _run() -> None:
    name = sys.argv[1] if len(sys.argv) > 1 else ""
    if name in ENGINE_COMMANDS:
        settings.configure(USE_I18N=False, TIME_ZONE=None)
        load_command_class("solvers", name).run_from_argv(sys.argv)
        return
    os.environ["DJANGO_SETTINGS_MODULE"] = "roster_site.settings"
    try:
        settings.INSTALLED_APPS  # noqa: B018 (loads the settings)
        execute_from_command_line(sys.argv)
    except ImproperlyConfigured as error:
        sys.exit(f"Shiftloom cannot start: {error}")


if __name__ == "__main__":
    main()
