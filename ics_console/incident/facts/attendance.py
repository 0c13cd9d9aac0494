"""Who is coming, who is here and who has left."""

from ics_console.incident.board import Attendee, Board, Person, Resource, Spell
from ics_console.incident.facts.base import Fact
from ics_console.incident.facts.plan import end_task
from ics_console.incident.facts.roll_call import add_if_apart, add_to_roll_call
from ics_console.incident.posts import COMMANDER
from ics_console.incident.profile import PUMP
from ics_console.incident.stamp import Party
from ics_console.text import key


def listed(board: Board, call_sign: str) -> Resource:
    """The resource with this call sign, put on the board if it is new."""
    id = key(call_sign)
    if id not in board.resources:
        words = id, id.rstrip("0123456789"), key(call_sign.split()[0].rstrip("0123456789"))
        types = board.profile.type_names
        kind = "command unit" if id == key(board.vehicle) else next((types[w] for w in words if w in types), PUMP)
        board.resources[id] = Resource(id, call_sign, type=kind)
        board.set_figure(f"resource:{id}", 1)
        board.count_pumps()
    return board.resources[id]


def _note_crew(attendee: Attendee) -> None:
    if isinstance(attendee, Person) and attendee.on_scene:
        crews, crew = attendee.spells[-1].crews, attendee.resource.name if attendee.resource else ""
        crews += [crew] * (crews[-1:] != [crew])


def book_in(board: Board, attendee: Attendee) -> None:
    if attendee.on_scene:
        _note_crew(attendee)
        return
    _bring_back(board, attendee)
    attendee.spells.append(Spell(board.stamp))
    _note_crew(attendee)
    add_if_apart(board, attendee)
    for relief in board.support.reliefs.values():
        if relief.by and board.find(relief.by.who) is attendee:
            relief.arrived = relief.arrived or board.stamp
    if not board.events["first-attendance"]:
        board.happened("first-attendance")
    if isinstance(attendee, Resource) and board.control_point is None:
        board.control_point = attendee.name


def book_out(board: Board, attendee: Attendee) -> None:
    if isinstance(attendee, Person) and board.wear_of(attendee):
        board.conflict(f"books out {attendee.label}, who is in BA. They stay on the count, under their own tally")
        attendee.place, attendee.resource = attendee.position.place, None
        _note_crew(attendee)
        return
    if attendee.on_scene:
        attendee.spells[-1].left = board.stamp
    attendee.gone, attendee.place = True, None
    end_task(board, attendee, "not finished")
    board.support.reliefs.pop(attendee.id, None)
    # Command is never dropped by itself: a prompt asks who has it.
    for post in set(board.posts_of(attendee.party)) - {COMMANDER}:
        board.appoint(post, None)
    if isinstance(attendee, Resource):
        attendee.roll = ""
        for rider in board.riders(attendee):
            if board.unaware_of(rider.listed):
                board.conflict(f"books out {attendee.name} without knowing of {rider.label}, who stays on the count")
                rider.resource = None
                _note_crew(rider)
            else:
                book_out(board, rider)
        board.count_pumps()


def _bring_back(board: Board, attendee: Attendee) -> None:
    if isinstance(attendee, Person) and attendee.capacity == "informed":
        attendee.capacity = ""
    if attendee.gone:
        attendee.gone, attendee.mobile = False, None
        board.count_pumps()


def _subject(board: Board, who: str, name: str) -> Attendee | None:
    return listed(board, name) if who == key(name) else board.cited(Party(who, name))


class Named(Fact, stored="person"):
    """Puts a person on the board: on a call sign's roll or, with none, under their own tally."""

    who: str
    rank: str
    name: str
    call_sign: str | None
    ba: bool = False
    vehicle: str = ""
    agency: str = ""

    def apply(self, board: Board) -> None:
        resource = listed(board, self.call_sign) if self.call_sign else None
        person = board.person(self.who) or self._entered_before(board, resource)
        if person is None:
            person = board.people[self.who] = Person(self.who, self.name)
        elif person.id != self.who:
            board.same_person[self.who] = person
        was = person.resource if person.on_scene else None
        person.rank, person.name, person.ba, person.resource = self.rank, self.name, self.ba, resource
        if person.resource is not was:
            person.listed = board.stamp
        person.vehicle = self.vehicle or person.vehicle
        person.agency = self.agency or person.agency
        if resource:
            book_in(board, resource)
            book_in(board, person)
            resource.roll = resource.roll or "names"
            add_to_roll_call(board, person, resource)

    def _entered_before(self, board: Board, resource: Resource | None) -> Person | None:
        for person in board.people.values():
            if (
                person.resource is resource
                and (person.rank, person.agency) == (self.rank, self.agency)
                and key(person.name) == key(self.name)
            ):
                return person
        return None


class Roll(Fact, stored="roll"):
    """A nominal roll handed in. It follows its riders' own facts, and replaces any earlier roll."""

    call_sign: str
    riders: list[str]

    def apply(self, board: Board) -> None:
        resource = listed(board, self.call_sign)
        book_in(board, resource)
        resource.roll = "board"
        kept = [board.person(who) for who in self.riders]
        dropped = [rider for rider in board.riders(resource) if rider not in kept]
        for rider in dropped:
            book_out(board, rider)
        if dropped := [rider for rider in dropped if rider.gone]:
            names = ", ".join(rider.label for rider in dropped)
            text = f"Not on {resource.name}'s new roll, so booked out. Check that they have left: {names}"
            board.notify("off-roll", board.stamp.hash, text)


class Mobile(Fact, stored="mobile"):
    who: str
    name: str

    def apply(self, board: Board) -> None:
        attendee = _subject(board, self.who, self.name)
        if attendee and attendee.on_scene:
            board.conflict(f"has {attendee.label} mobile, but they were already on scene")
        elif attendee:
            _bring_back(board, attendee)
            attendee.mobile = attendee.mobile or board.stamp


class Arrived(Fact, stored="arrived"):
    who: str
    name: str

    def apply(self, board: Board) -> None:
        if attendee := _subject(board, self.who, self.name):
            if isinstance(attendee, Person) and attendee.resource and not attendee.resource.on_scene:
                # Back without the appliance, so no roll board answers for them.
                attendee.resource = None
            book_in(board, attendee)


class Left(Fact, stored="left"):
    who: str
    name: str

    def apply(self, board: Board) -> None:
        attendee = board.cited(Party(self.who, self.name))
        if attendee and attendee.gone:
            board.conflict(f"books out {attendee.label}, who had already left")
        elif attendee:
            book_out(board, attendee)


class Moved(Fact, stored="moved"):
    """A person changes rolls or, with no call sign, stays on under their own tally."""

    who: str
    name: str
    call_sign: str | None

    def apply(self, board: Board) -> None:
        person = board.cited(Party(self.who, self.name))
        if not isinstance(person, Person):
            return
        resource = board.resources.get(key(self.call_sign or ""))
        if self.call_sign and not (resource and resource.on_scene):
            board.conflict(f"moves {person.label} to {self.call_sign}, which is not on scene")
            return
        if resource is None:
            person.place, person.placed = person.position.place, person.position.placed
        person.resource, person.listed = resource, board.stamp
        _note_crew(person)


class Capacity(Fact, stored="capacity"):
    """An officer is "informed" and not coming, or "observing" with no part in command."""

    who: str
    name: str
    capacity: str

    def apply(self, board: Board) -> None:
        if isinstance(person := board.cited(Party(self.who, self.name)), Person):
            person.capacity = self.capacity
            if self.capacity == "informed":
                person.mobile = None


class Described(Fact, stored="described"):
    call_sign: str
    station: str | None = None
    type: str | None = None
    service: str | None = None

    def apply(self, board: Board) -> None:
        if resource := board.resources.get(key(self.call_sign)):
            resource.station = self.station or resource.station
            resource.type = self.type or resource.type
            resource.service = self.service or resource.service
            board.count_pumps()
        else:
            board.conflict(f"describes {self.call_sign}, which is not on the board at that time")
