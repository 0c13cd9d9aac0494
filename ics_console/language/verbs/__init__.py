"""The one table of verbs. Parsing, the preview, completion, help and the reference all read it."""

from collections.abc import Callable
from typing import NamedTuple

from ics_console.errors import Refused
from ics_console.language.reading import Reading
from ics_console.language.verbs import amendments, attendance, closing, command, kit, prompts, rolls, sectors
from ics_console.text import suggest


class Verb(NamedTuple):
    # Words in capitals are what Tab completes; see `completion.py`.
    usage: str
    summary: str
    example: str
    # The kind of entry that it makes, and the views whose help lists it first.
    kind: str
    views: str
    read: Callable[[Reading, str], str | None]
    aliases: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.usage.split()[0][1:]


# The first dozen are all that a small incident needs.
# fmt: off
VERBS = (
    Verb("/arrive WHO", "Book in appliances or officers",
         "/arrive SY8, SY9", "tally", "log sheet tallies", attendance.arrive),
    Verb("/roll CALLSIGN: RIDERS", "A nominal roll handed in; ba is the BA tick",
         "/roll SY8: WM Jones A; FF Patel R ba; FF Lloyd S", "tally", "log tallies", rolls.roll),
    Verb("/tally NAME [vehicle TEXT]", "An officer's own tally",
         "/tally SM Hughes D vehicle Land Rover", "tally", "log tallies", attendance.tally),
    Verb("/command WHO [level N]", "Who has taken command",
         "/command SM Hughes D level 2", "board", "log sheet", command.command),
    Verb("/mode MODE [in SECTOR]", "Declare the tactical mode",
         "/mode offensive", "board", "log sheet", command.mode),
    Verb("/sector SECTOR [officer WHO] [at TEXT]", "Open or change a sector; add 'closed' to close it",
         "/sector 1 officer Jones at front of building", "board", "log sheet", sectors.sector),
    Verb("/assign WHO to PLACE [for TEXT]", "Send to a sector, staging, rehab or standby",
         "/assign SY8, SY9 to 1", "board", "log sheet tallies", sectors.assign),
    Verb("/issue KIT to WHO", "Hand out kit",
         "/issue radio 12, 3 torches to Hughes", "kit", "log kit", kit.issue),
    Verb("/return OUT [from WHO]", "Kit handed back; 'all from' takes all of theirs",
         "/return radio 12", "kit", "log kit", kit.return_),
    Verb("/leave WHO", "Book out, and hand back the roll or tally",
         "/leave SY9", "tally", "log tallies", attendance.leave),
    Verb("/undo", "Strike your own last entry",
         "/undo", "strike", "log", amendments.undo),
    Verb("/done PROMPT [TEXT]", "Clear a prompt that has been dealt with",
         "/done roll-missing crew has no board", "board", "log prompts", prompts.done),

    Verb("/correct ENTRY LINE", "Replace an entry; the original stays, struck",
         "/correct 2 /arrive SY8, SY9, TF3", "strike", "log", amendments.correct),
    Verb("/strike ENTRY REASON", "Put a line through an entry",
         "/strike 3 wrong incident", "strike", "log", amendments.strike),
    Verb("/mobile WHO", "Appliances or officers on their way",
         "/mobile WL2, TF4", "tally", "sheet tallies", attendance.mobile),
    Verb("/riders CALLSIGN [from TEXT]: RIDERS", "Add riders, or list those of a crew with no roll board",
         "/riders HW21 from Hereford: CM Reed P; FF Cole D ba", "tally", "tallies", rolls.riders),
    Verb("/visitor NAME [from AGENCY]", "Someone from outside the service",
         "/visitor Sgt Bell from Police", "tally", "tallies", attendance.visitor),
    Verb("/swap WHO for WHO", "A rider is relieved, or two change appliances",
         "/swap Lloyd for FF Green B ba", "tally", "tallies", rolls.swap),
    Verb("/move WHO to CALLSIGN", "A rider joins another roll, or stays on: to tally",
         "/move Patel to tally", "tally", "tallies", rolls.move),
    Verb("/resource CALLSIGN [station TEXT] [type TYPE] [from TEXT]", "An appliance's station, type or brigade",
         "/resource SY8 station Shrewsbury type pump", "board", "sheet", attendance.resource),
    Verb("/task WHO: TEXT", "What a crew is doing; 'done' ends it",
         "/task SY8: search first floor", "board", "sheet", sectors.task),
    Verb("/transfer OUT [from WHO] to WHO", "Kit passed straight to someone else",
         "/transfer 2 torches to Jones", "kit", "kit", kit.transfer),
    Verb("/lost OUT [from WHO][: TEXT]", "Kit that will not come back",
         "/lost 1 torch from Jones: dropped in the cellar", "kit", "kit", kit.lost),
    Verb("/damaged OUT [from WHO][: TEXT]", "Kit handed back damaged",
         "/damaged torch from Hughes: lens cracked", "kit", "kit", kit.damaged),
    Verb("/found KIT", "Lost kit has turned up",
         "/found torch", "kit", "kit", kit.found),
    Verb("/pumps N", "Set the make-up figure without a message",
         "/pumps 4", "board", "sheet", command.pumps),
    Verb("/hazard TEXT", "Add a hazard to the sheet",
         "/hazard acetylene cylinder in rear yard", "board", "sheet", command.hazard),
    Verb("/water TEXT", "Add a water supply to the sheet",
         "/water hydrant outside number 20", "board", "sheet", command.water),
    Verb("/flag FLAG [off]", "A condition that the prompts take into account",
         "/flag hazmat", "board", "sheet", command.flag),
    Verb("/tick ITEM", "Tick a checklist item",
         "/tick tabard", "board", "sheet", command.tick),
    Verb("/checked [WHO]", "The commander has checked the sheet",
         "/checked", "board", "sheet", command.checked),
    Verb("/point CALLSIGN", "Move the Control Point",
         "/point SY8", "board", "sheet", command.point),
    Verb("/address TEXT", "Change the incident's address",
         "/address 15 High Street", "board", "sheet", command.address),
    Verb("/number TEXT", "Change the incident's number",
         "/number 4472", "board", "sheet", command.incident_number),
    Verb("/call TIME", "Set the time of call",
         "/call -20", "board", "sheet", command.call),
    Verb("/accept [ENTRY]", "Let a message from the radio or MDT move the board",
         "/accept", "board", "radio prompts", prompts.accept),
    Verb("/ignore [ENTRY]", "Leave such a message off the board",
         "/ignore", "board", "radio prompts", prompts.ignore),
    Verb("/close [anyway REASON]", "Close the incident, once everyone and all kit is back",
         "/close anyway handed over to the relief crew", "board", "log", closing.close),
    Verb("/reopen REASON", "Add to a closed incident",
         "/reopen fire has rekindled", "board", "log", closing.reopen),
)
# fmt: on
BY_NAME = {name: verb for verb in VERBS for name in (verb.name, *verb.aliases)}


def named(name: str) -> Verb:
    if name not in BY_NAME:
        started = [f"/{other}" for other in BY_NAME if name and other.startswith(name)]
        hint = f"Did you mean {' or '.join(started[:4])}?" if started else ""
        hint = hint or suggest(f"/{name}", (f"/{other}" for other in BY_NAME), "/help lists them")
        raise Refused(f"There is no verb /{name[:30]}. {hint}")
    return BY_NAME[name]
