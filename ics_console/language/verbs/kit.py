"""Verbs for the Equipment Log Book."""

import re
from collections import Counter

from ics_console.errors import Refused
from ics_console.incident.board import Loan
from ics_console.incident.facts.kit import Accounted, Found, Issued, amount, loan_text, numbered
from ics_console.incident.stamp import Party
from ics_console.language import call_signs, names
from ics_console.language.parts import NUMBER, Incomplete, needed, number, split_list, split_parts
from ics_console.language.reading import Reading
from ics_console.text import key, plural, suggest

_QUANTITY = re.compile(rf"({NUMBER}|an?) ?(?:x )?(?<= )(.+)|(.+) x ?({NUMBER})")
_NUMBERED = re.compile(r"(.*?[^\W\d])(?: no\.?| number)? ?#?0*(\d+\w?)")


def _noun(reading: Reading, text: str, many: bool) -> str:
    """One spelling for a kind of kit: the stock list's, or the one already in the book."""
    known = [stocked.item.lower() for stocked in reading.context.stock.values()]
    known += [re.sub(r" \d+\w?$", "", loan.item) for loan in reading.board.loans]
    for noun in known:
        if key(text) in (key(noun), key(plural(noun))):
            return noun
    if many and (singular := re.fullmatch(r"(.*(?:ch|sh|x|ss))es|(.*[^aeiou])ies|(.*[^s])s", text)):
        return singular[1] or singular[3] or singular[2] + "y"
    return text


def _items(reading: Reading, text: str) -> list[tuple[str, int | None]]:
    """Each item and how many, where that was said. `radios 12, 13` is two numbered radios."""
    items: list[tuple[str, int | None]] = []
    # `radio 3 4 5` is three radios.
    for part in split_list(re.sub(r"(?<=\d) (?=\d+(?: \d+)*(?:,|$))", ", ", needed(text, "which kit").lower())):
        call_signs.short_enough(part := part.removeprefix("the "))
        if part.isdigit() and items and numbered(items[-1][0]):
            part = f"{items[-1][0].rsplit(' ', 1)[0]} {part}"
        quantity = None
        if counted := _QUANTITY.fullmatch(part):
            said, part = counted[1] or counted[4], counted[2] or counted[3]
            quantity = 1 if said in ("a", "an") else number(said)
        if quantity == 0 or not re.search(r"[^\W\d_]", part):
            raise Incomplete("Say which kit, and how many")
        if one := _NUMBERED.fullmatch(part):
            if quantity not in (None, 1) or re.search(r"\d", one[1]):
                raise Refused("Put a comma between numbered items, as in  radio 12, radio 13")
            item = f"{_noun(reading, one[1], many=False)} {one[2]}"
        else:
            item = _noun(reading, part, many=(quantity or 1) > 1)
        if item in dict(items):
            raise Refused(f"{item} is in this line twice")
        items.append((item, quantity))
    return items


def _with_holder(reading: Reading, text: str) -> tuple[str, str] | None:
    return names.split_ending(
        text, lambda name: not re.match(r"\d+ ", name) and names.find(reading, name, partly=False)
    )


def issue(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "to")
    if "to" not in parts and (split := _with_holder(reading, head)):
        head, parts["to"] = split
    if "to" not in parts:
        raise Incomplete("Say what, then 'to' and who has it")
    items, holder, board = _items(reading, head), names.need_holder(reading, parts["to"]), reading.board
    for item, said in items:
        quantity, stocked = said or 1, reading.context.stock.get(key(item))
        carried = stocked.quantity if stocked else None
        out = [loan for loan in board.kit_out if loan.item == item]
        if out and (numbered(item) or carried == 1):
            raise Refused(
                f"{item} is already out with {board.name_of(out[0].holder)}, since "
                f"{board.clock(out[0].issued.time)}. Type /transfer {item} to {parts['to']}, or /return it first"
            )
        if carried is not None and quantity + sum(loan.quantity for loan in out) > carried:
            reading.warn(f"The stock list has only {amount(item, carried)}")
        reading.add(Issued(item, quantity, *holder), f"{amount(item, quantity)} issued to {holder.name}")


def _held(reading: Reading, item: str, quantity: int | None, holder: Party | None) -> tuple[Party, int]:
    """Who has the item that is coming back, and how many of it."""
    board = reading.board
    loans: list[Loan] = board.held_by(holder) if holder else board.kit_out
    out = [loan for loan in loans if loan.item == item]
    if not out:
        alike = [loan for loan in loans if loan.item.startswith(item + " ")]
        hint = suggest(item, (loan.item for loan in loans), "/kit shows what is")
        if alike:
            hint = f"Out: {', '.join(loan_text(board, loan) for loan in alike[:8])}"
        raise Refused(f"{item} is not out{f' with {holder.name}' if holder else ''}{reading.then}. {hint}")
    holders = Counter(board.name_of(loan.holder) for loan in out)
    if not all(board.same(loan.holder, out[0].holder) for loan in out):
        raise Refused(f"Whose {item}? Add 'from' and {' or '.join(holders)}")
    party = Party(out[0].holder.who, board.name_of(out[0].holder))
    has = sum(loan.quantity for loan in out)
    if quantity is None and has > 1:
        raise Refused(f"{party.name} has {amount(item, has)}. Say how many, as in  {amount(item, has)}")
    if (quantity or 1) > has:
        raise Refused(f"{party.name} has only {has} of those")
    return party, quantity or 1


def _account(reading: Reading, text: str, source: str | None, outcome: str, remark: str = "") -> list[Accounted]:
    holder = names.need_holder(reading, source, present=False) if source else None
    if text.lower() in ("all", "everything"):
        if holder is None:
            raise Incomplete("Say whose, with 'from'")
        totals: Counter[str] = Counter()
        for loan in reading.board.held_by(holder):
            totals[loan.item] += loan.quantity
        if not totals:
            raise Refused(f"{holder.name} has no kit out")
        return [Accounted(item, quantity, *holder, outcome, remark) for item, quantity in totals.items()]
    facts = []
    for item, said in _items(reading, text):
        theirs = [loan.item for loan in reading.board.held_by(holder)] if holder else []
        alike = [name for name in theirs if numbered(name) and name.rpartition(" ")[0] == item]
        item = alike[0] if len(alike) == 1 and item not in theirs else item
        party, quantity = _held(reading, item, said, holder)
        facts.append(Accounted(item, quantity, *party, outcome, remark))
    return facts


def _close_loans(reading: Reading, text: str, outcome: str, by: str) -> None:
    text, _, remark = (part.strip() for part in text.partition(":"))
    head, parts = split_parts(text, "from", "by")
    if not parts and (split := _with_holder(reading, head)):
        head, parts["from"] = split
    for fact in _account(reading, head, parts.get("from") or parts.get("by"), outcome, remark):
        effect = f"{amount(fact.item, fact.quantity)} {outcome} {by} {fact.name}"
        reading.add(fact, f"{effect}: {remark}" if remark else effect)


def return_(reading: Reading, text: str) -> None:
    _close_loans(reading, text, "returned", "by")


def lost(reading: Reading, text: str) -> None:
    _close_loans(reading, text, "lost", "while with")


def damaged(reading: Reading, text: str) -> None:
    _close_loans(reading, text, "returned damaged", "by")


def found(reading: Reading, text: str) -> None:
    missing = [loan.item for loan in reading.board.loans if loan.outcome == "lost"]
    for item, _ in _items(reading, text):
        if item not in missing:
            raise Refused(f"{item} is not logged as lost. {suggest(item, missing)}")
        reading.add(Found(item), f"{item} found")


def transfer(reading: Reading, text: str) -> None:
    head, parts = split_parts(text, "to", "from")
    taker = names.need_holder(reading, needed(parts.get("to", ""), "what, then 'to' and who has it now"))
    for fact in _account(reading, head, parts.get("from"), "transferred", f"to {taker.name}"):
        reading.add(fact, f"{amount(fact.item, fact.quantity)} passed from {fact.name} to {taker.name}")
        reading.add(Issued(fact.item, fact.quantity, *taker))
