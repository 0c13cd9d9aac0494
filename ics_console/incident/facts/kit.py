"""The Equipment Log Book."""

import re
from dataclasses import replace

from ics_console.incident.board import Board, Loan
from ics_console.incident.facts.base import Fact
from ics_console.incident.stamp import Party
from ics_console.text import plural


def numbered(item: str) -> bool:
    """`radio 12` is one thing that only one person can hold; `torch` is any torch."""
    return bool(re.search(r"\d\w?$", item))


def amount(item: str, quantity: int) -> str:
    return item if quantity == 1 else f"{quantity} {item if re.search('[^s]s$', item) else plural(item)}"


def loan_text(board: Board, loan: Loan) -> str:
    return f"{amount(loan.item, loan.quantity)} ({board.name_of(loan.holder)})"


class Issued(Fact, stored="issued"):
    item: str
    quantity: int
    who: str
    name: str

    def apply(self, board: Board) -> None:
        holder = Party(self.who, self.name)
        board.cited(holder)
        out = next((loan for loan in board.kit_out if loan.item == self.item), None)
        if out and numbered(self.item):
            board.conflict(f"issues {self.item} to {self.name}, but {board.name_of(out.holder)} already has it")
        loan = Loan(self.item, self.quantity, holder, board.stamp)
        board.loans.append(loan)
        board.kit_out.append(loan)


class Accounted(Fact, stored="kit-accounted"):
    """Kit stops being out with its holder: returned, transferred, lost or damaged."""

    item: str
    quantity: int
    who: str
    name: str
    outcome: str
    remark: str

    def apply(self, board: Board) -> None:
        holder = Party(self.who, self.name)
        out = [loan for loan in board.kit_out if loan.item == self.item]
        theirs = [loan for loan in out if board.same(loan.holder, holder)]
        wanted = self.quantity
        # Not one that another machine has issued since.
        out = [loan for loan in out if not board.unaware_of(loan.issued)]
        # A numbered item is back whoever a correction now says had it.
        for loan in theirs or (out if numbered(self.item) else []):
            if not wanted:
                break
            if loan.quantity > wanted:
                loan.quantity -= wanted
                loan = replace(loan, quantity=wanted)
                board.loans.append(loan)
            else:
                board.kit_out.remove(loan)
            loan.ended, loan.outcome, loan.remark = board.stamp, self.outcome, self.remark
            wanted -= loan.quantity
        if wanted:
            board.conflict(f"has {amount(self.item, wanted)} {self.outcome}, but {self.name} did not have it")


class Found(Fact, stored="kit-found"):
    item: str

    def apply(self, board: Board) -> None:
        lost = next((loan for loan in board.loans if (loan.item, loan.outcome) == (self.item, "lost")), None)
        if lost:
            lost.ended, lost.outcome = board.stamp, "lost, then found"
        else:
            board.conflict(f"has {self.item} found, but it was not lost")
