"""The building, objectives and tasks."""

from ics_console.incident.board import Attendee, Board
from ics_console.incident.facts.base import Fact
from ics_console.incident.plan import Job
from ics_console.incident.stamp import Party, Remark


def end_task(board: Board, attendee: Attendee, state: str) -> None:
    attendee.task = ""
    if job := board.plan.open_tasks.pop(attendee.id, None):
        job.state = state


class Building(Fact, stored="building"):
    text: str
    floors: int | None

    def apply(self, board: Board) -> None:
        board.plan.building = self.text or board.plan.building
        board.plan.floors = self.floors or board.plan.floors
        board.happened("building")


class Marked(Fact, stored="marked"):
    """With no text, it rubs out what is at the spot."""

    spot: str
    text: str

    def apply(self, board: Board) -> None:
        if self.text:
            board.plan.marks.setdefault(self.spot, []).append(Remark(self.text, board.stamp))
        else:
            board.plan.marks.pop(self.spot, None)


class Objective(Fact, stored="objective"):
    """Sets an objective, or changes its owner or state."""

    id: str
    text: str
    state: str | None
    who: str | None
    name: str | None

    def apply(self, board: Board) -> None:
        objectives = board.plan.objectives
        # Objectives set before Control has heard anything are the plan, not a change to it.
        if board.sent and (self.id not in objectives or self.state == "dropped"):
            board.happened("plan-changed")
        job = objectives.setdefault(self.id, Job(self.text, board.stamp))
        job.state = self.state or job.state
        if self.name:
            board.cited(owner := Party(self.who or "", self.name))
            job.owner = owner


class Tasked(Fact, stored="tasked"):
    """With no task, the last one is done."""

    who: str
    name: str
    task: str

    def apply(self, board: Board) -> None:
        if attendee := board.cited(Party(self.who, self.name)):
            end_task(board, attendee, "replaced" if self.task else "done")
            attendee.task = self.task
            if self.task:
                board.plan.open_tasks[attendee.id] = job = Job(self.task, board.stamp, attendee.party)
                board.plan.tasks.append(job)
