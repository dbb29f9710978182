"""A temporary installation of real processes on loopback, for the benchmarks of the site."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from solvers.engine.data_folder import data_folder
from tests.served_site import ServedSite
from tests.servers import Postgres, Redis, missing


@contextmanager
def installation(on_servers: bool) -> Iterator[ServedSite]:
    """Not started yet. It uses this computer's compiled kernels."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        (data_folder() / "kernels").mkdir(parents=True, exist_ok=True)
        (folder / "kernels").symlink_to(data_folder() / "kernels")
        addresses = {"DATABASE_URL": "", "CELERY_BROKER_URL": ""}
        if on_servers:
            if names := missing():
                raise SystemExit(f"This needs what is not installed: {names}")
            addresses["DATABASE_URL"] = stack.enter_context(Postgres(durable=True)).url
            addresses["CELERY_BROKER_URL"] = stack.enter_context(Redis()).url
        site = ServedSite(folder, SHIFTLOOM_URL="", EMAIL_URL="", **addresses)
        stack.callback(site.stop)
        yield site
