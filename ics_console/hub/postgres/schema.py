"""The hub's tables. `data/hub.sql` has the rules that guard them."""

from datetime import datetime

from sqlalchemy import BigInteger, DateTime, MetaData, text
from sqlmodel import Field, SQLModel

FORMAT = 1
METADATA = MetaData(schema="ics")


class _Table(SQLModel):
    metadata = METADATA


class EntryRow(_Table, table=True):
    """A vehicle gives `incident`, `hash` and `body`; the hub reads the rest from the body."""

    __tablename__ = "entry"

    # The hash of its opening entry.
    incident: str = Field(primary_key=True)
    origin: str = Field(primary_key=True)
    seq: int = Field(primary_key=True, sa_type=BigInteger)
    hash: str
    body: str
    received: datetime = Field(sa_type=DateTime(timezone=True))


class ChainRow(_Table, table=True):
    __tablename__ = "chain"

    incident: str = Field(primary_key=True)
    origin: str = Field(primary_key=True)
    label: str
    first: int = Field(sa_type=BigInteger)
    writer: str


class HeadingRow(_Table, table=True):
    """How an incident is listed. The latest row counts."""

    __tablename__ = "heading"

    incident: str = Field(primary_key=True)
    written: datetime = Field(
        primary_key=True,
        sa_type=DateTime(timezone=True),
        sa_column_kwargs={"server_default": text("clock_timestamp()")},
    )
    number: str
    called: str
    closed: bool
    address: str


ENTRY, CHAIN, HEADING = (METADATA.tables[f"ics.{name}"] for name in ("entry", "chain", "heading"))
