import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """Where the database, the secret key and the compiled kernels live. It may not exist yet."""
    chosen = os.environ.get("SHIFTLOOM_DATA")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("shiftloom", False)
