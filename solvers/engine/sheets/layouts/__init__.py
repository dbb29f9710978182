"""Sheets that are laid out by days: grids with the days across or down, and lists."""

from solvers.engine.sheets.layouts.roster import SheetRoster, read_sheet_roster

__all__ = ["SheetRoster", "read_sheet_roster"]
