"""A view as arrays of numbers, and an array of numbers as a choice.

These are plain functions of a view and need no Gymnasium, so a policy that was learnt in the environment can
play on a server through the client.
"""

import itertools
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import choices
from .choices import Choice
from .records import read
from .view import Gear, Hog, Point, View

Observation = dict[str, NDArray[np.float32] | NDArray[np.int8]]
Mask = tuple[NDArray[np.int8], ...]

# fmt: off
WEAPONS = (
    "grenade", "clusterbomb", "bazooka", "bee", "shotgun", "pickhammer", "skip", "rope", "mine", "deagle",
    "dynamite", "firepunch", "whip", "baseballbat", "parachute", "airattack", "minestrike", "blowtorch",
    "girder", "teleport", "switch", "mortar", "kamikaze", "cake", "seduction", "watermelon", "hellishbomb",
    "napalm", "drill", "ballgun", "rcplane", "lowgravity", "extradamage", "invulnerable", "extratime",
    "lasersight", "vampiric", "sniperrifle", "jetpack", "molotov", "birdy", "portalgun", "piano", "gasbomb",
    "sinegun", "flamethrower", "smine", "hammer", "resurrector", "drillstrike", "snowball", "tardis",
    "landgun", "icegun", "knife", "rubber", "airmine", "creeper", "minigun",
)
# fmt: on
TIMED = frozenset({"grenade", "clusterbomb", "watermelon", "gasbomb", "drillstrike"})
PLANES = frozenset({"airattack", "minestrike", "napalm", "drillstrike"})
TARGETED = PLANES | {"bee", "girder", "teleport", "piano", "rubber"}

MOVES = ("walk", "long", "high", "back", "wait", "place")
VERBS = MOVES + WEAPONS
_VERB_INDEX = {verb: index for index, verb in enumerate(VERBS)}

HOG_ROWS = 8
GEAR_ROWS = 16
GEAR_KINDS = ("mine", "airmine", "explosives", "case", "target")

ACTION_PARTS = {
    "verb": len(VERBS),
    "facing": 2,
    "angle": 257,
    "power": 100,
    "fuse": 5,
    "target": HOG_ROWS + 1,
}
"""How many values each part of an action has, in order."""

SHAPES = {
    "state": (18,),
    "ammo": (len(WEAPONS),),
    "enemies": (HOG_ROWS, 6),
    "friends": (HOG_ROWS, 6),
    "gears": (GEAR_ROWS, 3 + len(GEAR_KINDS)),
}
LIMIT = 10.0
"""No number of an observation is further from 0."""

_ALL_ALLOWED = [np.ones(size, np.int8) for size in ACTION_PARTS.values()]
_UNIT_PX = 1000
_STRONGEST_WIND = 0.00025
_LONGEST_WALK_PX = 300
_LONGEST_WAIT_TICKS = 5000


def _array(name: str, values: Iterable[float]) -> NDArray[np.float32]:
    array = np.zeros(SHAPES[name], np.float32)
    given = [value if -LIMIT < value < LIMIT else LIMIT if value > 0 else -LIMIT for value in values]
    array.reshape(-1)[: len(given)] = given
    return array


def _health(hog: Hog) -> int:
    return max(hog.health - hog.pending_damage, 0)


def clan_health(view: View) -> list[int]:
    """Each clan's health, less the damage that is yet to be taken from it."""
    totals = list(view.clan_health)
    for hog in view.hogs:
        totals[hog.clan] -= hog.health - _health(hog)
    return totals


def observe(view: View, team: int, grid: NDArray[np.int8]) -> Observation:
    """What a team sees from its playing hog, laid out as docs/python.md says. `grid` is `Land.grid`."""
    active = view.active if view.active and view.active.hog.team == team else None
    # At the end nobody plays, and the team may have no hog left.
    me = active.hog if active else next((hog for hog in view.hogs if hog.team == team), None)
    nothing = ("x", "y", "health", "pendingDamage", "facingLeft", "angle")
    me = me or read(Hog, dict.fromkeys(nothing, 0) | {"clan": view.teams[team].clan})
    land, health = view.land, clan_health(view)

    def offset(gear: Gear) -> list[float]:
        return [1, (gear.x - me.x) / _UNIT_PX, (gear.y - me.y) / _UNIT_PX]

    def hog_rows(hogs: Sequence[Hog]) -> Iterable[float]:
        for hog in hogs[:HOG_ROWS]:
            yield from offset(hog)
            yield from (_health(hog) / 100, (view.water_line - hog.y) / _UNIT_PX, hog.king)

    gears = sorted((gear for gear in view.gears if gear.kind in GEAR_KINDS), key=me.distance_to)[:GEAR_ROWS]
    gear_rows = (offset(gear) + [gear.kind == kind for kind in GEAR_KINDS] for gear in gears)
    state = [
        (me.x - land.left) / (land.right + 1 - land.left),
        (me.y - land.top) / (land.height - land.top),
        (land.right + 1 - land.left) / _UNIT_PX,
        (land.height - land.top) / _UNIT_PX,
        (view.water_line - me.y) / _UNIT_PX,
        _health(me) / 100,
        me.facing_left,
        me.angle / 2048,
        view.wind / _STRONGEST_WIND,
        view.clock_ticks / 60_000,
        view.turn / 100,
        view.sudden_death,
        health[me.clan] / 1000,
        (sum(health) - health[me.clan]) / 1000,
    ]
    ammo = [0.0] * len(WEAPONS)
    if active:
        state += [active.shots_fired, active.placing, active.steering is not None, active.extra_damage]
        for each in active.ammo:
            if each.weapon in _VERB_INDEX:
                ammo[_VERB_INDEX[each.weapon] - len(MOVES)] = min(each.count or 10, 10) / 10
    return {
        "state": _array("state", state),
        "ammo": np.array(ammo, np.float32),
        "enemies": _array("enemies", hog_rows(view.enemies(me))),
        "friends": _array("friends", hog_rows(view.friends(me))),
        "gears": _array("gears", itertools.chain.from_iterable(gear_rows)),
        "land": grid.copy(),
    }


def _teammates(view: View, me: Hog) -> list[Hog]:
    return [hog for hog in view.friends(me) if hog.team == me.team]


def _verbs(view: View) -> list[str]:
    active = view.active
    if not active:
        return ["wait"]
    if active.placing:
        return ["place"]
    weapons = [active.hog.weapon] if active.shots_fired else [ammo.weapon for ammo in active.ammo]
    if "switch" in weapons and not _teammates(view, active.hog):
        weapons.remove("switch")
    return ["walk", "long", "high", "back", "wait", *weapons]


def action_mask(view: View) -> Mask:
    """For each part of an action, 1 for the values that can be played now."""
    verb, *aim, target = (ones.copy() for ones in _ALL_ALLOWED)
    verb[:] = 0
    verb[[_VERB_INDEX[name] for name in _verbs(view) if name in _VERB_INDEX]] = 1
    clan = view.active and view.active.hog.clan
    target[1 + (sum(hog.clan != clan for hog in view.hogs) if view.active else 0) :] = 0
    return (verb, *aim, target)


def choice_of(action: ArrayLike, view: View) -> Choice:
    """The choice that an action stands for in this view. docs/python.md says what each part does."""
    array = np.asarray(action)
    parts = array.tolist() if array.shape == (len(ACTION_PARTS),) and array.dtype.kind in "iu" else None
    if not parts or not all(
        0 <= part < size for part, size in zip(parts, ACTION_PARTS.values(), strict=True)
    ):
        raise ValueError(
            f"an action is a whole number from 0 to below each of {ACTION_PARTS}, not {action!r}"
        )
    verb, left, fuse, aimed_at = VERBS[parts[0]], parts[1] == 1, parts[4] + 1, parts[5]
    tilt, power = parts[2] / (ACTION_PARTS["angle"] - 1), (parts[3] + 1) / ACTION_PARTS["power"]
    if verb == "wait" or not view.active:
        return choices.wait(round(power * _LONGEST_WAIT_TICKS))
    me, land = view.active.hog, view.land
    point = Point(
        land.left + power * (land.right - land.left), land.top + tilt * (view.water_line - land.top)
    )
    if verb == "walk":
        return choices.walk(me.x + power * _LONGEST_WALK_PX * (-1 if left else 1))
    if verb in ("long", "high", "back"):
        return {"type": "jump", "kind": verb, "facingLeft": left}
    if verb == "place":
        return choices.place(point.x, point.y)
    if verb == "switch" and (teammates := _teammates(view, me)):
        return choices.switch(teammates[0].id)
    enemies = view.enemies(me)
    enemy = enemies[aimed_at - 1] if 0 < aimed_at <= len(enemies) else None
    aims_itself = enemy is not None and verb not in TARGETED
    return choices.attack(
        verb,
        target=enemy or (point if verb in TARGETED else None),
        facing_left=None if aims_itself else left,
        angle=None if aims_itself else tilt * 2048,
        power=power,
        fuse_seconds=fuse if verb in TIMED else None,
        variant=int(left) if verb in PLANES else None,
    )
