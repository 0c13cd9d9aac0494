"""The one table. `body` and `hash` are the record; the other columns are copies for finding entries."""

from datetime import UTC, datetime, timedelta
from typing import Any

from sqlalchemy import Connection, Index, Text, UniqueConstraint, text
from sqlmodel import Field, SQLModel

from ics_console.incident.entry import Entry
from ics_console.text import fold, key

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"ICSC")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Row(SQLModel, table=True):
    __tablename__ = "entry"
    __table_args__ = (
        UniqueConstraint("origin", "seq"),
        Index("entry_ref", "label", "seq"),
        Index("entry_order", "order_us"),
        Index("entry_kind", "kind"),
        Index("entry_words", "position", "kind", "words"),
        Index("entry_facts", "position", sqlite_where=text("has_facts = 1")),
        {"sqlite_strict": True},
    )

    position: int = Field(primary_key=True)
    origin: str = Field(sa_type=Text)
    label: str = Field(sa_type=Text)
    seq: int
    order_us: int
    has_facts: int
    kind: str = Field(sa_type=Text)
    words: str = Field(sa_type=Text)
    hash: str = Field(sa_type=Text)
    body: str = Field(sa_type=Text)


TABLE = SQLModel.metadata.tables["entry"]

_REFUSE = "BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END"
_TRIGGERS = (
    f"CREATE TRIGGER entry_no_update BEFORE UPDATE ON entry {_REFUSE}",
    f"CREATE TRIGGER entry_no_delete BEFORE DELETE ON entry {_REFUSE}",
    # INSERT OR REPLACE deletes a row without firing the trigger above.
    "CREATE TRIGGER entry_no_replace BEFORE INSERT ON entry WHEN EXISTS (SELECT 1 FROM entry WHERE "
    f"position = NEW.position OR (origin = NEW.origin AND seq = NEW.seq)) {_REFUSE}",
)


def create(connection: Connection) -> None:
    TABLE.create(connection)
    for statement in (
        *_TRIGGERS,
        f"PRAGMA application_id = {APPLICATION_ID}",
        f"PRAGMA user_version = {FORMAT}",
    ):
        connection.exec_driver_sql(statement)


def columns(entry: Entry) -> dict[str, Any]:
    says = entry.says
    # The names come again without their spaces, so that `engine73` finds `Engine 73`.
    names = [name for name in (says.sender, says.recipient) if name]
    words = (*names, *(key(name) for name in names if " " in name), says.channel, says.text, *says.effects)
    return {
        "origin": entry.origin,
        "label": entry.label,
        "seq": entry.seq,
        "order_us": order_us(entry.order),
        "has_facts": int(bool(says.facts)),
        "kind": says.kind,
        "words": fold(" ".join(filter(None, words))),
        "hash": entry.hash,
        "body": entry.body,
    }


def order_us(time: datetime) -> int:
    return (time - _EPOCH) // timedelta(microseconds=1)


def order_time(order_us: int) -> datetime:
    return _EPOCH + timedelta(microseconds=order_us)
