"""Roll calls. The list is whoever the fold has on scene at the start, so an arrival typed late joins it."""

from ics_console.incident.board import Attendee, Board, Person, Resource, RollCall
from ics_console.incident.facts.base import Fact
from ics_console.incident.stamp import Party

CREW = "crew"


def add_to_roll_call(board: Board, rider: Person, crew: Resource) -> None:
    """A name that comes in during a roll call joins it, if the crew was there at its start."""
    call = board.roll_call
    if call is None or call.completed or rider in call.people or crew.spells[-1].arrived > call.started:
        return
    if crew in call.crews:
        call.crews.remove(crew)
        call.named_by[crew] = board.stamp
    call.people.append(rider)
    # A crew that had answered by call sign answered for its first roll.
    if call.named_by.get(crew) == board.stamp and crew in call.safe:
        call.safe[rider] = call.safe[crew]


def add_if_apart(board: Board, arrival: Attendee) -> None:
    """Whoever is booked in by a machine that has not heard of the roll call has not heard of it either."""
    call = board.roll_call
    if call is None or not board.unaware_of(call.started):
        return
    if isinstance(arrival, Person) and arrival not in call.people:
        call.people.append(arrival)
        if arrival.resource in call.crews:
            call.crews.remove(arrival.resource)
    elif isinstance(arrival, Resource) and arrival not in call.crews:
        call.crews.append(arrival)
    call.completed = None


def with_crew(board: Board, rider: Person) -> bool:
    """Whether their crew can answer for them. An officer given a sector has a crew that was sent nowhere else."""
    crew = rider.resource
    if crew is None or board.in_trouble(rider):
        return False
    return rider.place in (None, crew.place) or (crew.place is None and bool(board.posts_of(rider.party)))


def place_of(one: Attendee) -> str | None:
    return (one.position if isinstance(one, Person) else one).place


def _settle(board: Board, call: RollCall) -> None:
    if not call.outstanding and not call.completed:
        call.completed = board.stamp
        # It answers only what happened before it began; timers count from when it ended.
        board.events["roll-call-complete"].append(call.started._replace(time=board.stamp.time))


def listed_for_roll_call(board: Board) -> tuple[list[Person], list[Resource]]:
    """Everyone on scene, and anyone who has been booked out without ever being accounted for."""
    unfound = [one for id, who in board.notices if id == "missing" and (one := board.find(who))]
    gone = [one for one in (*(board.roll_call.outstanding if board.roll_call else ()), *unfound) if not one.on_scene]
    people = [*board.people_on_scene(), *dict.fromkeys(one for one in gone if isinstance(one, Person))]
    crews = [resource for resource in board.resources_on_scene() if not resource.roll]
    return people, [*crews, *dict.fromkeys(one for one in gone if isinstance(one, Resource))]


class RollCallStarted(Fact, stored="roll-call"):
    def apply(self, board: Board) -> None:
        board.roll_calls.append(call := RollCall(board.stamp, *listed_for_roll_call(board)))
        _settle(board, call)


class Safe(Fact, stored="safe"):
    """One person, or a crew that had no roll. `through` is "crew" or a sector's id if it was not by name."""

    who: str
    name: str
    through: str = ""

    def apply(self, board: Board) -> None:
        found, call = board.cited(Party(self.who, self.name)), board.roll_call
        if found is None:
            return
        was_there = (
            isinstance(found, Person) and with_crew(board, found)
            if self.through == CREW
            else place_of(found) == self.through
        )
        if self.through and not was_there:
            board.conflict(f"accounts for {self.name} with others, but they were elsewhere. Ask again")
            return
        alarm = board.notices.get(("missing", found.id))
        asked = (alarm.stamp if alarm else None, call.started if call else None)
        if news := next(filter(board.unaware_of, asked), None):
            board.conflict(f"accounts for people without knowing of entry {news.ref}, so it does not count. Ask again")
            return
        was_missing = board.notices.pop(("missing", found.id), None)
        if call is None and not was_missing:
            board.conflict(f"accounts for {self.name}, but no {board.profile.words.roll_call} had started")
        elif call:
            safe: list[Attendee] = [found, *(person for person in call.people if person.resource is found)]
            for one in safe:
                call.safe.setdefault(one, board.stamp)
            _settle(board, call)


class Missing(Fact, stored="missing"):
    """An alarm until they are accounted for by name. It takes back any answer given for them."""

    who: str
    name: str

    def apply(self, board: Board) -> None:
        if (found := board.cited(Party(self.who, self.name))) is None:
            return
        where = f", last in {board.place_name(place)}" if (place := place_of(found)) else ""
        board.notify("missing", found.id, f"MISSING since {board.clock(board.stamp.time)}: {found.label}{where}")
        board.happened("missing")
        if board.roll_call and board.roll_call_running:
            board.roll_call.safe.pop(found, None)
