"""Rooms, as the server describes them."""

from dataclasses import dataclass
from typing import Literal

from .records import Json


@dataclass(frozen=True, slots=True)
class Member:
    id: int
    name: str
    player: str
    connected: bool
    ready: bool


@dataclass(frozen=True, slots=True)
class Seat:
    team: int
    name: str
    clan: int
    member: int | None
    bot: str | None
    scripted: bool


@dataclass(frozen=True, slots=True)
class RoomEntry:
    """What the list of public rooms says of one."""

    id: str
    name: str
    rules: int
    phase: Literal["preparing", "lobby", "playing", "finished"]
    map: str | None
    scripts: tuple[str, ...]
    locked: bool
    queue: str | None
    """The queue that made it, if it is rated."""
    players: tuple[str, ...]
    seat_count: int
    open_seats: int
    member_count: int
    match_id: str | None


@dataclass(frozen=True, slots=True)
class Room(RoomEntry):
    """What its members know of it."""

    host: int | None
    members: tuple[Member, ...]
    seats: tuple[Seat, ...]
    config: Json
    warnings: tuple[str, ...]
