"""Plays hogstep from Python. The environment is in `hogstep.env`, so that nothing else needs Gymnasium."""

from .choices import Choice, attack, go, jump, place, skip, switch, wait, walk
from .client import Client
from .errors import HogstepError
from .identity import identity_in
from .room import Room, RoomEntry
from .stream import Land
from .view import Active, Ammo, Gear, Hog, Point, Summary, Team, View

__all__ = [
    "Active",
    "Ammo",
    "Choice",
    "Client",
    "Gear",
    "Hog",
    "HogstepError",
    "Land",
    "Point",
    "Room",
    "RoomEntry",
    "Summary",
    "Team",
    "View",
    "attack",
    "go",
    "identity_in",
    "jump",
    "place",
    "skip",
    "switch",
    "wait",
    "walk",
]
