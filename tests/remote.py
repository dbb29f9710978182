"""Calls functions inside another installation: see `ServedSite.call`."""

import pickle
import sys
import traceback
from importlib import import_module

import django
from django.apps import apps
from django.core.management.color import no_style
from django.db import close_old_connections, connection

KEPT = ("contenttypes.contenttype", "auth.permission", "solvers.worker")


def empty_database():
    """Ids go on counting, as the running site may have cached something about the old ones."""
    models = apps.get_models(include_auto_created=True)
    tables = {model._meta.db_table for model in models if model._meta.label_lower not in KEPT}
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), sorted(tables)))


def answer_calls():
    calls, answers, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    django.setup()
    while calls.peek(1):
        function, arguments, options = pickle.load(calls)
        if isinstance(function, str):
            function = getattr(import_module("tests.inside"), function)
        close_old_connections()
        try:
            answer = pickle.dumps((function(*arguments, **options), None))
        except Exception:
            answer = pickle.dumps((None, traceback.format_exc()))
        answers.write(answer)
        answers.flush()


if __name__ == "__main__":
    answer_calls()
