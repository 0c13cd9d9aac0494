"""The one table of verbs. Parsing, the preview, completion, help and the reference all read it."""

from collections.abc import Callable
from typing import NamedTuple

from ics_console.errors import Refused
from ics_console.language.reading import Reading
from ics_console.language.verbs import (
    amendments,
    attendance,
    closing,
    command,
    kit,
    organisation,
    plan,
    prompts,
    radio,
    roll_call,
    rolls,
    sectors,
    sheet,
    support,
)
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
    Verb("/command WHO [level N] [as TEXT] [at TEXT]", "Who has taken command, its name and post; add 'working' if so",
         "/command SM Hughes D level 2", "board", "log sheet chart handover", command.command),
    Verb("/mode MODE [in SECTOR]", "Declare the tactical mode",
         "/mode offensive", "board", "log sheet board", command.mode),
    Verb("/sector SECTOR [officer WHO] [at TEXT] [channel N]", "Open or change a sector; add 'closed' to close it",
         "/sector 1 officer Jones at front of building", "board", "log sheet board plan", sectors.sector),
    Verb("/assign WHO to PLACE [for TEXT]", "Send to a sector, staging, rehab or standby",
         "/assign SY8, SY9 to 1", "board", "log sheet board tallies", sectors.assign),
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

    Verb("/rollcall [TEXT]", "Start a roll call, or PAR, of everyone on scene",
         "/rollcall", "tally", "log tallies", roll_call.start, ("par",)),
    Verb("/missing WHO", "Raise an alarm for someone, until /safe names them",
         "/missing Hughes", "tally", "log tallies", roll_call.missing),
    Verb("/safe WHO", "Account for crews, people or a whole sector",
         "/safe SY8, Hughes", "tally", "log tallies", roll_call.safe),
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
         "/task SY8: search first floor", "board", "sheet plan", sectors.task),
    Verb("/transfer OUT [from WHO] to WHO", "Kit passed straight to someone else",
         "/transfer 2 torches to Jones", "kit", "kit", kit.transfer),
    Verb("/lost OUT [from WHO][: TEXT]", "Kit that will not come back",
         "/lost 1 torch from Jones: dropped in the cellar", "kit", "kit", kit.lost),
    Verb("/damaged OUT [from WHO][: TEXT]", "Kit handed back damaged",
         "/damaged torch from Hughes: lens cracked", "kit", "kit", kit.damaged),
    Verb("/found KIT", "Lost kit has turned up",
         "/found torch", "kit", "kit", kit.found),
    Verb("/pumps N", "Set the make-up figure without a message",
         "/pumps 4", "board", "sheet", sheet.pumps),
    Verb("/hazard TEXT", "Add a hazard to the sheet",
         "/hazard acetylene cylinder in rear yard", "board", "sheet", sheet.hazard),
    Verb("/water TEXT", "Add a water supply to the sheet",
         "/water hydrant outside number 20", "board", "sheet", sheet.water),
    Verb("/flag FLAG [off]", "A condition that the prompts take into account",
         "/flag hazmat", "board", "sheet", sheet.flag),
    Verb("/tick ITEM", "Tick a checklist item",
         "/tick tabard", "board", "sheet support", sheet.tick),
    Verb("/checked [WHO]", "The commander has checked the sheet",
         "/checked", "board", "sheet", sheet.checked),
    Verb("/point CALLSIGN", "Move the Control Point",
         "/point SY8", "board", "sheet", sheet.point),
    Verb("/address TEXT", "Change the incident's address",
         "/address 15 High Street", "board", "sheet", sheet.address),
    Verb("/number TEXT", "Change the incident's number",
         "/number 4472", "board", "sheet", sheet.incident_number),
    Verb("/call TIME", "Set the time of call",
         "/call -20", "board", "sheet", sheet.call),

    Verb("/division SECTOR [supervisor WHO] [at TEXT] [channel N]", "As /sector, for a place",
         "/division North supervisor Reed", "board", "board chart", sectors.division),
    Verb("/group SECTOR [supervisor WHO] [at TEXT] [channel N]", "As /sector, for a job",
         "/group Salvage supervisor Cole", "board", "board chart", sectors.group),
    Verb("/staging TEXT [manager WHO]", "Where the staging area is, and who runs it",
         "/staging school car park manager Patel", "board", "board", sectors.staging),
    Verb("/rvp TEXT", "Where the rendezvous point is",
         "/rvp Bridge Street", "board", "board", sheet.rvp),
    Verb("/order N TYPE", "The total wanted of a type",
         "/order 2 aerials", "board", "board", sheet.order),
    Verb("/benchmark BENCHMARK [off]", "A benchmark has been reached",
         "/benchmark under control", "board", "sheet plan", command.benchmark),
    Verb("/building TEXT", "What the building is, and how many floors",
         "/building shop and flats, 3 floors", "board", "plan", plan.building),
    Verb("/mark SPOT: TEXT", "Write on the plan; 'clear' rubs it out",
         "/mark floor 1: fire in rear bedroom", "board", "plan", plan.mark),
    Verb("/exposure SIDE: TEXT", "What is at risk beside the building",
         "/exposure left: timber yard", "board", "plan", plan.exposure),
    Verb("/objective TEXT [owner WHO]", "Set one; or give its number, then started, done or dropped",
         "/objective search the flats owner Jones", "board", "plan", plan.objective),
    Verb("/informed NAME", "An officer who has been told, and is not coming",
         "/informed Reid K", "tally", "chart", attendance.informed),
    Verb("/observing NAME", "An officer on scene with no part in command",
         "/observing Shaw L", "tally", "chart", attendance.observing),
    Verb("/role ROLE: WHO", "Command staff, sections, specialists and Gold; 'none' vacates",
         "/role safety: Shaw", "board", "chart", organisation.role),
    Verb("/branch TEXT [with SECTOR] [officer WHO]", "Put sectors under one officer; add 'closed' to end it",
         "/branch Fire with North, Salvage officer Jones", "board", "chart", organisation.branch),
    Verb("/taskforce TEXT [with WHO] [leader WHO]", "Units that are assigned as one; add 'closed' to end it",
         "/taskforce 1 with SY8, WL2 leader Jones", "board", "chart", organisation.task_force),
    Verb("/striketeam TEXT [with WHO] [leader WHO]", "The same, for units of one type",
         "/striketeam 1 with WL2, TF4", "board", "chart", organisation.strike_team),
    Verb("/pass WHO", "Pass command; it moves when they take it with /command",
         "/pass Jones", "board", "chart handover", command.pass_),
    Verb("/channel TEXT: TEXT", "What a radio channel is for; 'off' takes it off the plan",
         "/channel 6: BA", "board", "support", support.channel),
    Verb("/agency AGENCY[: TEXT] [liaison TEXT]", "Another agency, how it stands and its contact",
         "/agency Police: on scene liaison Sgt Bell", "board", "support", support.agency),
    Verb("/fax to TEXT: TEXT", "A fax sent; 'from' for one received",
         "/fax from FC: site plan", "board", "support", support.fax),
    Verb("/relief WHO [due TIME] [by WHO] [arrived]", "A relief requested, due or here",
         "/relief SY8 due +45 by TF4", "board", "support", support.relief),
    Verb("/feeding TEXT", "What has been arranged",
         "/feeding 30 hot meals ordered for 04:00", "board", "support", support.feeding),
    Verb("/pin PAPER [page N]", "Copy a notebook page into the record",
         "/pin tannery-lane", "board", "notebook", support.pin),
    Verb("/attach FILE[: TEXT]", "Keep a copy of a file, with its hash in the record",
         "/attach sketch.jpg: plan of the yard", "board", "notebook", support.attach),
    Verb("/interval TIMER N", "Change a timer's minutes for this incident",
         "/interval update-due 30", "board", "prompts", prompts.interval),
    Verb("/terminate", "Terminate command",
         "/terminate", "board", "chart handover", command.terminate),
    Verb("/accept [ENTRY]", "Let a message from the radio or MDT move the board",
         "/accept", "board", "radio prompts", prompts.accept),
    Verb("/ignore [ENTRY]", "Leave such a message off the board",
         "/ignore", "board", "radio prompts", prompts.ignore),
    Verb("/identity TEXT WHO [via LINK]", "Put a name to a radio's identity, for this incident",
         "/identity 2345678 SY8", "board", "radio", radio.identity),
    Verb("/status N TEXT [via LINK]", "Say what a status code means, for this incident",
         "/status 32770 in attendance", "board", "radio", radio.status),
    Verb("/skip ENTRY", "A transmission needs no entry; 'all' for every one so far",
         "/skip all", "board", "radio", radio.skip),
    Verb("/send WHO [via LINK]: TEXT", "Transmit a text; put status, log, make-up or stop after the name for those",
         "/send SY8: return to the vehicle", "message", "radio", radio.send),
    Verb("/ack [ENTRY]", "Tell Control that a person has seen a turnout",
         "/ack", "board", "radio prompts", radio.ack),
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
