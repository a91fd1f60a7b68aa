"""A connection to a server that outlasts its sockets: it matches answers to requests, and reconnects."""

import asyncio
import contextlib
import itertools
import random
from collections.abc import Awaitable, Callable
from typing import Any
from urllib.parse import urlsplit, urlunsplit

import msgpack
import websockets
from websockets.exceptions import ConnectionClosed, InvalidURI, WebSocketException

from .errors import HogstepError
from .records import Json, plain

Ask = Callable[[Json], Awaitable[Json]]

LOST = "connection_lost"
PASSING = frozenset({LOST, "restarting", "draining", "store_failed", "rate_limited", "unreachable"})
"""After these codes, it is worth trying again."""

_MAX_MESSAGE_BYTES = 16 << 20
_FIRST_PAUSE_SECONDS = 0.1
_LONGEST_PAUSE_SECONDS = 2.0


def socket_url(server: str) -> str:
    """From the address of a server's page, with or without its scheme, or from that of its socket."""
    scheme, host, path, query, _ = urlsplit(server if "://" in server else f"ws://{server}")
    path = path.rstrip("/").removesuffix("/ws") + "/ws"
    return urlunsplit((scheme.replace("http", "ws"), host, path, query, ""))


class Connection:
    """`greet` runs first on each socket, while other requests wait. `on_message` gets all messages in order.

    `on_change` is called when `is_open` or `failure` has changed.
    """

    def __init__(
        self,
        server: str,
        greet: Callable[[Ask], Awaitable[None]],
        on_message: Callable[[Json], None],
        on_change: Callable[[], None],
        reconnect_seconds: float,
    ) -> None:
        self._url = socket_url(server)
        self._greet, self._on_message, self._on_change = greet, on_message, on_change
        self._reconnect_seconds = reconnect_seconds
        self._ids = itertools.count(1)
        self._answers: dict[int, asyncio.Future[Json]] = {}
        self._socket: Any = None
        self._keeper: asyncio.Task[None] | None = None
        self._refusal: HogstepError | None = None
        self.is_open = False
        self.failure: Exception | None = HogstepError("closed", "the client is not connected")
        """Why it will not open again."""

    async def open(self) -> None:
        """Fails at once if the server is not there, since a wrong address is then the likeliest cause."""
        reader = await self._connect()
        self.failure = None
        self._keeper = asyncio.create_task(self._keep_open(reader))

    async def close(self) -> None:
        if self._keeper:
            self._keeper.cancel()
            await asyncio.wait([self._keeper])
        if self._socket:
            await self._socket.close()

    async def ask(self, request: Json) -> Json:
        """Sends on the present socket. If that drops first, nobody knows whether the request was served."""
        id = next(self._ids)
        frame = msgpack.packb({**request, "id": id}, default=plain)
        answer: asyncio.Future[Json] = asyncio.get_running_loop().create_future()
        self._answers[id] = answer
        try:
            await self._socket.send(frame)
            message = await answer
        except ConnectionClosed:
            message = self._lost()
        finally:
            del self._answers[id]
        if message["type"] == "error":
            raise HogstepError(message["code"], message["message"])
        return message

    def _lost(self) -> Json:
        if self._refusal:
            return {"type": "error", "code": self._refusal.code, "message": self._refusal.message}
        return {"type": "error", "code": LOST, "message": "the connection dropped before the answer came"}

    async def _connect(self) -> asyncio.Task[None]:
        """Gives the task that reads the new socket, which ends when that closes."""
        try:
            self._socket = await websockets.connect(self._url, max_size=_MAX_MESSAGE_BYTES, compression=None)
        except (InvalidURI, ValueError) as error:
            raise HogstepError("bad_argument", f"that is no address of a server: {error}") from error
        except (OSError, EOFError, asyncio.TimeoutError, WebSocketException) as error:
            raise HogstepError(LOST, f"cannot connect to {self._url}: {error or 'no answer'}") from error
        self._refusal = None
        reader = asyncio.create_task(self._read())
        try:
            await self._greet(self.ask)
        except BaseException:
            await self._socket.close()
            await reader
            raise
        self.is_open = not reader.done()
        self._on_change()
        return reader

    async def _read(self) -> None:
        try:
            with contextlib.suppress(ConnectionClosed):
                async for frame in self._socket:
                    self._take(msgpack.unpackb(frame))
        finally:
            self.is_open = False
            for answer in self._answers.values():
                if not answer.done():
                    answer.set_result(self._lost())

    def _take(self, message: Json) -> None:
        if message["type"] == "goodbye" and not message["retry"]:
            self._refusal = HogstepError(message["code"], message["message"])
        self._on_message(message)
        answer = self._answers.get(message.get("id", 0)) if message["type"] in ("ok", "error") else None
        if answer and not answer.done():
            answer.set_result(message)

    async def _keep_open(self, reader: asyncio.Task[None]) -> None:
        try:
            while True:
                await reader
                if self._refusal:
                    raise self._refusal
                self._on_change()
                reader = await self._reconnect()
        except Exception as error:
            self.failure = error
        finally:
            self.failure = self.failure or HogstepError("closed", "the client has been closed")
            self._on_change()

    async def _reconnect(self) -> asyncio.Task[None]:
        clock = asyncio.get_running_loop().time
        deadline, pause = clock() + self._reconnect_seconds, _FIRST_PAUSE_SECONDS
        while True:
            # Pauses differ, so that a server's clients don't all come back at once.
            await asyncio.sleep(pause * random.uniform(0.5, 1))
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)
            try:
                return await self._connect()
            except HogstepError as error:
                if error.code not in PASSING or clock() >= deadline:
                    raise
