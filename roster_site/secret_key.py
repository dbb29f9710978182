import os
import secrets
from pathlib import Path

from filelock import FileLock


def kept_secret_key(folder: Path) -> str:
    """The installation's key, generated on first use into a file that only its owner can read."""
    path = folder / "secret_key"
    with FileLock(folder / "secret_key.lock"):
        if not path.exists() or not path.read_text().strip():
            descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600)
            with os.fdopen(descriptor, "w") as file:
                file.write(secrets.token_urlsafe(50))
        return path.read_text().strip()
