"""The entry line, and the preview of what Enter will do."""

import re
import textwrap
from itertools import groupby

from rich.cells import cell_len, chop_cells

from ics_console.errors import NotSaved, Problem
from ics_console.language import verbs
from ics_console.language.line import describe, split_verb
from ics_console.language.parts import Incomplete
from ics_console.panels.drawing import NO_BREAK, Cell, Line, as_line, box, fit, joined, plain, table, wrap
from ics_console.text import counted
from ics_console.tui.console import Console

PREVIEW = 2


def _rows(text: str, width: int) -> list[str]:
    """Broken after a space where there is one, so that a draft can be read out. Every character is kept."""
    rows = [""]
    for word in re.findall(r"[^ ]* |[^ ]+", text):
        for piece in chop_cells(word, width) if len(word) * 2 > width else [word]:
            if cell_len(rows[-1] + piece) > width:
                rows.append("")
            rows[-1] += piece
    return rows


def entry_line(console: Console, width: int, most: int) -> list[Line]:
    """The text wrapped to at most `most` lines, always with the cursor among them."""
    editor = console.editor
    lines: list[Line] = []
    start = at = 0
    styles = {place: "warn" for blank in console.blanks() for place in range(*blank)} | {editor.cursor: "cursor"}
    for row in _rows(editor.text + " ", max(2, width - 2)):
        spans: Line = [(row, "")]
        if any(start <= place < start + len(row) for place in styles):
            runs = groupby(enumerate(row, start), lambda cell: styles.get(cell[0], ""))
            spans = [("".join(character for _, character in run), style) for style, run in runs]
        if start <= editor.cursor < start + len(row):
            at = len(lines)
        # Not ">", which would look like the start of a message from this vehicle.
        lines.append([("  " if lines else "» ", "key"), *spans])
        start += len(row)
    first = max(0, at - most + 1)
    return lines[first : first + most]


def preview(console: Console, width: int) -> Line:
    text, shift = console.meant(console.editor.text).strip(), console.shift
    if console.reply:
        return [console.reply]
    if asked := console.typed_action(text):
        return [(asked[0].summary, "good")]
    if shift is None:
        return [(f"Enter opens an incident at: {text}", "good")] if text and text[0] != "/" else []
    if not text:
        return _at_rest(console)
    if _verb_being_typed(console) and split_verb(text)[0] not in verbs.BY_NAME and verb_list(console, 80, 3):
        return [(f"{console.keymap.label('complete')} completes", "dim")]
    try:
        reading = shift.desk.preview(text, console.editor.started)
    except NotSaved:
        return [("The record is busy, so there is no preview", "dim")]
    except Problem as reason:
        return [(str(reason), "dim" if isinstance(reason, Incomplete) else "warn")]
    line = _with_warnings(describe(reading), reading.warnings)
    hint = f"{console.keymap.label('submit-plain')}: words only".replace(" ", NO_BREAK)
    if console.editor.text == console.drafted[1] or console.blanks():
        keys = [("complete", "next blank")] * bool(console.blanks())
        keys += [("draft", "another draft")] * (console.editor.text == console.drafted[1])
        hint = "  ".join(f"{console.keymap.label(key)}: {does}".replace(" ", NO_BREAK) for key, does in keys)
        return [*line, (f"  {hint}", "key")]
    if reading.kind == "message" and reading.effects and len(wrap([*line, (f"  {hint}", "")], width)) <= PREVIEW:
        line.append((f"  {hint}", "dim"))
    return line


def _with_warnings(summary: str, warnings: list[str]) -> Line:
    return joined([(summary, "good"), *((warning, "warn") for warning in warnings)], " · ")


def _at_rest(console: Console) -> Line:
    shift = console.need_shift()
    if console.hint:
        return [(console.hint, "dim")]
    if shift.last:
        # The log has all of it; here it must not cover the view.
        summary = textwrap.shorten(shift.last.summary, 130, placeholder="…")
        return _with_warnings(f"Saved as {shift.last.entry.ref}: {summary}", shift.last.warnings)
    if shift.saver.pending:
        return [("Saving…", "dim")]
    return [(console.in_own_words("Type a message as  SY8: their words  or / for the verbs"), "dim")]


def _verb_being_typed(console: Console) -> re.Match[str] | None:
    return re.fullmatch(r"\s*(?:@\S+ +)?/(\S*)", console.editor.text)


def verb_list(console: Console, width: int, most: int) -> list[Line]:
    typing = _verb_being_typed(console)
    if typing is None:
        return []
    known = (
        [(verb.usage, console.in_own_words(verb.summary)) for verb in verbs.VERBS]
        if console.shift and not console.hint
        else []
    )
    known += [(f"/{n} {a.argument}", a.summary) for n, a in console.actions.items() if a.argument is not None]
    rows: list[list[Cell]] = [[(u, "key"), s] for u, s in known if u[1:].startswith(typing[1].lower())]
    if len(rows) > most // 3 and width < 110:
        # Many verbs in little room: what each is for matters more than its optional parts.
        rows = [[(plain(as_line(usage)).split("[")[0].strip(), "key"), summary] for usage, summary in rows]
    lines = table(rows[: most - 2], width - 2, wrapped=len(rows) <= most // 3) + [[]] * max(0, len(rows) - most + 2)
    return box("Verbs", lines, width, min(most, len(lines) + 2), "type a letter") if rows else []


def choices(console: Console, width: int) -> list[Line]:
    if console.completing is None:
        return []
    found, index = console.completing
    first = max(0, index - 3)
    cells = [
        (c.strip(), "chosen" if n == index else "") for n, c in enumerate(found.choices[first : first + 30], first)
    ]
    return [fit([(f"  {index + 1}/{len(found.choices)}  ", "dim"), *joined(cells)], width)]


def unsaved(console: Console, width: int) -> list[Line]:
    """Everything typed that is not in the record, in plain sight."""
    shift, lines = console.shift, []
    if shift is None:
        return []
    if trouble := shift.saver.trouble:
        waiting = shift.saver.pending
        lines.append(fit((f" NOT SAVED, {counted(len(waiting), 'line')}: {waiting[0].text}", "alarm"), width, "alarm"))
        lines += wrap((f" Still trying. {trouble}", "bad"), width, 1)[:2]
    if shift.fault:
        lines += wrap((f" {shift.fault}", "alarm"), width, 1)[:2]
    if shift.parked:
        refused = sum(bool(typed.reason) for typed in shift.parked)
        label = (
            f" NOT LOGGED, {counted(refused, 'line')}" if refused else f" Parked, {counted(len(shift.parked), 'line')}"
        )
        key = console.keymap.label("resume")
        lines.append(
            fit(
                [(f"{label} ({key} resumes): ", "bad" if refused else "warn"), (shift.parked[0].text, "")],
                width,
            )
        )
    return lines
