"""Roll calls. The list is whoever the fold has on scene at the start, so an arrival typed late joins it."""

from ics_console.incident.board import Attendee, Board, Person, Resource, RollCall
from ics_console.incident.facts.base import Fact
from ics_console.incident.stamp import Party


def add_to_roll_call(board: Board, rider: Person, crew: Resource) -> None:
    """A crew that was being called by its call sign is called by name once its roll is in."""
    call = board.roll_call
    if call is None or call.completed or rider in call.people:
        return
    if crew in call.crews:
        call.crews.remove(crew)
        call.named_by[crew] = board.stamp
    if call.named_by.get(crew) == board.stamp:
        call.people.append(rider)
        if crew in call.safe:
            call.safe[rider] = call.safe[crew]


def _settle(board: Board, call: RollCall) -> None:
    if not call.outstanding and not call.completed:
        call.completed = board.stamp
        # It answers only what happened before it began; timers count from when it ended.
        board.events["roll-call-complete"].append(call.started._replace(time=board.stamp.time))


class RollCallStarted(Fact, stored="roll-call"):
    def apply(self, board: Board) -> None:
        crews = [resource for resource in board.resources_on_scene() if not resource.roll]
        board.roll_calls.append(call := RollCall(board.stamp, board.people_on_scene(), crews))
        _settle(board, call)


class Safe(Fact, stored="safe"):
    """One person, or a crew that had no roll. A crew with a roll is a fact for each rider."""

    who: str
    name: str

    def apply(self, board: Board) -> None:
        found, call = board.cited(Party(self.who, self.name)), board.roll_call
        if call is None:
            board.conflict(f"accounts for {self.name}, but no {board.profile.words.roll_call} had started")
        elif found:
            safe: list[Attendee] = [found, *(person for person in call.people if person.resource is found)]
            for one in safe:
                call.safe.setdefault(one, board.stamp)
            _settle(board, call)
