"""The table of forms. Each is filled from the record or blank. A box that the log cannot fill is left empty."""

import re
from collections.abc import Callable
from typing import IO, NamedTuple

from ics_console.errors import Problem
from ics_console.exports import Writer
from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf import board_forms, log_forms, sheet
from ics_console.exports.pdf.pages import Pages
from ics_console.text import suggest


class Form(NamedTuple):
    title: str
    draw: Callable[[Pages, Dossier], None]
    wide: bool = False
    # It lists entries, so a filter means something.
    of_entries: bool = False


FORMS = {
    "sheet": Form("", sheet.draw),
    "ics201": Form("ICS 201 Incident Briefing", board_forms.briefing),
    "ics205": Form("ICS 205 Incident Radio Communications Plan", board_forms.radio_plan, wide=True),
    "ics211": Form("ICS 211 Incident Check-In List", board_forms.check_in, wide=True),
    "ics213": Form(log_forms.GENERAL_MESSAGE, log_forms.general_message, of_entries=True),
    "ics214": Form("ICS 214 Activity Log", log_forms.activity_log, of_entries=True),
    "ics309": Form("ICS 309 Communications Log", log_forms.communications_log, of_entries=True),
}


def named(text: str) -> str:
    name = re.sub(r"[\W_]", "", text.lower())
    name = "sheet" if name.endswith("sheet") or name in ("level1", "l1") else f"ics{name}" if name.isdecimal() else name
    if name not in FORMS:
        raise Problem(f"There is no form '{text[:40]}'. {suggest(name, FORMS, 'There are: ' + ', '.join(FORMS))}")
    return name


def writer(name: str, blank: bool) -> Writer:
    form = FORMS[name]

    def write(dossier: Dossier, file: IO[bytes]) -> None:
        if dossier.filtered and not form.of_entries:
            raise Problem(f"The form {name} shows the board, not entries, so it takes no filter")
        pages = Pages(file, dossier, form.title or dossier.board.profile.words.sheet, wide=form.wide, blank=blank)
        if form.title:
            pages.heading(form.title, 14)
        form.draw(pages, dossier)
        pages.close()

    return write
