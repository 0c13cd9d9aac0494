"""What entries say about the board. A fact's stored name and fields are part of the record's format."""

from ics_console.incident.facts import amendments, attendance, command, kit, sectors, sheet
from ics_console.incident.facts.base import Fact, fact_from_json

__all__ = ["Fact", "amendments", "attendance", "command", "fact_from_json", "kit", "sectors", "sheet"]
