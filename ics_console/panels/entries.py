"""An entry as lines of the log."""

from ics_console.incident.entry import Entry
from ics_console.incident.facts.amendments import Corrects
from ics_console.incident.facts.radio import Offered
from ics_console.incident.ledger import Ledger
from ics_console.incident.summary import delivery, holder
from ics_console.incident.transmissions import sender_of
from ics_console.panels.drawing import Line, Span, fit, width_of, wrap
from ics_console.text import sentence

WHO = 14
_KIND_STYLES = {"emergency": "alarm", "link": "coming", "undecoded": "warn", "signal": "dim", "key-up": "dim"}


def _who(entry: Entry, ledger: Ledger) -> str:
    says, profile = entry.says, ledger.profile
    short = {profile.words.control: profile.names.control[0], entry.label or ledger.opened.vehicle: ""}
    named = sender_of(entry, ledger.board())
    sender, recipient = (short.get(name or "", name or "") for name in (named, says.recipient))
    if not recipient or says.recipient == says.channel:
        return named or ""
    return f"{sender} > {recipient}".strip()


def _delivery(entry: Entry, ledger: Ledger) -> Span:
    state = delivery(entry, ledger) or ""
    return ("FAILED to send", "bad") if state == "failed" else (state, "good" if state == "delivered" else "warn")


def entry_lines(entry: Entry, ledger: Ledger, width: int, operator: str = "") -> list[Line]:
    """The entries of anyone but `operator` carry their name."""
    says, striker = entry.says, ledger.struck_by(entry.hash)
    time, recorded = says.time.astimezone(ledger.zone), entry.recorded.astimezone(ledger.zone)
    effects = list(says.effects)
    corrects = effects.pop(0) if says.facts and isinstance(says.facts[0], Corrects) else ""
    text = says.text or "(no text)"
    if says.kind not in ("note", "message", "status") and effects:
        text, effects = sentence(", ".join(effects)), []
    held = ((name, holder(entry, ledger, end)) for name, end in ((says.sender, "from"), (says.recipient, "to")))
    marks = [
        (", ".join(f"{name} is {who}" if name != says.sender else who for name, who in held if who), "dim"),
        (f"STRUCK by {striker.ref}" if striker else "", "bad"),
        (corrects, "warn"),
        (", ".join(effects) if not striker else "", "good"),
        ("offered" if any(isinstance(fact, Offered) for fact in says.facts) else "", "warn"),
        _delivery(entry, ledger),
        (f"via {says.channel}" if says.channel else "", "dim"),
        (says.link if says.link and says.kind != "link" else "", "coming"),
        (f"late, logged {recorded:%H:%M}" if says.late and not corrects else "", "late"),
        (entry.operator if says.typed and entry.operator != operator else "", "dim"),
    ]
    who = _who(entry, ledger)
    start = f"{entry.ref:>4} "
    column = WHO if width >= 76 else 0
    line: Line = [
        (start, "dim"),
        (f"{time:%H:%M}", "late" if says.late else ""),
        (" ", ""),
        *fit((who, "struck" if striker else "strong"), max(column, width_of(who) + bool(who))),
        (text, "struck" if striker else _KIND_STYLES.get(says.kind, "")),
    ]
    for mark, style in marks:
        line += [(" ", ""), (f"[{mark}]", style)] * bool(mark)
    return wrap(line, width, len(start) + 6 + column)
