"""The client against a real server. It needs no Gymnasium, so it also runs on Debian's own Python."""

import asyncio
import functools
import os
import socket
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import hogstep
from hogstep import Client, HogstepError, encoding
from hogstep.connection import socket_url

ROOT = Path(__file__).parents[1]

SETTINGS = {
    "map": "Aqueduct",
    "seed": "python",
    "teams": [{"hogs": 1}, {"hogs": 1}],
    # No turn runs out, however slow the machine is.
    "scheme": {"turnTicks": 9_999_000, "mines": 0, "barrels": 0, "crateEveryTurns": 0, "initialHealth": 60},
}
INTO_THE_GROUND = hogstep.attack("shotgun", angle=2048)


def in_loop(test):
    @functools.wraps(test)
    def run(**fixtures):
        asyncio.run(asyncio.wait_for(test(**fixtures), 240))

    return run


async def refusal(request):
    with pytest.raises(HogstepError) as caught:
        await request
    return caught.value.code


async def duel(host, guest):
    room = await host.create(SETTINGS, name="Duel", grace_ms=600_000)
    await guest.join(room.id)
    for client in (host, guest):
        await client.sit()
        await client.ready()
    await host.start()
    return room


async def always(client, choice):
    async for _ in client.moves():
        await client.choose(choice)


@in_loop
async def test_two_clients_play_a_match_that_a_spectator_follows(server):
    async with Client(server.url, "Ann") as ann, Client(server.url, "Bo") as bo, Client(server.url) as fan:
        room = await duel(ann, bo)
        assert [(entry.name, entry.open_seats) for entry in await fan.rooms() if entry.id == room.id] == [
            ("Duel", 0)
        ]
        await fan.join(room.id)
        said, turns = [], []
        fan.on("chat", said.append)
        fan.on("turn", turns.append)
        await ann.chat("Hello")
        await fan.wait_for(lambda: fan.view and fan.view.active)
        first, land = fan.view, fan.land.pixels.copy()
        hog = first.active.hog
        assert (ann.teams, bo.teams, fan.teams) == ([0], [1], [])
        assert [member.name for member in fan.room.members][:2] == ["Ann", "Bo"]
        assert (fan.room.members[0].id, fan.room.members[0].player) == (ann.member, ann.player)
        assert isinstance(ann.member, int)
        assert (hog.health, hog.team, first.active.ammo) == (60, 0, ())
        assert land.shape == (first.land.height, first.land.width)
        assert not fan.land.is_solid(hog.x, hog.y) and not fan.land.is_solid(-1, -1)
        assert land[int(hog.y) + hog.radius, int(hog.x) - hog.radius : int(hog.x) + hog.radius].any()

        async def watch():
            return [view.tick async for view in fan.views()]

        *_, ticks = await asyncio.gather(always(ann, INTO_THE_GROUND), always(bo, hogstep.skip()), watch())
        assert (ann.summary.status, ann.summary.winner) == ("finished", 1)
        assert ann.summary == bo.summary == fan.summary
        assert ticks == sorted(ticks) and ticks[-1] == fan.summary.ticks
        assert [hog.team for hog in fan.view.hogs] == [1]
        assert [hog.health for hog in first.hogs] == [60, 60]
        assert np.count_nonzero(fan.land.pixels) < np.count_nonzero(land)
        assert np.array_equal(fan.land.pixels, ann.land.pixels)
        assert [(line["name"], line["text"]) for line in said] == [("Ann", "Hello")]
        assert turns[0]["result"]["weapons"] == ["shotgun"]

        await ann.request("rematch")
        assert (ann.room.phase, ann.summary, ann.view) == ("lobby", None, None)


@in_loop
async def test_a_match_goes_on_through_a_killed_server(server):
    async with Client(server.url, "Ann") as ann, Client(server.url, "Bo") as bo:
        await duel(ann, bo)
        skipping = asyncio.create_task(always(bo, hogstep.skip()))
        views, before = [], None
        ann.on("view", views.append)
        async for view in ann.moves():
            if view.active.shots_fired and before is None:
                before = (view.turn, view.hogs, ann.land.pixels.copy())
                views.clear()
                server.kill()
                # This choice meets a dead socket, or waits for the new server.
                await asyncio.gather(ann.choose(hogstep.wait(1)), asyncio.to_thread(server.start))
                await ann.wait_for(lambda: views)
                assert (ann.view.turn, ann.view.active.shots_fired) == (before[0], 1)
                assert [(hog.x, hog.y) for hog in ann.view.hogs] == [(hog.x, hog.y) for hog in before[1]]
                assert np.array_equal(ann.land.pixels, before[2])
            elif before or view.turn == 1:
                await ann.choose(INTO_THE_GROUND)
            else:
                await ann.choose(hogstep.attack("shotgun", angle=0))
        await skipping
        assert before and len({message["matchId"] for message in views}) == 1
        assert ann.summary == bo.summary and ann.summary.winner == 1


@in_loop
async def test_a_queue_is_entered_again_after_a_restart_and_gives_a_rated_match(server, tmp_path):
    def player(name):
        return Client(server.url, name, identity=hogstep.identity_in(tmp_path / name))

    async def poll(client, kind, **fields):
        """For what no message announces. The pause keeps within the rate limit."""
        await asyncio.sleep(0.2)
        return await client.request(kind, **fields)

    async def waiting(client):
        return next(
            each["waiting"] for each in (await poll(client, "queues"))["queues"] if each["name"] == "bots"
        )

    async with player("Ann") as ann, Client(server.url) as nobody:
        assert await refusal(nobody.find_match("bots")) == "no_identity"
        assert await refusal(ann.find_match("chess")) == "no_such_queue"
        for ending in ("cancel", "restart"):
            search = asyncio.create_task(ann.find_match("bots"))
            while not await waiting(ann):
                pass
            if ending == "cancel":
                search.cancel()
                await asyncio.wait([search])
                assert not await waiting(ann)
        server.kill()
        await asyncio.to_thread(server.start)
        async with player("Bo") as bo:
            room, _ = await asyncio.gather(search, bo.find_match("bots"))
            assert (room.queue, sorted(room.players)) == ("bots", ["Ann", "Bo"])
            await bo.input("forfeit")
            await always(ann, hogstep.skip())
            assert ann.summary.winner == room.seats[ann.teams[0]].clan
    async with player("Ann") as again:
        assert again.player == ann.player
        while not (changes := (await poll(again, "ratingChanges", match=room.match_id))["changes"]):
            pass
        assert [each["after"] > each["before"] for each in changes if each["id"] == ann.player] == [True]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_identity_is_read_as_editors_save_it_and_is_never_replaced(tmp_path, encoding):
    file = tmp_path / "ann.key"
    secret = hogstep.identity_in(file)
    assert file.stat().st_mode & 0o077 == 0
    file.write_text(f" {secret}\r\n\r\n", encoding)
    assert hogstep.identity_in(file) == secret
    file.write_text("My diary", encoding)
    with pytest.raises(HogstepError, match="is no identity"):
        hogstep.identity_in(file)
    assert file.read_text(encoding) == "My diary"


@in_loop
async def test_refusals_name_their_cause_and_leave_the_move_open(server):
    async with Client(server.url, "Ann") as ann, Client(server.url, "Bo") as bo:
        assert await refusal(ann.join("nowhere")) == "no_such_room"
        assert await refusal(anext(ann.moves())) == "not_in_room"
        await duel(ann, bo)
        view = await anext(ann.moves())
        assert await refusal(ann.choose(hogstep.attack("piano"))) == "illegal_choice"
        assert await refusal(ann.choose({"type": "dance"})) == "bad_message"
        assert await bo.choose(hogstep.skip()) is False

        await ann.input("weapon", weapon="grenade")
        await ann.wait_for(lambda: ann.view.active.hog.weapon == "grenade")
        observation = encoding.observe(view, 0, ann.land.grid())
        assert observation["enemies"][:, 0].sum() == 1 and observation["land"].any()
        action = np.array([encoding.VERBS.index("bazooka"), 0, 64, 99, 0, 0])
        assert await ann.choose(encoding.choice_of(action, view) | {"power": np.float32(0.5)})

        await ann.request("kick", member=bo.member)
        assert await refusal(always(bo, hogstep.skip())) == "kicked"
    assert await refusal(ann.rooms()) == "closed"


@in_loop
async def test_the_example_plays_a_quick_match(server):
    source = ROOT / "examples" / "play.py"
    assert len(source.read_text().splitlines()) <= 20
    assert source.read_text() in (ROOT.parent / "docs" / "python.md").read_text()
    async with Client(server.url, "Bo") as bo:
        await bo.quick_match()
        example = await asyncio.create_subprocess_exec(
            sys.executable,
            source,
            server.url,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": str(ROOT)},
        )
        turns = []
        bo.on("turn", turns.append)
        async for _ in bo.moves():
            if any(turn["result"]["weapons"] == ["shotgun"] for turn in turns):
                await bo.input("forfeit")
            else:
                await bo.choose(hogstep.skip())
        assert (await example.communicate())[0].decode() == f"{bo.summary}\n"


@in_loop
async def test_a_server_that_stays_away_is_given_up(server):
    async with Client(server.url, reconnect_seconds=0) as client:
        server.kill()
        assert await refusal(client.wait_for(lambda: False)) == "connection_lost"
    server.start()


@in_loop
async def test_a_wrong_address_fails_at_once():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert await refusal(Client(f"127.0.0.1:{deaf.getsockname()[1]}").__aenter__()) == "connection_lost"
    assert await refusal(Client("ftp://127.0.0.1").__aenter__()) == "bad_argument"


@pytest.mark.parametrize(
    ("given", "url"),
    [
        ("localhost:8080", "ws://localhost:8080/ws"),
        ("http://localhost:8080/#room", "ws://localhost:8080/ws"),
        ("https://example.org/game/", "wss://example.org/game/ws"),
        ("wss://example.org/ws", "wss://example.org/ws"),
    ],
)
def test_the_socket_is_found_from_any_address(given, url):
    assert socket_url(given) == url


def test_only_the_environment_imports_gymnasium():
    code = "import sys, hogstep, hogstep.encoding; sys.exit('gymnasium' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)
