"""Everything that a user can be told has gone wrong. Each message is one line that names the cause."""

from ics_console.text import without_passwords


class Problem(Exception):
    """A file, a setting or the machine is not as it needs to be."""

    def __init__(self, message: str) -> None:
        super().__init__(without_passwords(message))


class Refused(Problem):
    """A line cannot be understood or cannot be true. Nothing was logged."""


class NotSaved(Problem):
    """The record is locked, full or out of reach. Nothing was logged; the same line can be tried again."""
