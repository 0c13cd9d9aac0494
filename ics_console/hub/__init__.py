"""Exchanging entries with other machines, by file or through PostgreSQL."""
