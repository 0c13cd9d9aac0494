"""Backups, and getting entries back out of a damaged record."""
