"""What every front end calls: open an incident, preview a line, submit it, follow the record, read the board."""

from ics_console.desk.batch import Logged
from ics_console.desk.desk import Desk, RefusedLines
from ics_console.desk.incidents import locate, new_incident, zone_named

__all__ = ["Desk", "Logged", "RefusedLines", "locate", "new_incident", "zone_named"]
