"""The Gymnasium environment, over real hogstep processes."""

import dataclasses
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env, data_equivalence

import hogstep
from hogstep import HogstepError, encoding
from hogstep.env import HogstepEnv, make_vector
from hogstep.process import find_command

ROOT = Path(__file__).parents[1]
SMALL = {"teams": [{"hogs": 2}, {"hogs": 2}], "scheme": {"initialHealth": 40, "suddenDeathRounds": 2}}


@pytest.fixture(scope="module")
def env():
    with HogstepEnv("Aqueduct", settings=SMALL) as shared:
        yield shared


def episode(env, seed, **options):
    """The steps of random play, each with the observation, reward, flags and info."""
    env.action_space.seed(seed)
    _, info = env.reset(seed=seed, options=options)
    steps = []
    while "summary" not in info:
        steps.append(env.step(env.action_space.sample(info["action_mask"])))
        info = steps[-1][-1]
        assert steps[-1][0] in env.observation_space
    return steps


def replayed(file):
    done = subprocess.run([*find_command(), "replay", file, "--json"], capture_output=True, check=True)
    return json.loads(done.stdout.splitlines()[-1])


@pytest.mark.filterwarnings("error")
def test_it_passes_gymnasiums_checks():
    with gymnasium.make("hogstep.env:Hogstep-v0", render_shape=(90, 160)) as made:
        check_env(made.unwrapped)


def test_a_seed_repeats_an_episode(env):
    first = episode(env, 1, opponent="level5")
    assert not data_equivalence(first, episode(env, 2, opponent="level5"))
    assert data_equivalence(first, episode(env, 1, opponent="level5"), exact=True)


def test_rewards_add_up_to_the_health_lost_and_the_result(env):
    steps = episode(env, 3)
    *_, terminated, truncated, info = steps[-1]
    own, other = env.view.clan_health
    result = {0: 1, 1: -1, -1: 0}[info["summary"].winner]
    assert (terminated, truncated, info["won"]) == (True, False, result == 1)
    assert sum(reward for _, reward, *_ in steps) == pytest.approx((own - other) / 100 + result)
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(hogstep.skip())


def test_the_mask_has_just_the_weapons_that_can_be_used(env):
    ammo = {"shotgun": {"count": 1}, "skip": {"count": 100}, "mine": {"count": 1, "delayRounds": 5}}
    _, info = env.reset(seed=1, options={"settings": {**SMALL, "ammo": ammo}})

    def weapons():
        return {encoding.VERBS[at] for at in np.flatnonzero(info["action_mask"][0])} - set(encoding.MOVES)

    assert weapons() == {"shotgun", "skip"}
    assert info["action_mask"][-1].tolist() == [1, 1, 1, 0, 0, 0, 0, 0, 0]
    assert np.array_equal(env.action_masks(), np.concatenate(info["action_mask"]))
    *_, info = env.step(hogstep.attack("shotgun", angle=0))
    assert (weapons(), info["illegal"]) == ({"shotgun"}, None)
    *_, info = env.step(hogstep.attack("shotgun", angle=0))
    assert weapons() == {"skip"}
    turn = env.view.turn
    *_, info = env.step(hogstep.attack("mine"))
    assert "held back" in info["illegal"] and env.view.turn == turn + 2


def test_a_choice_that_does_nothing_uses_up_the_turn(env):
    env.reset(seed=1)
    start = env.view.tick
    env.step(hogstep.wait(1))
    assert env.view.tick == start + 1
    for _ in range(50_000 // 250):
        env.step(hogstep.go([]))
    assert env.view.turn > 1


def test_the_weapon_tables_are_those_of_the_rules():
    code = """
        import { describeWeapon } from './dist/match/index.js';
        import { WEAPON_NAMES } from './dist/sim/names.js';
        const table = WEAPON_NAMES.slice(1).map((name) => [name, describeWeapon(name) ?? {}]);
        console.log(JSON.stringify(table));"""
    table = json.loads(subprocess.check_output(["node", "--input-type=module", "-e", code], cwd=ROOT.parent))
    assert tuple(name for name, _ in table) == encoding.WEAPONS
    assert {name for name, info in table if info.get("timed")} == encoding.TIMED
    assert {name for name, info in table if info.get("target")} == encoding.TARGETED
    assert {name for name, info in table if info.get("variants") == 2} == encoding.PLANES


def test_the_typed_view_has_every_field_that_is_sent(env):
    env.reset(seed=1)

    def compare(typed, plain):
        names = {field.name.replace("_", "") for field in dataclasses.fields(typed)}
        assert names == {key.lower() for key in plain if not key.startswith("_")}

    plain, view = env._stream._plain, env.view
    compare(view, plain)
    for name in ("land", "active", "display"):
        compare(getattr(view, name), plain[name])
    for name in ("teams", "hogs", "gears"):
        compare(getattr(view, name)[0], plain[name][0])
    compare(view.active.ammo[0], plain["active"]["ammo"][0])


def test_the_observed_land_is_a_grid_of_the_whole_one(env):
    before, _ = env.reset(seed=4, options={"settings": {"scheme": {"initialHealth": 1000}}})
    first = env.view
    assert np.array_equal(before["land"], env.land.grid())
    after, *_ = env.step(hogstep.attack("dynamite"))
    assert np.array_equal(after["land"], env.land.grid())
    assert after["land"].sum() < before["land"].sum()
    assert first.clan_health == (4000, 4000) != env.view.clan_health


def test_self_play_takes_turns_and_an_opponents_policy_plays_its_own(env):
    steps = episode(env, 5, opponent="self")
    movers = [0] + [info["team"] for *_, info in steps[:-1]]
    assert set(movers) == {0, 1}
    for mover, (_, reward, _, _, info) in zip(movers, steps, strict=True):
        assert reward == info["rewards"][mover] == -info["rewards"][1 - mover]

    asked = []
    steps = episode(env, 5, seat=1, opponent=lambda _, info: asked.append(info["team"]) or hogstep.skip())
    assert set(asked) == {0} and {info["team"] for *_, info in steps} == {1}


@pytest.mark.parametrize(
    "options",
    [
        {"map": None, "style": "Bounty"},
        {"map": ROOT.parent / "maps" / "Summit", "rules": 1},
        {"settings": {"teams": [{"hogs": 1}] * 3, "flags": ["placehog"], "maxTicks": 300_000}},
        {"opponent": ROOT.parent / "examples" / "bots" / "first.js"},
    ],
)
def test_any_match_is_played_to_a_replay_that_holds(env, options, tmp_path):
    summary = episode(env, 6, **options)[-1][-1]["summary"]
    env.save_replay(tmp_path / "one.hogreplay")
    result = replayed(tmp_path / "one.hogreplay")
    assert (result["stateHash"], result["rules"]) == (summary.state_hash, env.view.rules_version)
    assert summary.script_errors == () and summary.turns > 1


def test_a_match_that_stops_before_the_first_choice_is_truncated(env):
    observation, _ = env.reset(seed=1, options={"settings": {"maxTicks": 10}})
    assert observation in env.observation_space
    assert env.step(env.action_space.sample())[1:4] == (0, False, True)


def test_it_renders_and_keeps_replays(tmp_path):
    arguments = {"render_mode": "rgb_array", "render_shape": (120, 200), "replay_folder": tmp_path / "new"}
    with HogstepEnv("Aqueduct", settings=SMALL, **arguments) as env:
        env.reset(seed=1)
        first = env.render()
        info = {}
        while "summary" not in info:
            *_, info = env.step(hogstep.attack("bazooka", angle=2048))
        assert (first.shape, first.dtype) == ((120, 200, 3), np.uint8)
        assert len(np.unique(first.reshape(-1, 3), axis=0)) > 100
        assert not np.array_equal(first, env.render())
    assert list((tmp_path / "new").iterdir()) == [info["replay"]]


def test_a_vector_plays_the_episodes_of_single_environments(env):
    expected = [episode(env, seed) for seed in (7, 8)]
    envs = make_vector(2, map="Aqueduct", settings=SMALL)
    spaces = [gymnasium.spaces.MultiDiscrete(env.action_space.nvec, seed=seed) for seed in (7, 8)]
    _, infos = envs.reset(seed=7)
    for steps in zip(*expected, strict=False):
        actions = [space.sample(mask) for space, mask in zip(spaces, infos["action_mask"], strict=True)]
        observations, rewards, *_, infos = envs.step(np.array(actions))
        assert rewards.tolist() == [reward for _, reward, *_ in steps]
        assert np.array_equal(observations["state"], [observation["state"] for observation, *_ in steps])
    for _ in range(max(map(len, expected))):
        envs.step(envs.action_space.sample())
    envs.close()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"map": "Atlantis"}, 'no map called "Atlantis"'),
        ({"style": "Nothing"}, "Nothing.lua"),
        ({"opponent": "level9"}, "level9"),
        ({"opponent": ["idle", "idle"]}, "2 opponents for 1"),
        ({"seat": 2}, "no seat 2"),
        ({"settings": {"mines": 3}}, "mines"),
        ({"rules": 99}, "99"),
    ],
)
def test_a_bad_reset_says_why_and_leaves_the_episode(env, options, words):
    env.reset(seed=1)
    with pytest.raises(HogstepError, match=words):
        env.reset(options=options)
    env.step(hogstep.skip())
    assert env.view.turn == 3


def test_a_bad_action_says_why_and_changes_nothing(env):
    env.reset(seed=1)
    for action in (3, [0] * 5, [0.5] * 6, [-1] * 6, [999] * 6):
        with pytest.raises(ValueError, match="an action is"):
            env.step(action)
    with pytest.raises(HogstepError, match="power"):
        env.step(hogstep.attack("bazooka", power=2))
    env.step(hogstep.skip())
    assert env.view.turn == 3


def test_a_process_that_is_missing_or_dies_is_reported(env, monkeypatch, tmp_path):
    env.reset(seed=1)
    os.kill(env._process.pid, signal.SIGKILL)
    with pytest.raises(HogstepError, match="ended with status"):
        env.step(hogstep.skip())
    env.reset(seed=1)
    monkeypatch.setenv("HOGSTEP_COMMAND", str(tmp_path / "nothing"))
    with pytest.raises(HogstepError, match="set HOGSTEP_COMMAND"):
        HogstepEnv().reset()


def test_pip_installs_it_and_it_finds_its_hogstep(tmp_path):
    install = ["install", "--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--target", tmp_path]
    subprocess.run([sys.executable, "-m", "pip", *install, ROOT], check=True)
    code = "import hogstep.process as process; print(process.__file__, process.find_command()[1])"
    found = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
    assert found == [str(tmp_path / "hogstep" / "process.py"), str(ROOT.parent / "bin" / "hogstep.js")]
    assert (tmp_path / "hogstep" / "py.typed").exists()


def test_the_example_learns():
    flags = ["--steps", "600", "--episodes", "6", "--environments", "1"]
    variables = {**os.environ, "PYTHONPATH": str(ROOT), "OPENBLAS_NUM_THREADS": "1"}
    output = subprocess.check_output([sys.executable, ROOT / "examples" / "learn.py", *flags], env=variables)
    results = json.loads(output.splitlines()[-1])
    assert results["learnt"]["return"] > results["random"]["return"] + 1
