"""Imports from spreadsheets: upload or paste, preview, match or create, then all or nothing."""
