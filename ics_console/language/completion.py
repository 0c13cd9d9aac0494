"""What Tab offers. A verb's usage says which kind of word goes where."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ics_console.incident import prompts
from ics_console.incident.facts.kit import amount
from ics_console.incident.facts.sectors import HOLDING_PLACES
from ics_console.incident.plan import LEVELS, spot_name
from ics_console.incident.profile import DIRECTIONS
from ics_console.language import verbs
from ics_console.language.people import unmistakable
from ics_console.language.reading import Context
from ics_console.text import fold, key, sentence

_MARK = re.compile(r"[,;:]|(?<= )\w+(?= )")


class Completions(NamedTuple):
    # Each choice replaces the line from `start` up to the cursor.
    start: int
    choices: list[str]


def _call_signs(context: Context) -> list[str]:
    board = context.ledger.board()
    here = sorted(board.resources.values(), key=lambda resource: resource.gone)
    return [*(r.name for r in here), board.vehicle, *(a.call_sign for a in context.fleet.values())]


def _people(context: Context) -> list[str]:
    present = [person for person in context.ledger.board().people.values() if not person.gone]
    labels = [person.label for person in present]
    return [unmistakable(p) if labels.count(p.label) > 1 else p.label for p in present]


def _sectors(context: Context) -> list[str]:
    sectors = context.ledger.board().open_sectors()
    return [*(s.name for s in sectors), *(s.colour for s in sectors if s.colour)]


def _callers(context: Context) -> list[str]:
    board = context.ledger.board()
    names, word = board.profile.names, board.profile.words.sector
    sectors = [sentence(f"{s.colour} {word}" if s.colour else s.label) for s in board.open_sectors()]
    roles = [board.post_title(post) for post, _ in board.posts.filled() if post.startswith("role:")]
    return [
        *_call_signs(context),
        *sectors,
        *names.control,
        *filter(None, [board.command_name]),
        *names.commander[:1],
        *names.everyone[:1],
        *roles,
        *(formation.label for formation in board.formations.values()),
        *names.agencies,
        *names.others,
        *_people(context),
    ]


_SLOTS: dict[str, Callable[[Context], Iterable[str]]] = {
    "WHO": lambda c: [*_call_signs(c), *_people(c), *(team.label for team in c.ledger.board().formations.values())],
    "CALLSIGN": _call_signs,
    "SECTOR": _sectors,
    "PLACE": lambda c: [*_sectors(c), *HOLDING_PLACES, *c.ledger.profile.sectors.functional, "standby"],
    "ROLE": lambda c: [role.title for role in c.ledger.profile.roles.values()],
    "BENCHMARK": lambda c: c.ledger.profile.benchmarks,
    "SIDE": lambda c: [*c.ledger.profile.plan.sides, *DIRECTIONS],
    "SPOT": lambda c: [*(spot_name(c.ledger.profile.plan, f"side:{n}") for n in range(4)), "floor", *LEVELS, "inside"],
    "TIMER": lambda c: [id for id, rule in c.ledger.profile.rules.items() if rule.minutes],
    "LINK": lambda c: [link.name for link in c.links()],
    "PAPER": lambda c: c.papers.titles(),
    "MODE": lambda c: [mode.word for mode in c.ledger.board().profile.modes.values()],
    "KIT": lambda c: [stocked.item for stocked in c.stock.values()],
    "OUT": lambda c: [amount(loan.item, loan.quantity) for loan in c.ledger.board().kit_out],
    "FLAG": lambda c: c.ledger.board().profile.flags,
    "TYPE": lambda c: c.ledger.board().profile.types,
    "AGENCY": lambda c: c.ledger.board().profile.names.agencies,
    "PROMPT": lambda c: [prompt.id for prompt in prompts.standing(c.ledger.board(), c.now)],
    "ITEM": lambda c: [i for checklist in c.ledger.board().profile.checklists.values() for i in checklist.items],
}


def complete(line: str, context: Context, more_verbs: Iterable[str] = ()) -> Completions:
    """`line` is the text before the cursor."""
    lead = re.match(r"\s*'?(@\S+ +)?'?", line)
    start = lead.end() if lead else 0
    rest = line[start:]
    if correction := re.match(r"/correct +(\S+) +", rest, re.IGNORECASE):
        entry = context.entry(correction[1])
        if entry and correction.end() == len(rest):
            old = re.sub(r"^(@\S+ +)?(/correct +\S+ +)?", "", entry.says.typed or entry.says.text, flags=re.IGNORECASE)
            return Completions(len(line), [old])
        inner = complete(rest[correction.end() :], context)
        return Completions(start + correction.end() + inner.start, inner.choices)
    if re.fullmatch(r"/\S*", rest):
        names = [*verbs.BY_NAME, *more_verbs]
        return Completions(start, [f"/{name} " for name in names if name.startswith(rest[1:].lower())])
    if rest.startswith("/"):
        return _argument(line, start, context)
    if ":" not in rest:
        start = max(start, line.rfind(">") + 1)
        found = _matching(line, start, _callers(context))
        if found.choices:
            return Completions(found.start, [f"{choice}: " for choice in found.choices])
    word = line.rfind(" ") + 1
    return _matching(line, word, _SLOTS["WHO"](context)) if word < len(line) else Completions(word, [])


def _argument(line: str, start: int, context: Context) -> Completions:
    name = line[start + 1 :].split(" ")[0]
    verb = verbs.BY_NAME.get(name.lower())
    slots = re.findall(r"(?:\b([a-z]+) |(:) )?([A-Z]+)", verb.usage.partition(" ")[2]) if verb else []
    if not slots:
        return Completions(len(line), [])
    slot, start = slots[0][2], start + len(name) + 2
    after = {keyword or colon: following for keyword, colon, following in slots if keyword or colon}
    for mark in _MARK.finditer(line, start):
        word = mark[0].lower()
        if word in after or word in (",", ";"):
            slot, start = after.get(word, slot), mark.end()
    return _matching(line, start, _SLOTS[slot](context) if slot in _SLOTS else ())


def _matching(line: str, start: int, names: Iterable[str]) -> Completions:
    """Names that start with what is typed, then names with a later word that does."""
    typed = line[start:].lstrip()
    wanted = key(typed)
    names = list(dict.fromkeys(names))
    first = [name for name in names if key(name).startswith(wanted)]
    later = [name for name in names if f" {fold(typed)}" in fold(name) and name not in first]
    return Completions(len(line) - len(typed), first + later)
