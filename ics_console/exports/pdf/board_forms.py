"""ICS 201, 205 and 211, which are filled from the board."""

from collections.abc import Iterator

from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf import plan
from ics_console.exports.pdf.form_parts import period, signed
from ics_console.exports.pdf.pages import Pages
from ics_console.exports.tables import Row, when
from ics_console.incident.board import Attendee, Board, Resource, Spell
from ics_console.incident.chart import chart, seniority
from ics_console.incident.resources import type_word
from ics_console.incident.slots import channel_plan, filled

_POSITIONS = {
    "safety": "Safety Officer", "information": "Public Information Officer", "liaison": "Liaison Officer",
    "operations": "Operations Section Chief", "planning": "Planning Section Chief",
    "logistics": "Logistics Section Chief", "finance": "Finance/Administration Section Chief",
}  # fmt: skip


def briefing(pages: Pages, dossier: Dossier) -> None:
    board = dossier.board
    who = "" if pages.blank else f"{dossier.desk.operator}, {pages.shown(dossier.now)}"
    pages.foot = pages.face.printable(
        f"6. Prepared by: {who or '_' * 30}    Position/Title: {'_' * 22}    Signature: {'_' * 26}"
    )
    initiated = filled("{time_of_call}", board)
    pages.boxes(
        ("1. Incident Name", board.address), ("2. Incident Number", board.number), ("3. Date/Time Initiated", initiated)
    )
    pages.heading("4. Map/Sketch", 9)
    plan.draw(pages, dossier)
    situation = (
        "[{building}. ][Mode: {mode}. ][{flags}. ][Hazards: {hazards}. ][Water: {water}. ][Last report: {last_report}]"
    )
    pages.boxes(("5. Situation Summary and Health and Safety Briefing", filled(situation, board)), lines=6)
    objectives = "\n".join(f"{job.text} ({job.state})" for job in board.plan.objectives.values())
    pages.boxes(("7. Current and Planned Objectives", objectives), lines=5)
    pages.heading("8. Current and Planned Actions, Strategies, and Tactics", 9)
    acted = (
        e for e in dossier.entries if e.says.effects and e.says.kind in ("board", "message") and not dossier.strike(e)
    )
    pages.table(
        {"Time": 2, "Actions": 13}, ((e.says.time, "; ".join(e.says.effects)) for e in acted), boxed=True, least=14
    )
    pages.heading("9. Current Organization", 9)
    holders = {title: board.posts.holder(f"role:{id}") for id, title in _POSITIONS.items()}
    posts = [
        ("Incident Commander(s)", board.commander_name),
        *((t, h and board.name_of(h)) for t, h in holders.items()),
    ]
    posts += [
        (n.title, n.holder and n.holder.name)
        for n in chart(board).walk()
        if n.post.startswith(("sector:", "formation:")) and not pages.blank
    ]
    for start in range(0, len(posts), 4):
        pages.boxes(*[*posts[start : start + 4], *[("", None)] * 3][:4], lines=2)
    pages.heading("10. Resource Summary", 9)
    rows = (
        (
            type_word(board, r.type),
            r.name,
            when(r.mobile),
            None,
            r.spells[0].arrived.time if r.spells else None,
            f"{board.place_name(r.place) or r.status} {r.task}",
        )
        for r in board.resources.values()
    )
    columns = {
        "Resource": 2.0,
        "Resource Identifier": 2.5,
        "Date/Time Ordered": 2.5,
        "ETA": 1.5,
        "Arrived": 2.2,
        "Notes": 5,
    }
    pages.table(columns, rows, boxed=True, least=16)


def radio_plan(pages: Pages, dossier: Dossier) -> None:
    board = dossier.board
    pages.boxes(
        ("1. Incident Name", board.address),
        ("2. Date/Time Prepared", dossier.now),
        ("3. Operational Period", period(dossier)),
    )
    pages.heading("4. Basic Radio Channel Use", 9)
    uses = {sector.channel: "" for sector in board.open_sectors() if sector.channel} | channel_plan(board)
    rows = (
        (
            None,
            channel,
            use,
            None,
            ", ".join(s.label for s in board.open_sectors() if s.channel == channel),
            *[None] * 6,
        )
        for channel, use in uses.items()
    )
    columns = {
        "Zone Grp.": 1.0, "Ch #": 1.2, "Function": 2.5, "Channel Name/ Trunked Radio System Talkgroup": 3,
        "Assignment": 3,
        "RX Freq N or W": 1.5, "RX Tone/NAC": 1.5, "TX Freq N or W": 1.5, "TX Tone/NAC": 1.5, "Mode (A, D, or M)": 1.3,
        "Remarks": 3,
    }  # fmt: skip
    pages.table(columns, rows, boxed=True, least=14)
    pages.boxes(("5. Special Instructions", None), lines=4)
    signed(pages, dossier, "6. Prepared by (Communications Unit Leader)", title=False)


def _checked_in(dossier: Dossier) -> Iterator[Row]:
    """A row for each arrival of a crew, or of someone with their own tally."""
    board = dossier.board
    crews = [(spell, one, _crew_details(board, one, spell)) for one in board.resources.values() for spell in one.spells]
    singles = [
        (spell, one, (one.agency, "Overhead", one.rank, one.label, 1, one.agency, one.vehicle))
        for one in board.people.values()
        for spell in one.spells
        if spell.crews[:1] == [""]
    ]
    arrivals: list[tuple[Spell, Attendee, Row]] = [*crews, *singles]
    for spell, unit, (agency, category, kind, leader, size, home, travel) in sorted(
        arrivals, key=lambda a: a[0].arrived
    ):
        team = next((team.label for team in board.formations.values() if unit.id in team.members), None)
        doing = "left" if spell.left else board.place_name(unit.place)
        what = (None, agency, category, kind, None, unit.label, team, None)
        yield *what, spell.arrived.time, leader, size, None, home, when(unit.mobile), travel, doing, None, None


def _crew_details(board: Board, crew: Resource, spell: Spell) -> Row:
    until = spell.left or board.stamp
    riders = [
        person
        for person in board.people.values()
        if any(crew.name in own.crews and spell.arrived <= own.arrived <= until for own in person.spells)
    ]
    leader = max(riders, key=lambda rider: seniority(board, rider)).label if riders else None
    return crew.service, "Crew", type_word(board, crew.type), leader, len(riders) or None, crew.station, None


def check_in(pages: Pages, dossier: Dossier) -> None:
    board = dossier.board
    where = "3. Check-In Location:  ☐ Base  ☐ Staging Area  ☐ ICP  ☐ Helibase  ☐ Other"
    started = ("4. Start Date/Time", filled("{time_of_call}", board))
    pages.boxes(
        ("1. Incident Name", board.address),
        ("2. Incident Number", board.number),
        (where, dossier.desk.vehicle),
        started,
        weights=[3, 2, 5, 2],
    )
    columns = {
        "5. State": 1.1, "Agency": 1.5, "Category": 1.9, "Kind": 1.5, "Type": 1.1, "Resource Name or Identifier": 2.2,
        "ST or TF": 1.3, "6. Order Request #": 1.6, "7. Date/ Time Check-In": 1.7, "8. Leader's Name": 2.2,
        "9. Total Number of Personnel": 1.85, "10. Incident Contact Information": 2.1, "11. Home Unit or Agency": 2,
        "12. Departure Point, Date and Time": 1.9, "13. Method of Travel": 1.6, "14. Incident Assignment": 2.1,
        "15. Other Qualifications": 2.4, "16. Data Provided to Resources Unit": 1.9,
    }  # fmt: skip
    pages.table(columns, _checked_in(dossier), boxed=True, least=16)
    signed(pages, dossier, "17. Prepared by")
