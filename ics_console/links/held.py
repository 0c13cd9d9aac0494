"""Traffic heard while no incident is open. It is kept on the disk, and offered to the next one."""

import secrets
from collections import deque
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from pathlib import Path

from ics_console.home import Home
from ics_console.incident.board import Board
from ics_console.incident.entry import BACKGROUND_KINDS, Draft
from ics_console.links.spool import append_drafts, read_drafts
from ics_console.text import counted

# Older traffic is kept, but is not offered.
RECENT = timedelta(hours=12)


class HeldTraffic:
    def __init__(self, home: Home) -> None:
        self._home = home
        self.path = home.folder("bridge") / "held.jsonl"
        self._latest = deque((draft for draft in read_drafts(self.path) if _worth_showing(draft)), maxlen=50)
        self._batches = sorted(self.path.parent.glob("offered-*.jsonl"))

    def add(self, drafts: Sequence[Draft]) -> None:
        # A link's state is logged afresh when an incident is opened.
        if traffic := [draft for draft in drafts if draft.kind != "link"]:
            append_drafts(self.path, traffic)
            self._latest.extend(filter(_worth_showing, traffic))

    def latest(self, now: datetime) -> list[Draft]:
        return [draft for draft in self._latest if now - draft.time < RECENT]

    def offers(self, board: Board, now: datetime) -> Iterator[Draft]:
        """An entry for each batch that this incident has not been offered."""
        if self.path.exists():
            self._batches.append(
                self.path.rename(self.path.with_name(f"offered-{now:%Y%m%d-%H%M%S}-{secrets.token_hex(2)}.jsonl"))
            )
            self._latest.clear()
        for path in [path for path in self._batches if path.stem not in board.radio.held]:
            drafts = _recent(path, now)
            shown = [draft for draft in drafts if _worth_showing(draft)]
            spoken = sum(draft.kind == "transmission" for draft in drafts)
            if not (shown or spoken):
                self.put_away(path)
                continue
            alarm = ", with an EMERGENCY" * any(draft.kind == "emergency" for draft in shown)
            summary = f"{counted(len(shown) + spoken, 'message')} heard before this incident was opened{alarm}"
            last = "; ".join(f"{board.clock(draft.time)} {line(draft)}" for draft in shown[-5:])
            yield Draft(now, "link", summary + f": {last}" * bool(last), detail={"held": path.stem, "summary": summary})

    def answered(self, board: Board, now: datetime) -> Iterator[tuple[Path, list[Draft]]]:
        """Each batch that a person has accepted, with its traffic; or has ignored, with none."""
        still_offered = any(notice.id == "offer" for notice in board.notices.values())
        for path in [path for path in self._batches if path.stem in board.radio.held]:
            if board.radio.held[path.stem]:
                yield path, _recent(path, min(now, board.called))
            elif not still_offered:
                yield path, []

    def put_away(self, path: Path) -> None:
        if path.exists():
            path.rename(self._home.folder("bridge/kept") / path.name.removeprefix("offered-"))
        self._batches.remove(path)


def _recent(path: Path, now: datetime) -> list[Draft]:
    return [draft for draft in read_drafts(path) if now - draft.time < RECENT]


def _worth_showing(draft: Draft) -> bool:
    return draft.kind not in BACKGROUND_KINDS


def line(draft: Draft) -> str:
    return ": ".join(filter(None, (draft.sender, draft.text[:200])))
