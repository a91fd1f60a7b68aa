"""The asyncio client. It follows matches by view, as docs/protocol.md describes, so it simulates nothing."""

import asyncio
import contextlib
from collections import defaultdict
from collections.abc import AsyncIterator, Callable
from typing import Any

from . import records
from .choices import Choice
from .connection import LOST, PASSING, Ask, Connection
from .errors import HogstepError
from .records import Json, read
from .room import Room, RoomEntry
from .stream import Land, Stream
from .view import Summary, View

_TOO_LATE = frozenset({LOST, "not_your_turn", "match_over", "too_early", "paused"})
_TRY_AGAIN = frozenset({"rate_limited", "timeout"})
_QUEUE_AGAIN = PASSING | {"called_off", "no_such_room", "bad_token"}
_RETRY_SECONDS = 0.5
_PAGE_SIZE = 500


class Client:
    """One player or spectator. Use it as `async with Client("http://localhost:8080") as client:`.

    When the connection drops or the server restarts, it comes back by itself for up to `reconnect_seconds`,
    and takes its place again. Requests wait meanwhile. A refusal raises a `HogstepError`.
    """

    def __init__(
        self,
        server: str,
        name: str | None = None,
        *,
        identity: str | None = None,
        token: str | None = None,
        bot: bool = True,
        reconnect_seconds: float = 120,
    ) -> None:
        """`identity` is a guest's lasting secret, as `identity_in` gives. `bot` says that a program plays."""
        self.name = name
        self.player: str | None = None
        """Its public id, as on the leaderboard."""
        self.room: Room | None = None
        self.member: int | None = None
        """Its own id in the room."""
        self.summary: Summary | None = None
        """How the room's match ended, once it has."""
        self.paused: str | None = None
        """Why the room stands still, if it does."""
        self._hello = {
            "protocol": 1,
            "follow": "view",
            "name": name,
            "token": token,
            "identity": identity,
            "bot": bot,
        }
        self._connection = Connection(server, self._greet, self._take, self._wake, reconnect_seconds)
        self._stream = Stream()
        self._listeners: defaultdict[str, list[Callable[[Json], object]]] = defaultdict(list)
        self._changed = asyncio.Event()
        self._resume_token: str | None = None
        self._seq = 0
        self._wants_ready = False
        self._queued = False
        self._open_move: int | None = None
        self._move_turn: int | None = None
        self._removal: HogstepError | None = None

    async def __aenter__(self) -> "Client":
        await self._connection.open()
        return self

    async def __aexit__(self, *_: object) -> None:
        try:
            # Otherwise the others would wait for it to come back.
            if self.room and self._connection.is_open:
                with contextlib.suppress(HogstepError):
                    await self.leave()
        finally:
            await self._connection.close()

    @property
    def view(self) -> View | None:
        """The match as it stands, once it has started."""
        return self._stream.view

    @property
    def land(self) -> Land | None:
        return self._stream.land

    @property
    def teams(self) -> list[int]:
        """The teams whose seats it holds."""
        return [seat.team for seat in self.room.seats if seat.member == self.member] if self.room else []

    async def request(self, kind: str, /, **fields: Any) -> Json:
        """Sends any request of the protocol, and gives its answer. `grace_ms` stands for `graceMs`."""
        await self.wait_for(lambda: self._connection.is_open)
        return await self._connection.ask(records.message(kind, **fields))

    def on(self, kind: str, listener: Callable[[Json], object]) -> None:
        """Calls a function with each message of a type, such as `chat`, `turn` or `viewChange`."""
        self._listeners[kind].append(listener)

    async def wait_for(self, condition: Callable[[], object]) -> None:
        """Tests a condition after each message until it holds. Raises if the connection is gone for good."""
        while not condition():
            if self._connection.failure:
                raise self._connection.failure
            await self._changed.wait()

    async def rooms(self) -> list[RoomEntry]:
        """All public rooms."""
        found: list[RoomEntry] = []
        while True:
            page = (await self.request("list", after=found[-1].id if found else None, limit=_PAGE_SIZE))[
                "rooms"
            ]
            found += [read(RoomEntry, entry) for entry in page]
            if len(page) < _PAGE_SIZE:
                return found

    async def create(self, settings: Json | None = None, **options: Any) -> Room:
        """Opens a room as its host. `settings` are those of docs/settings.md, and `options` the room's."""
        return read(Room, (await self.request("create", settings=settings, **options))["room"])

    async def join(self, room: str, password: str | None = None) -> Room:
        """Enters a room as a spectator, in any phase."""
        return read(Room, (await self.request("join", room=room, password=password))["room"])

    async def quick_match(self, map: str | None = None) -> Room:
        """Takes a seat in a room that waits for players, or opens one, and is ready."""
        room = read(Room, (await self.request("quickMatch", map=map))["room"])
        await self.ready()
        return room

    async def find_match(self, queue: str, party: str | None = None, party_size: int | None = None) -> Room:
        """Waits in a rated queue, and passes the ready check, until a match has begun. It needs an identity.

        It enters the queue again if the match is called off or the server restarts. Cancelling it leaves.
        """
        if self.room and self.summary:
            await self.leave()
        try:
            while True:
                try:
                    return await self._try_queue(queue=queue, party=party, party_size=party_size)
                except HogstepError as error:
                    if self._connection.failure or error.code not in _QUEUE_AGAIN:
                        raise
                await asyncio.sleep(_RETRY_SECONDS)
        except asyncio.CancelledError:
            if self._connection.is_open:
                with contextlib.suppress(HogstepError):
                    await (self.leave() if self.room else self.request("unqueue"))
            raise

    async def _try_queue(self, **fields: object) -> Room:
        await self.wait_for(lambda: self._connection.is_open)
        self._queued, self._removal = True, None
        await self.request("queue", **fields)
        await self.wait_for(lambda: self.room or not self._queued)
        if self.room:
            # If this fails, it is sent again after the reconnection, or the removal below says why.
            with contextlib.suppress(HogstepError):
                await self.ready()
            await self.wait_for(lambda: not self.room or self.room.phase in ("playing", "finished"))
        if not self.room:
            raise self._removal or HogstepError(LOST, "the connection dropped")
        return self.room

    async def sit(self, team: int | None = None) -> int:
        """Takes that team's seat, or the first open one, and gives its number."""
        return int((await self.request("sit", team=team))["team"])

    async def add_bot(self, bot: str, team: int | None = None) -> int:
        return int((await self.request("addBot", bot=bot, team=team))["team"])

    async def ready(self, ready: bool = True) -> None:
        self._wants_ready = ready and self.room is not None
        await self.request("ready" if ready else "unready")

    async def start(self) -> None:
        await self.request("start")

    async def chat(self, text: str) -> None:
        await self.request("chat", text=text)

    async def leave(self) -> None:
        await self.request("leave")
        self._forget_room(None)

    async def moves(self) -> AsyncIterator[View]:
        """Gives the view each time that one of its teams can `choose`, and ends with the match."""
        while await self._wait_in_match(
            lambda: self._open_move and self._connection.is_open and not self.paused
        ):
            self._move_turn, self._open_move = self._open_move, None
            view = self.view
            # A program that was busy for long may have missed the turn.
            if view and view.turn == self._move_turn and view.active:
                yield view
                self._move_turn = None

    async def views(self) -> AsyncIterator[View]:
        """Gives the newest view each time that it has changed, and ends with the match."""
        last: View | None = None

        def is_new() -> bool:
            return self.view is not last

        while await self._wait_in_match(is_new) or is_new():
            last = self.view
            if last:
                yield last

    async def choose(self, choice: Choice) -> bool:
        """Plays a choice. False if it came too late or was cut off; `moves` then asks again, if it still can.

        One that the rules don't allow raises with the code `illegal_choice`, and it is then still this move.
        """
        turn = self._move_turn
        while True:
            try:
                await self.request("choose", choice=choice, turn=turn)
                return True
            except HogstepError as error:
                if error.code in _TOO_LATE:
                    return False
                if error.code not in _TRY_AGAIN:
                    raise
            await asyncio.sleep(_RETRY_SECONDS)

    async def input(self, kind: str, /, **fields: Any) -> int:
        """Sends a raw input, as in `input("press", key="left")`. Gives the `seq` that `rejected` names."""
        await self.wait_for(lambda: self._connection.is_open)
        self._seq = seq = self._seq + 1
        await self.request("input", seq=seq, input=records.message(kind, **fields))
        return seq

    async def _wait_in_match(self, condition: Callable[[], object]) -> bool:
        """False once the match is over."""
        await self.wait_for(lambda: self.summary or not self.room or condition())
        if not self.room:
            raise self._removal or HogstepError("not_in_room", "the client is in no room")
        return not self.summary

    async def _greet(self, ask: Ask) -> None:
        self.paused = self._open_move = None
        self._queued = False
        welcome = await ask(records.message("hello", **self._hello))
        self.name, self.player = welcome["name"], welcome["player"]
        if not self.room:
            return
        try:
            await ask({"type": "resume", "room": self.room.id, "token": self._resume_token})
            if self._wants_ready and self.room and self.room.phase == "lobby":
                with contextlib.suppress(HogstepError):
                    await ask({"type": "ready"})
        except HogstepError as error:
            if error.code in PASSING:
                raise
            self._forget_room(error)

    def _forget_room(self, why: HogstepError | None) -> None:
        self.room = self.member = self.paused = self._open_move = None
        self._wants_ready, self._removal = False, why
        self._wake()

    def _take(self, message: Json) -> None:
        """All state changes here, in the order of the messages, and not where an answer is awaited."""
        kind = message["type"]
        if kind in ("ok", "matchFound") and "member" in message and "token" in message:
            self._queued = False
            if not self.room:
                self.summary, self._stream = None, Stream()
            self.member, self._resume_token, self._seq = message["member"], message["token"], message["seq"]
            self._take_room(message["room"])
        elif kind == "room":
            self._take_room(message["room"])
        elif kind in ("view", "viewChange"):
            self._stream.take(message)
            self._wants_ready = False
        elif kind == "yourMove":
            self._open_move = message["turn"]
        elif kind == "result":
            self.summary = read(Summary, message["summary"])
        elif kind == "paused":
            self.paused = message["reason"]
        elif kind == "unqueued":
            self._queued, self._removal = False, HogstepError(message["code"], message["message"])
        elif kind == "removed":
            self._forget_room(HogstepError(message["code"], message["message"]))
        for listener in self._listeners.get(kind, ()):
            # The loop reports what a listener raises, and the connection goes on.
            asyncio.get_running_loop().call_soon(listener, message)
        self._wake()

    def _take_room(self, room: Json) -> None:
        self.room = read(Room, room)
        if self.room.phase in ("preparing", "lobby"):
            self.summary, self._stream, self._open_move = None, Stream(), None

    def _wake(self) -> None:
        self._changed.set()
        self._changed = asyncio.Event()
