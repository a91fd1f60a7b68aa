"""Keeps a match's view and land up to date from the changes that a server or the environment sends."""

import base64
import gzip
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .records import INSTANCE, Json, read
from .view import Bounds, View


class Land:
    """The terrain. `pixels[y, x]` is one of the materials below, and changes as the match goes on."""

    AIR, SOLID, INDESTRUCTIBLE, BOUNCY, ICE = range(5)

    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self.pixels: NDArray[np.uint8] = np.zeros((bounds.height, bounds.width), np.uint8)

    def is_solid(self, x: float, y: float) -> bool:
        """False outside the land too."""
        inside = 0 <= x < self.bounds.width and 0 <= y < self.bounds.height
        return inside and bool(self.pixels[math.floor(y), math.floor(x)])

    def grid(self, shape: tuple[int, int] = (32, 64)) -> NDArray[np.int8]:
        """The part that is played in, in (rows, columns) of cells: 1 where the middle of one is solid."""

        def middles(start: int, end: int, count: int) -> NDArray[np.intp]:
            return start + (2 * np.arange(count) + 1) * (end - start) // (2 * count)

        rows = middles(self.bounds.top, self.bounds.height, shape[0])
        columns = middles(self.bounds.left, self.bounds.right + 1, shape[1])
        solid: NDArray[np.bool_] = self.pixels[np.ix_(rows, columns)] != Land.AIR
        return solid.astype(np.int8)

    def put(self, patch: Json) -> None:
        left, top, width, height, packed = (
            patch[key] for key in ("left", "top", "width", "height", "pixels")
        )
        pixels = gzip.decompress(base64.b64decode(packed) if isinstance(packed, str) else packed)
        self.pixels[top : top + height, left : left + width] = np.frombuffer(pixels, np.uint8).reshape(
            -1, width
        )


def _changed(node: Any, change: Json, depth: int = 0) -> Any:
    """A map or a list with a change applied. It is a copy, so that earlier views stay as they were."""
    node = node.copy()
    if isinstance(node, dict):
        node.pop(INSTANCE, None)
    if depth < len(change["at"]):
        key = change["at"][depth]
        node[key] = _changed(node[key], change, depth + 1)
    elif isinstance(node, dict):
        node.update(change.get("set", ()))
    else:
        for index in change.get("remove", ()):
            del node[index]
        node += change.get("add", ())
    return node


class Stream:
    """One match as the messages so far describe it. Typed objects are made only when they are asked for."""

    def __init__(self) -> None:
        self._plain: Json | None = None
        self.land: Land | None = None

    @property
    def view(self) -> View | None:
        return None if self._plain is None else read(View, self._plain)

    def take(self, message: Json) -> None:
        """Takes whichever of `view`, `changes` and `land` a message has."""
        if "view" in message:
            self._plain, self.land = message["view"], None
        for change in message.get("changes", ()):
            self._plain = _changed(self._plain, change)
        if "land" in message and self._plain:
            self.land = self.land or Land(read(Bounds, self._plain["land"]))
            for patch in message["land"]:
                self.land.put(patch)
