"""The command support desk of an Incident Command Vehicle.

The names in `__all__` are the whole Python API. Every module of the package is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ics_console.errors import NotSaved, Problem, Refused

if TYPE_CHECKING:
    from ics_console.api import Incident, open_incident

__version__ = "0.1.0"
__all__ = ["Incident", "NotSaved", "Problem", "Refused", "open_incident"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `--help` does not wait for the database library.
    if name in __all__:
        return getattr(import_module("ics_console.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
