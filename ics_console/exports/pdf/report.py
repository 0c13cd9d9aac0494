"""The incident report."""

from typing import IO

from ics_console.exports import safety_tables, tables
from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf import log, plan, sheet, timeline
from ics_console.exports.pdf.pages import LABEL, NOTE, PLAIN, Pages
from ics_console.exports.tables import Value, when
from ics_console.incident.resources import type_word
from ics_console.incident.safety import ALERTS
from ics_console.incident.slots import filled
from ics_console.text import counted

# The summary keeps to its page; the rest of the report has everything.
LONGEST = 330


def write(dossier: Dossier, file: IO[bytes]) -> None:
    about = dossier.about()
    pages = Pages(file, dossier, "Extract from the log" if dossier.filtered else "Incident report")
    pages.heading("Extract from the incident log" if dossier.filtered else "Incident report", 18)
    for label, value in about if dossier.filtered else [about[0], *_summary(dossier, pages), *about[1:]]:
        text = pages.shown(value) or "none"
        text = text if len(text) <= LONGEST else f"{text[:LONGEST]}… (more follows in this report)"
        pages.row([[(label, LABEL)], [(text, PLAIN)]], pages.shares([1, 4]))
    if not dossier.filtered:
        _before_the_log(pages, dossier)
    pages.heading("Log", 14)
    log.draw(pages, dossier)
    for table in () if dossier.filtered else (*safety_tables.TABLES, *tables.RECORDS):
        pages.heading(table.title)
        pages.table(table.columns, table.rows(dossier))
    pages.close()


def _before_the_log(pages: Pages, dossier: Dossier) -> None:
    how = (
        "The log is as it was entered: a struck entry stays, with a line through it. All else here is worked out "
        "from the log as it now stands, with late entries and corrections at their own times, so a prompt listed may "
        "not have been on the screen at that moment."
    )
    pages.row([[(how, NOTE)]], [pages.width], ruled=False)
    pages.new_page()
    pages.heading("Timeline", 14)
    timeline.draw(pages, dossier)
    pages.heading(tables.COMMAND.title)
    pages.table(tables.COMMAND.columns, tables.COMMAND.rows(dossier))
    pages.new_page()
    sheet.draw(pages, dossier)
    pages.need(220)
    pages.heading("Plan", 14)
    plan.draw(pages, dossier)
    pages.heading(tables.JOBS.title)
    pages.table(tables.JOBS.columns, tables.JOBS.rows(dossier))
    pages.new_page()


def _summary(dossier: Dossier, pages: Pages) -> list[tuple[str, Value]]:
    board, changes, entries = dossier.board, dossier.history.changes, dossier.entries

    def track(name: str) -> str:
        word = board.profile.mode_word if name == "mode" else str
        return "; ".join(f"{word(value)} from {board.clock(stamp.time)}" for stamp, value in changes[name] if value)

    attended = [resource for resource in board.resources.values() if resource.spells]
    kinds = [type_word(board, resource.type) for resource in attended]
    struck = sum(dossier.ledger.struck_by(entry.hash) is not None for entry in entries)
    stop = next((message for message in reversed(board.sent) if "stop" in message.reports), None)
    unmet = [prompt.id.replace("-", " ") for prompt in dossier.history.prompts if prompt.how in ("", "closed unmet")]
    return [
        ("Service", board.profile.title),
        ("Time of call", filled("{time_of_call}", board)),
        ("First attendance", when(board.latest(["first-attendance"]))),
        *[("Stop message", stop and f"{pages.shown(stop.stamp.time)}: {stop.text}")]
        * ("stop" in board.profile.reports),
        ("Closed", when(board.closed) or "not closed: the incident was still open"),
        ("Building", filled("{building}", board)),
        (
            "Flags and benchmarks",
            "; ".join(filter(None, (", ".join(board.flags).replace("-", " "), filled("{benchmarks}", board)))),
        ),
        ("Commanders", track("commander")),
        ("Modes", track("mode")),
        ("Make-ups", track("make-up")),
        ("Attended", ", ".join(counted(kinds.count(kind), kind) for kind in dict.fromkeys(kinds))),
        (
            "People",
            f"{sum(bool(p.spells) for p in board.people.values())} attended; {len(board.people_on_scene())} still in",
        ),
        ("Emergencies", ", ".join(f"{c.label} at {board.clock(c.opened.time)}" for c in board.safety.all(*ALERTS))),
        ("Casualties", filled("{casualties}", board)),
        ("Hazards", filled("{hazards}", board)),
        (
            "Roll calls",
            f"{len(board.roll_calls)}, of which {sum(not c.completed for c in board.roll_calls)} not complete"
            * bool(board.roll_calls),
        ),
        ("Kit still out", filled("{kit_out}", board)),
        ("Prompts not met", ", ".join(dict.fromkeys(unmet))),
        ("Amendments", f"{struck} struck or corrected; {sum(entry.says.late for entry in entries)} entered late"),
        ("Operators", ", ".join(dict.fromkeys(entry.operator for entry in entries if entry.says.typed))),
    ]
