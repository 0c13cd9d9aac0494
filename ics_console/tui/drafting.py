"""Starting a line for the operator: a drafted message, or the entry for a transmission."""

from ics_console.errors import Refused
from ics_console.language import drafts
from ics_console.tui.console import Console
from ics_console.tui.speech import opening


def draft(console: Console, text: str) -> None:
    """With no name: the message that the most urgent prompt asks for, and on each further press the next."""
    shift, editor = console.need_shift(), console.editor
    board = shift.desk.ledger.board()
    names, rules = list(board.profile.drafts), board.profile.rules
    shown, untouched = console.drafted
    if not names:
        raise Refused("This profile has no drafts")
    if text:
        name = drafts.named(board.profile, text)
    elif editor.text and editor.text == untouched:
        name = names[(names.index(shown) + 1) % len(names)]
    else:
        name = next(filter(None, (rules[p.id].draft for p in shift.prompts if p.id in rules)), names[0])
    if editor.text.strip() and editor.text != untouched:
        shift.parked.append(editor.take(console.now()))
    editor.set(drafts.draft(board, name, shift.desk.vehicle), console.now())
    console.drafted = name, editor.text
    console.to_blank(1)


def log_heard(console: Console, _: str) -> None:
    """Start the entry for the latest transmission not logged; each further press goes one further back."""
    shift, editor = console.need_shift(), console.editor
    lines = [opening(exchange, shift.desk) for exchange in reversed(shift.speech.unlogged)]
    if not lines:
        raise Refused("No transmission is waiting to be logged")
    after = lines.index(editor.text) + 1 if editor.text in lines else 0
    if editor.text.strip() and not after:
        shift.parked.append(editor.take(console.now()))
    editor.set(lines[after % len(lines)], console.now())
