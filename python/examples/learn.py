"""Learns which weapon to use on which enemy, with numpy alone and no knowledge of the weapons.

For each weapon, a linear model predicts the reward from a few features of an enemy, such as how near it is
and whether land is in the way. In training the player tries what might be best, given how unsure each model
still is: this is the contextual bandit LinUCB. It is then measured on land that it has never seen, against
random play and against doing nothing.
"""

import argparse
import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

import hogstep
from hogstep.encoding import ACTION_PARTS, MOVES, VERBS
from hogstep.env import HogstepEnv, make_vector

Array = NDArray[Any]
Observation = Mapping[str, Array]

LAND_SHAPE = (96, 192)
FEATURES = 9
OPTIMISM = 0.4
REWARD_LIMIT = 1.0
DAWDLING_COST = 0.1
"""For a step that neither gains anything nor ends the turn, which a player could repeat for ever."""
TURN = 10
"""Its place in the observation's `state`."""
TRAINING = {"maxTicks": 800_000}
"""Episodes stop short of sudden death, whose drownings would be credited to whatever weapon came before."""
FIRST_TEST_SEED = 1_000_000


def land_between(observation: Observation, starts: Array, ends: Array) -> Array:
    """For lines between places relative to the hog, about how many hundred pixels of each are in land."""
    land, own, size = observation["land"], observation["state"][:2], observation["state"][2:4]
    points = starts + np.linspace(0.03, 0.97, 40)[:, None, None] * (ends - starts)
    last = np.array(land.shape[::-1]) - 1
    cells = ((own + points / size) * (last + 1)).astype(int).clip(0, last)
    return np.asarray(land[cells[..., 1], cells[..., 0]].mean(axis=0) * np.hypot(*(ends - starts).T) * 10)


def features(observation: Observation) -> Array:
    """A row for each enemy, of numbers from 0 to 1."""
    enemies, friends = observation["enemies"], observation["friends"]
    places = enemies[: max(int(enemies[:, 0].sum()), 1), 1:3]
    distance = np.hypot(*places.T)
    cover = land_between(observation, 0 * places, places)
    roof = land_between(observation, places - [0, 1], places)
    to_friend = (np.linalg.norm(places[:, None] - friends[:, 1:3], axis=2) + 1 - friends[:, 0]).min(axis=1)
    in_sight, near = cover == 0, np.exp(-3 * distance)
    nearness = [near, in_sight * near, distance < 0.05, np.exp(-15 * to_friend)]
    return np.stack(
        [np.ones_like(near), in_sight, np.exp(-cover), roof == 0, np.exp(-roof), *nearness], axis=1
    )


class Policy:
    """A ridge regression for each verb, kept as its weights and the inverse of its normal matrix."""

    def __init__(self) -> None:
        self.weights = np.zeros((len(VERBS), FEATURES))
        self.doubt = np.tile(np.eye(FEATURES), (len(VERBS), 1, 1))

    def choose(
        self, observation: Observation, mask: Sequence[Array], optimism: float = 0
    ) -> tuple[Array, Array]:
        """The best weapon and enemy as an action, and that enemy's features."""
        rows = features(observation)
        bonus = np.sqrt(((rows @ self.doubt) * rows).sum(axis=2))
        worth = self.weights @ rows.T + optimism * bonus
        worth[: len(MOVES)] = worth[mask[0] == 0] = -np.inf
        verb, enemy = np.unravel_index(worth.argmax(), worth.shape)
        left = observation["enemies"][enemy, 1] < 0
        upwards, full_power, three_seconds = ACTION_PARTS["angle"] // 4, ACTION_PARTS["power"] - 1, 2
        return np.array([verb, left, upwards, full_power, three_seconds, enemy + 1]), rows[enemy]

    def learn(self, verb: int, row: Array, reward: float) -> None:
        """One step of recursive least squares."""
        spread = self.doubt[verb] @ row
        gain = spread / (1 + row @ spread)
        self.weights[verb] += gain * (np.clip(reward, -REWARD_LIMIT, REWARD_LIMIT) - self.weights[verb] @ row)
        self.doubt[verb] -= np.outer(gain, spread)


def train(steps: int, count: int | None, seed: int) -> Policy:
    policy, envs = Policy(), make_vector(count, settings=TRAINING, land_shape=LAND_SHAPE)
    observations, infos = envs.reset(seed=seed)
    ended = np.zeros(envs.num_envs, bool)
    recent: list[float] = []
    for step in range(envs.num_envs, steps + 1, envs.num_envs):
        chosen = [
            policy.choose({name: batch[at] for name, batch in observations.items()}, mask, OPTIMISM)
            for at, mask in enumerate(infos["action_mask"])
        ]
        turns = observations["state"][:, TURN]
        observations, rewards, terminated, truncated, infos = envs.step([action for action, _ in chosen])
        dawdled = (observations["state"][:, TURN] == turns) & (rewards == 0)
        # The step after an episode's end only resets it.
        for at in np.flatnonzero(~ended):
            action, row = chosen[at]
            policy.learn(action[0], row, rewards[at] - DAWDLING_COST * dawdled[at])
            recent.append(rewards[at])
        ended = terminated | truncated
        if len(recent) >= steps // 10:
            print(f"step {step}: {np.mean(recent):+.3f} a step", flush=True)
            recent.clear()
    envs.close()
    return policy


def measure(env: HogstepEnv, act: Callable[[Any, Any], Any], seeds: Sequence[int]) -> dict[str, float]:
    returns, wins = np.zeros(len(seeds)), 0
    for at, seed in enumerate(seeds):
        observation, info = env.reset(seed=seed)
        while "summary" not in info:
            observation, reward, _, _, info = env.step(act(observation, info["action_mask"]))
            returns[at] += reward
        wins += info["won"]
    error = returns.std() / len(seeds) ** 0.5
    return {
        "return": round(returns.mean(), 2),
        "standardError": round(error, 2),
        "wins": round(wins / len(seeds), 2),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=5000, help="to train for")
    parser.add_argument("--episodes", type=int, default=50, help="to measure each player in")
    parser.add_argument("--environments", type=int, help="side by side; by default one for each core")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    policy = train(arguments.steps, arguments.environments, arguments.seed)
    seeds = range(FIRST_TEST_SEED, FIRST_TEST_SEED + arguments.episodes)
    with HogstepEnv(land_shape=LAND_SHAPE) as env:
        env.action_space.seed(arguments.seed)
        players: dict[str, Callable[[Any, Any], Any]] = {
            "random": lambda _, mask: env.action_space.sample(mask),
            "skipping": lambda *_: hogstep.skip(),
            "learnt": lambda observation, mask: policy.choose(observation, mask)[0],
        }
        print(json.dumps({name: measure(env, act, seeds) for name, act in players.items()}))


if __name__ == "__main__":
    main()
