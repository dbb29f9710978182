"""Backups: every table's rows in a zip file that either kind of database can take in."""

from roster_site.backups.archive import BackupError
from roster_site.backups.restoring import restore
from roster_site.backups.saving import back_up, back_up_before, dated_name

__all__ = ["BackupError", "back_up", "back_up_before", "dated_name", "restore"]
