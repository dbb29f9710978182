import pytest

from solvers.engine.examples import EXAMPLES
from solvers.runs import run_finished


@pytest.fixture(scope="session")
def ward():
    return EXAMPLES["sample-ward"].build(0)


@pytest.fixture
def sent(monkeypatch):
    """The arguments of the messages that were sent to the broker."""
    ids = []
    monkeypatch.setattr("celery.Celery.send_task", lambda app, name, args, **_: ids.extend(args))
    return ids


@pytest.fixture
def finished():
    """The id and state of each run that `run_finished` told of."""
    heard = []

    def listen(sender, run, **details):
        heard.append((run.pk, run.state))

    run_finished.connect(listen)
    yield heard
    run_finished.disconnect(listen)
