"""Starting the console on an incident, on its first screen, or on an exercise."""

from ics_console.desk import Desk, locate
from ics_console.exercise.script import Script, find_script
from ics_console.home import Home
from ics_console.tui import terminal
from ics_console.tui.actions import ACTIONS
from ics_console.tui.console import Console
from ics_console.tui.keymap import load_keymap
from ics_console.tui.screen import Screen
from ics_console.tui.theme import Look


def console(home: Home, incident: str | None, operator: str, keymap: str | None, look: Look) -> None:
    while True:
        state = Console(home, operator, load_keymap(home, keymap, ACTIONS), ACTIONS)
        state.links.starts_bridge = True
        current = home.current()
        if incident or (current and current.exists()):
            desk = Desk.open(home, locate(home, incident), operator)
            if incident or not desk.ledger.closed:
                state.attach(desk)
            else:
                desk.close()
        _run(state, look)
        verb, _, name = state.ending.partition(" ")
        if verb != "exercise":
            return
        if not exercise(home, find_script(name or None, home), operator, keymap, 1.0, look):
            return


def exercise(home: Home, script: Script, operator: str, keymap: str | None, speed: float, look: Look) -> bool:
    """True if the operator ended it, rather than the connection."""
    from ics_console.exercise.player import playing

    keys = load_keymap(home, keymap, ACTIONS)
    with playing(script, home, speed) as player:
        state = Console(player.home, operator, keys, ACTIONS)
        state.open(player.record)
        state.exporter.home = home
        state.player, state.coach = player, player.advice
        _run(state, look)
    return state.ending == "quit"


def replay(home: Home, incident: str | None, keymap: str | None, at: str | None, as_known: bool, look: Look) -> None:
    from ics_console.desk.replay import ReplayDesk
    from ics_console.tui.replay import Replay

    desk = ReplayDesk(Desk.open(home, locate(home, incident)), as_known)
    if at:
        desk.go_to(desk.time_in(at))
    state = Replay(desk, load_keymap(home, keymap, ACTIONS))
    _run(state, look)


def _run(state: Console, look: Look) -> None:
    state.look = look
    terminal.run(state, Screen(state).draw)
