"""What entries say about the board. A fact's stored name and fields are part of the record's format."""

import importlib
import pkgutil

from ics_console.incident.facts.base import Fact, fact_from_json

# A fact is known once its module has been imported.
for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")

__all__ = ["Fact", "fact_from_json"]
