"""Follows a run in a served site."""

import json

from tests import inside
from tests.served_site import wait_for

# A part counts as lost after 3 s instead of 20, and a run as abandoned after 7 s instead of 45.
IMPATIENT = {"SHIFTLOOM_SILENCE_SECONDS": "3"}


def when(site, run_id, condition):
    """The run and its parts, once they meet the condition."""

    def look():
        found = site.call(inside.run_and_parts, run_id)
        assert found[0].is_active or condition(*found), (found, found[0].message)
        return condition(*found) and found

    return wait_for(look, seconds=90)


def when_saved(site, run_id):
    return when(site, run_id, lambda run, parts: run.best_json)


def when_ended(site, run_id):
    return when(site, run_id, lambda run, parts: not run.is_active)


def health(site):
    status, body = site.fetch("/health/")
    return status, json.loads(body)
