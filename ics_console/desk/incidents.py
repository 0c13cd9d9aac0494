"""Opening a new incident, and finding one that exists."""

import itertools
import json
from contextlib import suppress
from datetime import tzinfo
from pathlib import Path
from zoneinfo import ZoneInfo, available_timezones

from ics_console import clock
from ics_console.desk.desk import Desk, utc_now
from ics_console.errors import Problem, Refused
from ics_console.files import cause
from ics_console.home import Home, file_name
from ics_console.incident.entry import ChainEnd, Draft, seal
from ics_console.incident.facts.sheet import Opened
from ics_console.language.changes import LONGEST_ADDRESS
from ics_console.language.times import read_time
from ics_console.origin import Origin, new_id
from ics_console.record import Record
from ics_console.text import clean, key, squeeze, suggest


def zone_named(name: str | None) -> tzinfo:
    if name is None:
        import tzlocal

        try:
            return ZoneInfo(tzlocal.get_localzone_name() or "UTC")
        except (LookupError, ValueError, OSError):
            return ZoneInfo("UTC")
    with suppress(LookupError, ValueError, OSError):
        return ZoneInfo(name)
    zones = available_timezones()
    if same := [zone for zone in zones if zone.lower() == name.lower()]:
        return ZoneInfo(same[0])
    raise Problem(f"There is no time zone '{name}'. {suggest(name, zones, 'Give one such as Europe/London')}")


def new_incident(
    home: Home,
    address: str,
    operator: str,
    *,
    number: str | None = None,
    profile: str | None = None,
    zone: str | None = None,
    at: str | None = None,
    exercise: bool = False,
) -> Path:
    """Make the record, and make it the current one."""
    address, now = clean(squeeze(address)), utc_now()
    if not address or len(address) > LONGEST_ADDRESS:
        raise Refused(f"Give the incident's address, in at most {LONGEST_ADDRESS} characters")
    if number is not None and not 0 < len(file_name(number := clean(squeeze(number)))) <= 120:
        raise Refused("An incident number needs 1 to 40 characters")
    profile = profile or home.config.profile
    data, local = home.profile(profile), zone_named(zone or home.config.zone)
    time = read_time(at, now, local) if at else now
    if number is None:
        stem = f"{time.astimezone(local):%Y%m%d-%H%M}"
        numbers = itertools.chain([stem], (f"{stem}-{n}" for n in itertools.count(2)))
        number = next(n for n in numbers if not home.record_path(n).exists())
    vehicle = clean(home.config.call_sign or data["vehicle"])
    stored = json.dumps(data, ensure_ascii=False)
    opened = Opened(new_id() + new_id(), number, address, str(local), vehicle, exercise, Path(profile).stem, stored)
    text = f"{'EXERCISE (invented)' if exercise else f'Incident {number}'} opened at {address}"
    draft = Draft(time, "opening", text, facts=(opened,), late=bool(at))
    opening = seal(draft, ChainEnd(new_id(), "", 0, ""), operator, now, now)
    home.folder("incidents")
    path = home.record_path(number)
    try:
        Record.create(path, opening)
        Origin(home, path, opened.id).note(opening.chain_end)
        clock.first_offset(home, opened.id, clock.boot())
        home.make_current(path)
    except FileExistsError:
        raise Refused(f"Incident {number} already exists. Open it with --incident {number}") from None
    except OSError as error:
        raise Problem(f"Cannot write in {path.parent}: {cause(error)}") from error
    return path


def locate(home: Home, incident: str | Path | None) -> Path:
    """The record for a number or a file; with neither, the current one."""
    if incident is None:
        if current := home.current():
            return current
        raise Problem("No incident is open. Start one with: ics-console new ADDRESS")
    wanted = clean(str(incident))
    for path in (named := home.record_path(wanted), Path(incident).expanduser()):
        with suppress(OSError):
            if (path is named or not home.confined) and path.exists():
                return path
    # A number can be changed after its file was named.
    numbers = []
    for path in reversed(home.records()):
        with suppress(Problem), Desk.open(home, path) as desk:
            numbers.append(desk.ledger.board().number)
            if key(numbers[-1]) == key(wanted):
                return path
    raise Problem(f"There is no incident or file '{wanted}'. {suggest(wanted, numbers, 'See: ics-console list')}")
