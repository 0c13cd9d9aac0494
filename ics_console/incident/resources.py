"""Counts and lists of resources that several panels, drafts and prompts share."""

from typing import NamedTuple

from ics_console.incident.board import Attendee, Board, Resource
from ics_console.incident.profile import PUMP
from ics_console.text import counted, plural


class Order(NamedTuple):
    type: str
    ordered: int
    mobile: int
    arrived: int


def type_word(board: Board, type: str) -> str:
    return board.profile.words.pump if type == PUMP else type


def orders(board: Board) -> list[Order]:
    """What has been asked for against what has come, a row for each type."""
    listed = [resource for resource in board.resources.values() if not resource.gone]
    wanted = {PUMP: board.figure("make_pumps"), **board.ordered}
    rows = []
    for type in dict.fromkeys([*wanted, *(resource.type for resource in listed)]):
        here = [resource.on_scene for resource in listed if resource.type == type]
        ordered = max(wanted.get(type, 0), len(here))
        rows += [Order(type_word(board, type), ordered, here.count(False), here.count(True))] * bool(ordered)
    return rows


def order_text(order: Order) -> str:
    coming = f" ({order.mobile} on the way)" if order.mobile else ""
    return f"{order.arrived} of {order.ordered} {order.type if order.ordered == 1 else plural(order.type)}{coming}"


def strength(board: Board) -> str:
    """`4 of 6 pumps, 19 people`: on scene, against what has been asked for."""
    here = sum(resource.type == PUMP for resource in board.resources_on_scene())
    wanted, word = board.figure("pumps"), board.profile.words.pump
    pumps = f"{here} of {counted(wanted, word)}" if wanted > here else counted(here, word)
    return f"{pumps}, {counted(len(board.people_on_scene()), 'person', 'people')}"


def in_place(board: Board, place: str | None) -> list[Attendee]:
    """Crews and people on scene who were sent there, the first in first. Riders with their crew are not listed."""
    everyone: list[Attendee] = [*board.resources_on_scene()]
    everyone += [p for p in board.people_on_scene() if not p.resource or p.place not in (None, p.resource.place)]
    return sorted((one for one in everyone if one.place == place), key=lambda one: one.in_place_since)


def with_station(one: Attendee) -> str:
    return f"{one.label} from {one.station}" if isinstance(one, Resource) and one.station else one.label
