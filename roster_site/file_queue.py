"""Celery's filesystem transport, for an installation without a broker.

Its own lets a worker read a message that is only half written, which ends that worker.
"""

import time
from pathlib import Path
from queue import Empty
from typing import Any
from uuid import uuid4

from kombu.transport import filesystem
from kombu.utils.json import dumps, loads


class Channel(filesystem.Channel):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.folder = Path(self.data_folder_in)
        self.folder.mkdir(parents=True, exist_ok=True)

    # Its two base classes name the second parameter differently.
    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        draft = self.folder / f"{time.time_ns()}_{uuid4()}"
        draft.write_text(dumps(payload))
        draft.rename(f"{draft}.{queue}.msg")

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for path in sorted(self.folder.iterdir()):
            if path.name.partition(".")[2] == f"{queue}.msg":
                try:
                    content = path.read_bytes()
                    path.unlink()
                    return loads(content)
                except (FileNotFoundError, ValueError):
                    continue  # Another worker was first, or a power cut has emptied it.
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel
