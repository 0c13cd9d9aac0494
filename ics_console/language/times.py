"""Times as they are typed after `@`."""

import re
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta, tzinfo

from ics_console.errors import Refused

SLIP = timedelta(hours=12)
_CLOCK = re.compile(r"(\d{1,2})[:.]?(\d\d)(?::(\d\d))?", re.ASCII)
_AGO = re.compile(r"-(\d{1,4})", re.ASCII)
_AHEAD = re.compile(r"\+(\d{1,4})|in (\d{1,4})(?: ?min\w*)?", re.ASCII)
_DATED = re.compile(r"(19|20|21)\d\d-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?", re.ASCII)


def read_time(text: str, now: datetime, zone: tzinfo, *, future: bool = False) -> datetime:
    """The UTC time meant. Only a full date may be in the future, and only if `future` is set."""
    text = text.strip().removeprefix("@").upper()
    if ago := _AGO.fullmatch(text):
        return now - timedelta(minutes=int(ago[1]))
    try:
        if clock := _CLOCK.fullmatch(text):
            return _latest(_time_of(clock), now, zone)
        dated = datetime.fromisoformat(text) if _DATED.fullmatch(text) else None
    except ValueError as error:
        raise Refused(f"@{text} is not a time: {error}") from None
    if dated is None:
        raise Refused(f"@{text[:30]} is not a time. Type @02:10, @-5 for minutes ago, or @2026-03-14T02:10")
    moment = dated.astimezone(UTC) if dated.tzinfo else _only_reading(dated, zone)
    if moment > now and not future:
        raise Refused(f"@{text} is in the future: it is now {now.astimezone(zone):%Y-%m-%d %H:%M}")
    return moment


def read_time_in(text: str, span: tuple[datetime, datetime], now: datetime, zone: tzinfo) -> datetime:
    """With no date, the last such time within the span, or else the nearest to it."""
    first, last = span
    if clock := _CLOCK.fullmatch(text.strip().removeprefix("@")):
        # `read_time` says what is wrong with 25:00.
        with suppress(ValueError):
            moments = _around(last, _time_of(clock), range(-2, 2), zone)
            return min(reversed(moments), key=lambda m: max(first - m, m - last, timedelta()))
    return read_time(text, now, zone, future=True)


def read_due(text: str, now: datetime, zone: tzinfo) -> datetime:
    """A time to come: `+30` minutes, a date and time, or the next such time. The past hour still counts."""
    text = text.strip().removeprefix("@")
    if ahead := _AHEAD.fullmatch(text):
        return now + timedelta(minutes=int(ahead[1] or ahead[2]))
    clock = _CLOCK.fullmatch(text)
    if clock and int(clock[1]) < 24 and int(clock[2]) < 60:
        moments = _around(now, time(int(clock[1]), int(clock[2])), range(-1, 3), zone)
        return min(m for m in moments if m >= now - timedelta(hours=1))
    if _DATED.fullmatch(text.upper()):
        return read_time(text, now, zone, future=True)
    raise Refused(f"'{text[:30]}' is not a time. Type 04:30, or +30 for minutes from now")


def _time_of(clock: re.Match[str]) -> time:
    return time(int(clock[1]), int(clock[2]), int(clock[3] or 0))


def _around(moment: datetime, clock: time, days: range, zone: tzinfo) -> list[datetime]:
    """Each time that the clocks show this, on the days counted from that moment's, in order."""
    date = moment.astimezone(zone).date()
    return [m for day in days for m in _readings(datetime.combine(date + timedelta(days=day), clock), zone)]


def _readings(wall: datetime, zone: tzinfo) -> list[datetime]:
    """None in the hour that the clocks skip, two in the hour that they repeat."""
    moments = {wall.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1)}
    return sorted(m for m in moments if m.astimezone(zone).replace(tzinfo=None) == wall)


def _only_reading(wall: datetime, zone: tzinfo) -> datetime:
    moments = _readings(wall, zone)
    if not moments:
        raise Refused(f"There was no {wall:%H:%M} on {wall:%Y-%m-%d}: the clocks went forward")
    if len(moments) > 1:
        choices = " or ".join("@" + m.astimezone(zone).isoformat(timespec="minutes") for m in moments)
        raise Refused(f"{wall:%H:%M} came twice that night, as the clocks went back. Type {choices}")
    return moments[0]


def _latest(clock: time, now: datetime, zone: tzinfo) -> datetime:
    local = now.astimezone(zone)
    moment = max(m for m in _around(now, clock, range(-2, 1), zone) if m <= now)
    if now - moment > SLIP:
        afternoon = moment + timedelta(hours=12)
        if 0 < clock.hour < 12 and now - afternoon < timedelta(hours=3):
            raise Refused(f"The clock has 24 hours. Did you mean @{afternoon.astimezone(zone):%H:%M}?")
        dated = f"{moment.astimezone(zone):%Y-%m-%dT%H:%M}"
        raise Refused(
            f"@{clock:%H:%M} is in the future or over 12 hours ago: it is now {local:%H:%M}. "
            f"If you mean it, type @{dated}"
        )
    return moment
