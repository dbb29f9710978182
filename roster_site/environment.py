"""Reads the environment variables that need checking. A wrong one stops the start, by name."""

import os
import re
import warnings
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured
from environ import Env

SQLITE = "django.db.backends.sqlite3"
POSTGRESQL = "django.db.backends.postgresql"
ORIGIN = re.compile(r"https?://([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d{1,5})?")


def _text(name: str) -> str:
    return os.environ.get(name, "").strip()


def number(name: str, default: float, least: float, most: float) -> float:
    try:
        value = float(_text(name) or default)
    except ValueError:
        value = float("nan")
    if not least <= value <= most:
        raise ImproperlyConfigured(
            f"{name} must be a number from {least} to {most}, not {_text(name)!r}"
        )
    return value


def secret_key() -> str:
    key = _text("SHIFTLOOM_SECRET_KEY")
    if key and len(key) < 50:
        raise ImproperlyConfigured("SHIFTLOOM_SECRET_KEY must have at least 50 characters")
    return key


def site_url() -> str:
    url = _text("SHIFTLOOM_URL").lower().rstrip("/")
    if url and not ORIGIN.fullmatch(url):
        raise ImproperlyConfigured(
            "SHIFTLOOM_URL must look like https://roster.example.org, with no path"
        )
    return url.removesuffix(":443" if url.startswith("https:") else ":80")


def host_of(url: str) -> str:
    return re.sub(r":\d+$", "", urlsplit(url).netloc)


def database(folder: Path) -> dict[str, Any]:
    config: dict[str, Any] = {"ENGINE": SQLITE, "NAME": folder / "shiftloom.sqlite3"}
    if url := _text("DATABASE_URL"):
        try:
            with warnings.catch_warnings(action="ignore"):
                config = Env.db_url_config(url)
        except ValueError:
            config = {}
    config = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True} | config
    options = config.get("OPTIONS", {})
    if config.get("ENGINE") == SQLITE:
        # Site and worker both write: wait for the lock, and take it as a transaction begins.
        waiting = {"transaction_mode": "IMMEDIATE", "timeout": 20}
        return config | {"OPTIONS": {"init_command": "PRAGMA journal_mode=WAL", **waiting}}
    if config.get("ENGINE") != POSTGRESQL:
        raise ImproperlyConfigured("DATABASE_URL must look like postgres://user:password@host/name")
    if find_spec("psycopg") is None:
        raise ImproperlyConfigured("PostgreSQL needs its driver: pip install 'psycopg[binary]'")
    return config | {"OPTIONS": {"connect_timeout": 5, **options}}


def mail() -> dict[str, Any]:
    """Django's settings for mail, or none if it is not configured."""
    url, sender = _text("EMAIL_URL"), _text("SHIFTLOOM_MAIL_FROM")
    if not url:
        return {}
    try:
        config = Env.email_url_config(url)
    except (ValueError, ImproperlyConfigured) as error:
        raise ImproperlyConfigured(
            "EMAIL_URL must look like smtp+tls://user:password@host:587"
        ) from error
    if "@" not in sender:
        raise ImproperlyConfigured(
            "With EMAIL_URL, SHIFTLOOM_MAIL_FROM must be the sender, such as roster@example.org"
        )
    if url.startswith("filemail:"):  # django-environ drops the slash that begins the path
        config["EMAIL_FILE_PATH"] = "/" + config["EMAIL_FILE_PATH"].lstrip("/")
    known = {name: value for name, value in config.items() if name.startswith("EMAIL_") and value}
    return known | {"DEFAULT_FROM_EMAIL": sender}
