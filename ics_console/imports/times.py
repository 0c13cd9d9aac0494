"""Dates and times as spreadsheets write them. Which of 03/04 is the day is never guessed."""

import re
import warnings
from collections.abc import Iterable
from datetime import datetime, timedelta, tzinfo

from dateutil import parser

from ics_console.errors import Problem, Refused
from ics_console.language.times import read_due, read_time
from ics_console.tables import Row

_NUMBERS = re.compile(r"(?<![\d/.:-])(\d\d?)[/.-](\d\d?)[/.-](?:\d{4}|\d\d)(?!\d)")
_SPREADSHEET_EPOCH = datetime.fromisoformat("1899-12-30")
_NO_DATE = datetime.fromisoformat("1901-01-01")


def day_first(cells: Iterable[str], chosen: str | None) -> bool | None:
    """By the option, or by any date in the file that can only be read one way."""
    if chosen:
        return chosen == "dmy"
    pairs = [(int(found[1]), int(found[2])) for cell in cells if (found := _NUMBERS.search(cell))]
    ways = {first > 12 for first, second in pairs if max(first, second) > 12}
    return ways.pop() if len(ways) == 1 else None


def moment(row: Row, column: str, order: bool | None, zone: tzinfo, called: datetime) -> datetime | None:
    """A time with no date is the first such since an hour before the call."""
    if not (text := row.cells.get(column, "")):
        return None
    if re.fullmatch(r"\d{5}[.,]\d+", text):
        text = str(_SPREADSHEET_EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86400)))
    text = re.sub(r"^(\d\d)\.?(\d\d)$", r"\1:\2", text)
    if not re.search(r"\d:\d\d|\d ?[ap]m", text, re.IGNORECASE):
        raise Problem(f"{row.where}: '{text[:40]}' has no time of day")
    if len(text) <= 11 and row.cells.get("date"):
        text = f"{row.cells['date'].removesuffix(' 00:00:00')} {text}"
    numbers = _NUMBERS.search(text)
    if numbers and order is None and int(numbers[1]) != int(numbers[2]):
        raise Problem(f"{row.where}: '{numbers[0]}' could be day first or month first. Give --dates dmy or --dates mdy")
    try:
        with warnings.catch_warnings(action="error"):
            read = parser.parse(text, default=_NO_DATE, dayfirst=bool(numbers and order), tzinfos={"BST": 3600})
        if numbers and order is not None and read.day != int(numbers[1 if order else 2]):
            raise ValueError("its day and month are the other way round")
        if read.date() == _NO_DATE.date():
            return read_due(f"{read:%H:%M}", called, zone) + timedelta(seconds=read.second)
        return read_time(read.isoformat(timespec="seconds"), called, zone, future=True)
    except (ValueError, OverflowError, Warning, Refused) as error:
        raise Problem(f"{row.where}: '{text[:40]}' cannot be read as a time: {error}") from None
