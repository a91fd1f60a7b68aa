"""Makes choices, which hogstep turns into inputs. docs/bots.md says what each does.

A choice is a plain dictionary in the protocol's own words, so one that is written out works too.
"""

from collections.abc import Sequence
from typing import Any, Literal

from .records import message
from .view import Gear, Point

Choice = dict[str, Any]


def attack(
    weapon: str,
    *,
    target: Gear | Point | None = None,
    facing_left: bool | None = None,
    angle: float | None = None,
    power: float | None = None,
    fuse_seconds: int | None = None,
    variant: int | None = None,
    again_after_ticks: int | None = None,
    approach: Sequence[Choice] | None = None,
    retreat: Sequence[Choice] | None = None,
) -> Choice:
    """An angle is 0 straight up, 1024 level and 2048 straight down. Power is from 0 to 1.

    A weapon that takes no target is aimed straight at `target`. Routes are walks, jumps and switches.
    """
    return message(
        "attack",
        weapon=weapon,
        target=target and {"x": target.x, "y": target.y},
        facing_left=facing_left,
        angle=angle,
        power=power,
        fuse_seconds=fuse_seconds,
        variant=variant,
        again_after_ticks=again_after_ticks,
        approach=approach,
        retreat=retreat,
    )


def walk(to_x: float) -> Choice:
    """Ends early where the way is blocked."""
    return message("walk", to_x=to_x)


def jump(kind: Literal["long", "high", "back"], facing_left: bool | None = None) -> Choice:
    return message("jump", kind=kind, facing_left=facing_left)


def switch(to_hog: int) -> Choice:
    """Hands the turn to the team's hog with this id."""
    return message("switch", to_hog=to_hog)


def go(route: Sequence[Choice]) -> Choice:
    return message("go", route=route)


def wait(ticks: int) -> Choice:
    return message("wait", ticks=ticks)


def skip() -> Choice:
    return message("skip")


def place(x: float, y: float) -> Choice:
    """For a turn in which `view.active.placing` is true."""
    return message("place", x=x, y=y)
