"""Facts for the safety boards."""

from datetime import datetime, timedelta
from string import ascii_uppercase

from ics_console.incident.board import Board, Person
from ics_console.incident.facts.attendance import book_in
from ics_console.incident.facts.base import Fact
from ics_console.incident.safety import FSG, FSG_NEWS, MAYDAY, Case, Team, Wear
from ics_console.incident.stamp import Party, Remark
from ics_console.text import key

_ENDINGS = ("outcome", "told", "ended")


class CaseNoted(Fact, stored="case"):
    """Opens a case, or sets some of its fields."""

    kind: str
    id: str
    label: str
    opens: bool
    fields: dict[str, str]

    def apply(self, board: Board) -> None:
        cases = board.safety.cases.setdefault(self.kind, {})
        if self.id not in cases:
            if not self.opens:
                board.conflict(f"adds to {self.label}, which had not been opened")
            cases[self.id] = Case(self.kind, self.id, self._own_label(board), board.stamp, board.stamp)
            board.happened(self.kind)
        case = cases[self.id]
        fields = self._reconciled(board, case)
        if self.kind == FSG and self.opens and case.fields:
            _called_again(case, fields)
        for name, value in fields.items():
            case.fields[name] = Remark(value, board.stamp)
            case.history.append((name, case.fields[name]))
        if self.kind == FSG and "outcome" in self.fields and "told" not in self.fields:
            case.fields.pop("told", None)
        case.changed = board.stamp
        caller = board.find(self.fields.get("who", "")) if self.kind == MAYDAY else None
        if caller and board.roll_call and board.roll_call_running:
            board.roll_call.safe.pop(caller, None)

    def _reconciled(self, board: Board, case: Case) -> dict[str, str]:
        """If two machines wrote to it while apart, a person is asked, and neither can end it over the other's news."""
        unseen = {name: said for name, said in case.fields.items() if board.unaware_of(said.stamp)}
        if not unseen:
            return self.fields
        theirs, ours = ({*names} - {*_ENDINGS} for names in (unseen, self.fields))
        news = [name for name in theirs if self.fields.get(name) != unseen[name].text]
        ending, ended = (any(name in names for name in _ENDINGS) for names in (self.fields, unseen))
        if ending and news:
            board.conflict(f"ends {case.label} without knowing of entry {unseen[min(news)].stamp.ref}. It stays open")
            return {name: value for name, value in self.fields.items() if name not in ("told", "ended")}
        if ended and any(self.fields[name] != case[name] for name in ours):
            board.conflict(f"adds to {case.label}, which another machine had ended. It is open again")
            for name in ("told", "ended"):
                case.fields.pop(name, None)
        for name in sorted(unseen.keys() & self.fields.keys() - {"told", "ended"}):
            if (said := unseen[name]).text != self.fields[name]:
                other = f"entry {said.stamp.ref} gave {said.text}"
                board.conflict(f"gives {case.label} {name} as {self.fields[name]}, but {other}. Check it")
        return self.fields

    def _own_label(self, board: Board) -> str:
        """Two machines that are apart can both give out C1."""
        if self.kind == FSG:
            return self.label
        taken = {case.label for case in board.safety.all(self.kind)}
        label = next(label for end in ("", *ascii_uppercase[1:]) if (label := self.label + end) not in taken)
        if label != self.label:
            board.conflict(f"opens a second {self.label}, which is now {label}. Check that they are not the same")
        return label


def _called_again(case: Case, fields: dict[str, str]) -> None:
    """Someone is still there, and the bridgehead has not had this news."""
    news = any(name in fields and fields[name] != case[name] for name in FSG_NEWS)
    for step in ("passed", "crew", "outcome", "told") if case["outcome"] else ("passed",) * news:
        case.fields.pop(step, None)


def _time(board: Board, text: str | None) -> datetime | None:
    """If the clock has been moved, a whistle is the earlier of its two readings."""
    return datetime.fromisoformat(text) + min(board.drift, timedelta()) if text else None


class BaTeam(Fact, stored="ba-team"):
    """Forms a team or changes it. With `enters`, it goes in now unless it is in already."""

    id: str
    name: str
    enters: bool
    point: str | None
    task: str | None
    whistle: str | None
    emergency: bool

    def apply(self, board: Board) -> None:
        teams = board.safety.teams
        if self.id not in teams:
            teams[self.id] = Team(self.id, self._own_name(board), board.stamp)
        team = teams[self.id]
        team.given_whistle = _whistle(board, team, team.given_whistle, self.whistle)
        team.point, team.task = self.point or team.point, self.task or team.task
        team.emergency, team.changed = team.emergency or self.emergency, board.stamp
        if self.enters and not team.entered:
            team.entered = board.stamp
            for wear in (wear for wear in team.wears if not wear.out):
                _enter(board, wear)

    def _own_name(self, board: Board) -> str:
        """Bringing out the wrong one of two teams would stop the other's countdown."""
        taken = {
            key(team.name) for team in board.safety.teams.values() if not team.out and board.unaware_of(team.changed)
        }
        name = next(name for end in ("", *ascii_uppercase[1:]) if key(name := self.name + end) not in taken)
        if name != self.name:
            board.conflict(f"commits a second {self.name}, which is now {name}. Check with entry control")
        return name


def _whistle(board: Board, team: Team, known: datetime | None, text: str | None) -> datetime | None:
    """Of two that were given while apart, the earlier stands."""
    given = _time(board, text)
    if given and known and given != known and board.unaware_of(team.timed):
        times = f"{board.clock(given)}, but another machine gave {board.clock(known)}"
        board.conflict(f"gives {team.name}'s whistle as {times}. The earlier stands: check with entry control")
        return min(given, known)
    if given:
        team.timed = board.stamp
    return given or known


def _enter(board: Board, wear: Wear) -> None:
    """A wearer is on scene, whatever a correction has done to their roll."""
    person = board.person(wear.wearer.who)
    if person is None or not person.on_scene:
        board.conflict(f"has {wear.wearer.name} in BA, who was not on scene. They are now counted")
        person = person or board.people.setdefault(wear.wearer.who, Person(*wear.wearer))
        person.resource = None
        book_in(board, person)
    if other := board.wear_of(person):
        board.conflict(f"has {person.label} going in, who was still in with {other[0].name}")
        _leave(board, *other)
    wear.entered = board.stamp
    board.count_ba()


def _leave(board: Board, team: Team, wear: Wear) -> None:
    wear.out = board.stamp
    if all(each.out for each in team.wears):
        team.out = board.stamp


class BaWearer(Fact, stored="ba-wearer"):
    """Follows its team's fact."""

    team: str
    who: str
    name: str
    pressure: int | None
    whistle: str | None

    def apply(self, board: Board) -> None:
        team, party = board.safety.teams[self.team], Party(self.who, self.name)
        wear = next((wear for wear in team.wears if board.same(wear.wearer, party) and not wear.out), None)
        if wear is None:
            team.wears.append(wear := Wear(party))
            team.out = None
            if team.entered:
                _enter(board, wear)
        wear.pressure, wear.whistle = self.pressure or wear.pressure, _whistle(board, team, wear.whistle, self.whistle)


class BaOut(Fact, stored="ba-out"):
    """One wearer; or with no name, a team whose wearers were never named."""

    team: str
    who: str | None
    name: str

    def apply(self, board: Board) -> None:
        team = board.safety.teams.get(self.team)
        wears = [wear for wear in team.wears if not wear.out] if team else []
        theirs = [wear for wear in wears if self.who and board.same(wear.wearer, Party(self.who, self.name))]
        if team and theirs:
            _leave(board, team, theirs[0])
        elif team and not (self.who or wears):
            team.out = board.stamp
        else:
            board.conflict(f"has {self.name} out of BA, which does not fit who was in. Check with entry control")
        board.count_ba()


class BaStage(Fact, stored="ba-stage"):
    stage: int

    def apply(self, board: Board) -> None:
        board.safety.stage = self.stage


class MaydayHeard(Fact, stored="mayday-heard"):
    """A message used the word. Only a person raises the alarm, and a prompt asks them to."""

    def apply(self, board: Board) -> None:
        board.happened("mayday-heard")
