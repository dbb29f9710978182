"""Sheets that are laid out by days: grids with the days across or down, and lists."""

from solvers.engine.sheets.layouts.roster import read_sheet_roster
from solvers.engine.sheets.layouts.sheet_roster import SheetRoster

__all__ = ["SheetRoster", "read_sheet_roster"]
