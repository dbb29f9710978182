from math import inf
from threading import Event, Thread

from planning.precedence import Urgency, precedence
from solvers.engine.explain.patience import is_over


def test_a_suggestion_waits_for_an_edit_and_ends_when_it_is_outdated(monkeypatch):
    monkeypatch.setattr("planning.precedence.LONGEST_WAIT", 60)
    edited, answers = Event(), []

    def suggest():
        with precedence(Urgency.SUGGESTION, lambda: not edited.is_set()):
            answers.append(is_over(inf))

    with precedence(Urgency.EDIT):
        thread = Thread(target=suggest)
        thread.start()
        thread.join(0.1)
        assert answers == []
        edited.set()
    thread.join()
    assert answers == [True]


def test_nothing_waits_for_ever(monkeypatch):
    monkeypatch.setattr("planning.precedence.LONGEST_WAIT", 0.01)
    with precedence(Urgency.EDIT), precedence(Urgency.CHECK):
        assert not is_over(inf)
