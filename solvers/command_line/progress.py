"""Shows a search on standard error, and lets Ctrl-C end it."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console

from solvers.engine import Progress
from solvers.engine.wording import number_text

SECONDS_BETWEEN_LINES = 5


def _state(progress: Progress) -> str:
    return f"penalty {number_text(progress.penalty)}{'' if progress.legal else ', hard breaches'}"


@contextmanager
def progress_display(note: Callable[[str], None]) -> Iterator[Callable[[Progress], None]]:
    """A bar on a terminal; elsewhere a line every few seconds, which suits a log."""
    console = Console(stderr=True, highlight=False)
    if not console.is_terminal:
        next_line = 0.0

        def log(progress: Progress) -> None:
            nonlocal next_line
            if progress.seconds >= next_line:
                next_line = progress.seconds + SECONDS_BETWEEN_LINES
                note(f"{progress.seconds:5.1f} s  {_state(progress)}")

        yield log
        return
    columns = (bars.BarColumn(), bars.TaskProgressColumn(), bars.TextColumn("{task.description}"))
    with bars.Progress(*columns, console=console, transient=True, auto_refresh=False) as bar:
        task = bar.add_task("starting", total=1)

        def draw(progress: Progress) -> None:
            text = f"{_state(progress)} (Ctrl-C keeps the best)"
            bar.update(task, completed=progress.fraction, description=text, refresh=True)

        yield draw


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl-C sets the event; a second one interrupts as usual."""
    pressed = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield pressed
        return

    def note_press(*_: object) -> None:
        pressed.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, note_press)
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, previous)
