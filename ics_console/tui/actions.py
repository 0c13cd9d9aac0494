"""The one table of what the console can do. Keymaps name these, and most can also be typed as /name."""

import re
from collections.abc import Callable

from ics_console.desk import locate
from ics_console.errors import Refused
from ics_console.exercise.script import find_script
from ics_console.incident.entry import BACKGROUND_KINDS, kinds_named
from ics_console.language.names import caller
from ics_console.language.reading import Reading
from ics_console.safekeeping.rescue import rescue
from ics_console.tui import drafting
from ics_console.tui.console import Action, Console
from ics_console.tui.editor import Editor, Typed
from ics_console.tui.log_pane import MESSAGES, LogPane
from ics_console.tui.views import GROUPS, VIEWS


def _show(name: str) -> Callable[[Console, str], None]:
    def run(console: Console, _: str) -> None:
        if name != "help":
            console.need_shift()
        if name == "help" == console.view:
            console.view = console.came_from
        elif name != console.view:
            console.came_from, console.view = console.view, name
            console.scroll["help"] = 0

    return run


def _step_view(console: Console, step: int) -> None:
    names = [name for name in VIEWS if name != "keys"]
    _show(names[(names.index(console.view) + step) % len(names)])(console, "")


def _next_in(group: str) -> Callable[[Console, str], None]:
    def run(console: Console, _: str) -> None:
        views = GROUPS[group]
        _show(views[(views.index(console.view) + 1) % len(views) if console.view in views else 0])(console, "")

    return run


def _pace(console: Console, text: str | None) -> None:
    if console.player is None:
        raise Refused("Only an exercise can be paused or sped up")
    if text is None:
        console.player.paused = not console.player.paused
    elif re.fullmatch(r"\d{1,3}(\.\d)?", text := text.lower().strip("x×")) and float(text):
        console.player.speed, console.player.paused = float(text), False
    else:
        raise Refused("Say how many times as fast, as in  /speed 2")


def _notebook(console: Console, words: str) -> None:
    pane = console.need_shift().notebook
    # From a page, it goes back to the search that found it.
    pane.search(words or (pane.words or "") * bool(pane.page))
    console.scroll["notebook"] = 0
    _show("notebook")(console, "")


def _read(console: Console, which: str) -> None:
    console.need_shift().notebook.read(which)
    console.scroll["notebook"] = 0
    _show("notebook")(console, "")


def _pane(console: Console) -> LogPane | None:
    shift = console.shift
    return {"log": shift.log, "radio": shift.traffic}.get(console.view) if shift else None


def _page(console: Console, direction: int) -> None:
    if pane := _pane(console):
        pane.page(direction)
    else:
        console.scroll[console.view] = console.scroll.get(console.view, 0) + direction * console.page_size


def _back(console: Console, _: str) -> None:
    console.exporter.news = None
    if console.view == "help":
        console.view = console.came_from
    elif console.shift:
        console.shift.log.find(MESSAGES)
        console.shift.traffic.find(console.shift.traffic.search._replace(channel=""))
        console.view = "log"


def _find(console: Console, text: str) -> None:
    shift = console.need_shift()
    if not text and not console.editor.text:
        console.editor.insert("/find ", console.now())
        return
    if not text:
        raise Refused(f"Park this line first ({console.keymap.label('park')}), then type /find and the words")
    context = shift.desk.context()
    named = caller(Reading(context, "", context.now), text)
    # `sy 8` is SY8 and FC is Fire Control; other words are looked for as they are.
    whole = named and (named.role == "control" or named.id in context.ledger.board().resources)
    shift.log.find(shift.log.search._replace(words=(named.name,) if named and whole else tuple(text.split()[:20])))
    console.view = "log"


def _only(console: Console, text: str) -> None:
    log = console.need_shift().log
    log.find(log.search._replace(kinds=kinds_named(text), not_kinds=()))
    console.view = "log"


def _goto(console: Console, ref: str) -> None:
    shift = console.need_shift()
    found = shift.desk.record.by_ref(ref)
    if found is None:
        raise Refused(f"There is no entry {ref[:30]}" if ref else "Give the entry's number, as in  /goto 12")
    shift.log.find(MESSAGES._replace(not_kinds=()) if found[1].says.kind in BACKGROUND_KINDS else MESSAGES)
    shift.log.show(found[0])
    console.view = "log"


def _park(console: Console, text: str) -> None:
    shift = console.need_shift()
    typed = Typed(text, console.now()) if text else console.editor.take(console.now())
    if not typed.text.strip():
        raise Refused("There is nothing to park")
    shift.parked.append(typed)


def _resume(console: Console, _: str) -> None:
    shift = console.need_shift()
    if not shift.parked:
        raise Refused("No line is parked")
    if console.editor.text.strip():
        _park(console, "")
    typed = shift.parked.pop(0)
    console.editor.set(typed.text, typed.started)
    console.reply = (f"Not logged. {typed.reason}", "bad") if typed.reason else None


def _radio(console: Console, channel: str) -> None:
    pane = console.need_shift().traffic
    pane.find(pane.search._replace(channel=channel))
    _show("radio")(console, "")


def _accept_offer(console: Console, _: str) -> None:
    status = console.links.status
    if status and status.turnout and (console.shift is None or console.shift.desk.ledger.closed):
        _leave_incident(console)
        console.start_incident(status.turnout[0], status.turnout[1] or None)
        return
    shift = console.need_shift()
    # Only the offer on the screen is accepted, and the line being typed is left alone.
    shown = shift.prompts[:1]
    if not (shown and shown[0].id == "offer"):
        raise Refused("No offer is on the prompt line. /prompts lists any; /accept and its number takes one")
    notice = shift.desk.ledger.board().notices["offer", shown[0].subjects[0]]
    shift.submit(Typed(f"/accept {notice.stamp.ref}", console.now()))


def _leave_incident(console: Console) -> None:
    shift = console.shift
    if shift and shift.saver.trouble:
        raise Refused("Some lines are NOT SAVED yet. Wait for them, or /quit to keep them for next time")
    if shift and shift.desk.ledger.opened.exercise:
        raise Refused("This is an exercise, and nothing in it is kept. /quit ends it")


def _new(console: Console, address: str) -> None:
    _leave_incident(console)
    if not address:
        raise Refused("Give the address, as in  /new 12 High Street")
    console.start_incident(address)


def _open(console: Console, number: str) -> None:
    _leave_incident(console)
    record = locate(console.home, number or None)
    if record.resolve().parent != (console.home.path / "incidents").resolve():
        raise Refused("The console opens incidents by their number")
    console.open(record)


def _exercise(console: Console, name: str) -> None:
    _leave_incident(console)
    if console.shift and not console.shift.desk.ledger.closed:
        raise Refused("An incident is open. For an exercise, /quit and run  ics-console exercise")
    find_script(name or None, console.home, shipped_only=True)
    console.ending = f"exercise {name}"


def _export(console: Console, text: str) -> None:
    console.exporter.start(console.need_shift().desk, text, lambda: console.wake())


def _fingerprint(console: Console, _: str) -> None:
    desk = console.need_shift().desk
    console.reply = f"Fingerprint {desk.record.fingerprint(desk.end)}", "good"


def _rescue(console: Console, _: str) -> None:
    desk = console.need_shift().desk
    rescue(desk.home, desk.record)
    console.reply = f"The record is back in {desk.record.path}", "good"


def _quit(console: Console, _: str) -> None:
    console.ending = "quit"


def _erase_right(console: Console, _: str) -> None:
    if not console.erase_blank():
        console.editor.erase(console.editor.cursor + 1)


def _edit(summary: str, change: Callable[[Editor], object]) -> Action:
    return Action(summary, lambda console, _: change(console.editor), None)


ACTIONS: dict[str, Action] = {
    **{name: Action(view.summary, _show(name)) for name, view in VIEWS.items()},
    "notebook": Action(VIEWS["notebook"].summary, _notebook, "[WORDS]"),
    "radio": Action(VIEWS["radio"].summary, _radio, "[CHANNEL]"),
    "heard": Action("Start the entry for a transmission that is not logged", drafting.log_heard),
    "read": Action("Open a page that the notebook found; or next, or previous", _read, "NUMBER"),
    "draft": Action("Draft a message from the board; again, the next one", drafting.draft, "[NAME]"),
    "next-board": Action("The board; again, its next panel", _next_in("board")),
    "next-safety": Action("The safety boards; again, the next one", _next_in("safety")),
    "next": Action("The next view", lambda c, _: _step_view(c, 1)),
    "previous": Action("The view before", lambda c, _: _step_view(c, -1)),
    "up": Action("Scroll up a page", lambda c, _: _page(c, -1)),
    "down": Action("Scroll down a page", lambda c, _: _page(c, 1)),
    "back": Action("Back to the end of the whole log", _back),
    "find": Action("Show only entries with a call sign or words", _find, "WORDS"),
    "only": Action("Show only one kind of entry, such as messages or kit", _only, "KIND"),
    "goto": Action("Go to an entry", _goto, "NUMBER"),
    "park": Action("Put the line aside, to log something else first", _park, "[TEXT]"),
    "resume": Action("Bring back a parked or refused line", _resume),
    "export": Action(
        "Write the report; or xlsx, csv, jsonl, bundle, or a form such as sheet or ics214", _export, "[WHAT]"
    ),
    "fingerprint": Action("Show the log's fingerprint, to be noted somewhere else", _fingerprint),
    "new": Action("Start another incident", _new, "ADDRESS"),
    "open": Action("Open an incident by its number, or the current one", _open, "[NUMBER]"),
    "exercise": Action("Practise on an invented incident", _exercise, "[NAME]"),
    "theme": Action("night, day or high-contrast", lambda c, name: c.look.choose(name), "NAME"),
    "rescue": Action("Write the record back, if its file has been deleted", _rescue),
    "pause": Action("Pause an exercise, or go on with it", lambda c, _: _pace(c, None)),
    "speed": Action("Play an exercise this many times as fast", _pace, "N"),
    "quit": Action("Leave the console; the incident stays open", _quit),
    "submit": Action("Log the line", lambda c, _: c.submit(), None),
    "submit-plain": Action("Log the words alone, as a leading ' does", lambda c, _: c.submit("'"), None),
    "accept-offer": Action("Accept the offer on the prompt line, as /accept does", _accept_offer, None),
    "complete": Action("Complete a verb, call sign, name or item", lambda c, _: c.complete(1), None),
    "complete-back": Action("The completion before", lambda c, _: c.complete(-1), None),
    "recall": Action("An earlier line", lambda c, _: c.editor.recall(1, c.now()), None),
    "recall-later": Action("A later line", lambda c, _: c.editor.recall(-1, c.now()), None),
    "clear-line": Action("Clear the line (Up brings it back)", lambda c, _: c.editor.take(c.now()), None),
    "cursor-left": _edit("Left", lambda e: e.move(e.cursor - 1)),
    "cursor-right": _edit("Right", lambda e: e.move(e.cursor + 1)),
    "word-left": _edit("A word left", lambda e: e.move(e.word_start())),
    "word-right": _edit("A word right", lambda e: e.move(e.word_end())),
    "line-start": _edit("To the start", lambda e: e.move(0)),
    "line-end": _edit("To the end", lambda e: e.move(len(e.text))),
    "erase-left": _edit("Erase to the left", lambda e: e.erase(e.cursor - 1)),
    "erase-right": Action("Erase to the right, or a whole blank", _erase_right, None),
    "erase-word": _edit("Erase a word", lambda e: e.erase(e.word_start())),
}
