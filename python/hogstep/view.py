"""What there is to see of a match, for the client and the environment alike.

Positions are in pixels, with y growing downwards. A tick is 1 ms. Teams and clans are numbered from 0.
A view never changes, so it can be kept.
"""

import math
from dataclasses import dataclass
from typing import Literal

from .records import Json


@dataclass(frozen=True, slots=True)
class Point:
    x: float
    y: float


@dataclass(frozen=True, slots=True)
class Gear:
    """Anything in the world: a mine, a crate, a shell in flight."""

    id: int
    kind: str
    x: float
    y: float
    dx: float
    dy: float
    radius: int
    health: int
    timer_ticks: int
    moving: bool
    frozen: bool
    invisible: bool
    details: Json | None
    """What is particular to its kind, such as the bends of a rope."""

    def distance_to(self, other: "Gear | Point") -> float:
        return math.hypot(other.x - self.x, other.y - self.y)


@dataclass(frozen=True, slots=True)
class Hog(Gear):
    name: str
    hat: str
    team: int
    clan: int
    pending_damage: int
    """Damage that is yet to be taken from its health."""
    poisoned: bool
    invulnerable: bool
    king: bool
    ignored: bool
    facing_left: bool
    angle: int
    """0 is straight up, 1024 level and 2048 straight down."""
    weapon: str


@dataclass(frozen=True, slots=True)
class Team:
    name: str
    clan: int
    color: int
    label: str
    bot_level: int
    playing: bool
    passive: bool
    flag: str
    grave: str
    voice: str


@dataclass(frozen=True, slots=True)
class Ammo:
    weapon: str
    count: int | None
    """None if it is endless."""
    fuse_ticks: int
    bounciness: int
    slot: int


@dataclass(frozen=True, slots=True)
class Active:
    """The hog that may be steered at this moment."""

    hog: Hog
    held_keys: tuple[str, ...]
    charge_ticks: int
    can_attack: bool
    shots_fired: int
    """Of a gun that has more. The weapon can't be changed while this is above 0."""
    retreating: bool
    placing: bool
    """This turn is only for choosing where the hog stands."""
    steering: int | None
    """The gear that the keys steer in place of the hog, such as a rope."""
    target: Point | None
    variant: int
    laser_sight: bool
    vampiric: bool
    extra_damage: bool
    ammo: tuple[Ammo, ...]
    """What it can use in this turn. It is empty for another team's hog."""

    def has(self, weapon: str) -> bool:
        return any(ammo.weapon == weapon for ammo in self.ammo)


@dataclass(frozen=True, slots=True)
class Bounds:
    """The size of the land, and the part of it that is played in. `right` is inclusive."""

    width: int
    height: int
    left: int
    right: int
    top: int


@dataclass(frozen=True, slots=True)
class MissionPanel:
    title: str
    subtitle: str
    text: str
    icon: int
    ticks: int
    forced: bool
    visible: bool


@dataclass(frozen=True, slots=True)
class Display:
    """What scripts have put on show. In their texts, `|` breaks a line."""

    mission: MissionPanel | None
    goals: str
    weapon_texts: tuple[Json, ...]
    cinematic: bool
    zoom: float
    muted_sounds: tuple[int, ...]
    visual_gears: tuple[Json, ...]


@dataclass(frozen=True, slots=True)
class View:
    rules_version: int
    tick: int
    turn: int
    clock_ticks: int
    ready_ticks: int
    sudden_death: bool
    calm: bool
    """Nothing moves, burns down or waits to go off."""
    wind: float
    """In pixels per tick squared, as is gravity."""
    gravity: float
    water_line: int
    theme: str
    flags: tuple[str, ...]
    edge: Literal["none", "wrap", "bounce", "sea"]
    land: Bounds
    teams: tuple[Team, ...]
    clan_health: tuple[int, ...]
    hogs: tuple[Hog, ...]
    """Those that are alive."""
    gears: tuple[Gear, ...]
    """All but hogs."""
    active: Active | None
    followed: int | None
    display: Display

    def enemies(self, of: Hog) -> list[Hog]:
        """The hogs of other clans, nearest first."""
        return sorted((hog for hog in self.hogs if hog.clan != of.clan), key=of.distance_to)

    def friends(self, of: Hog) -> list[Hog]:
        """The other hogs of its clan, nearest first."""
        return sorted(
            (hog for hog in self.hogs if hog.clan == of.clan and hog.id != of.id), key=of.distance_to
        )


@dataclass(frozen=True, slots=True)
class Summary:
    """How a match ended."""

    status: Literal["finished", "stopped", "aborted"]
    winner: int | None
    """The clan that won, -1 for a draw, or None if it was not decided."""
    reason: str
    ticks: int
    turns: int
    state_hash: str
    script_errors: tuple[str, ...]
    mission: Literal["won", "lost"] | None
