"""The file format: `manifest.json`, and for each table `app.model.jsonl` with a row to a line."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

import msgspec

FORMAT = "shiftloom-backup"
VERSION = 1  # of the layout. The schema of the rows is told by the migrations.
MANIFEST = "manifest.json"
DAMAGE = BadZipFile, EOFError, KeyError, RuntimeError, UnicodeError, zlib.error, msgspec.DecodeError


class BackupError(Exception):
    """Its message is for whoever ran the command."""


class Header(msgspec.Struct):
    format: str
    version: int


class Table(msgspec.Struct):
    columns: list[str]
    rows: int
    last_id: int  # the highest ever given out, as JSON in other rows may name a deleted one


class Manifest(Header):
    created_at: datetime
    migrations: list[tuple[str, str]]  # app and name of each that was applied
    tables: dict[str, Table]


class Archive:
    def __init__(self, file: ZipFile) -> None:
        self.file = file
        text = file.read(MANIFEST) if MANIFEST in file.namelist() else b"{}"
        try:
            header = msgspec.json.decode(text, type=Header)
        except msgspec.DecodeError:
            header = Header("", 0)
        if header.format != FORMAT:
            raise BackupError(f"{file.filename} is not a backup of Shiftloom.")
        if header.version > VERSION:
            raise made_by_newer(file.filename)
        self.manifest = msgspec.json.decode(text, type=Manifest)

    def verify(self) -> None:
        """Finds a file that was damaged in storage, without a database."""
        if not self.manifest.migrations or not self.manifest.tables:
            raise BadZipFile("it lists no tables")
        if lost := {f"{label}.jsonl" for label in self.manifest.tables} - set(self.file.namelist()):
            raise BadZipFile(f"{min(lost)} is missing")
        if damaged := self.file.testzip():
            raise BadZipFile(f"{damaged} has changed since it was written")

    def rows(self, label: str) -> Iterator[list[Any]]:
        table, count = self.manifest.tables[label], 0
        with self.file.open(f"{label}.jsonl") as lines:
            for line in lines:
                count += 1
                yield msgspec.json.decode(line, type=list)
        if count != table.rows:
            raise BadZipFile(f"{label} has {count} rows instead of {table.rows}")


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    try:
        with ZipFile(path) as file:
            yield Archive(file)
    except DAMAGE as error:
        raise BackupError(f"{path} is damaged, or no backup of Shiftloom ({error}).") from error
    except OSError as error:
        raise BackupError(f"{path} cannot be read ({error.strerror}).") from error


def is_backup(path: Path) -> bool:
    try:
        with open_archive(path):
            return True
    except BackupError:
        return False


def made_by_newer(what: object) -> BackupError:
    return BackupError(f"{what} comes from a newer Shiftloom than this one. Upgrade first.")
