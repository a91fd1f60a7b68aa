"""Learns to aim a bazooka in the wind, with numpy alone and no knowledge of ballistics.

An actor proposes shots at each enemy, from a Gaussian whose mean is linear in the enemy's place and the wind,
and a critic picks the one for which it expects the most reward. Both start out knowing nothing, and are
fitted by least squares after each round. The result is measured on seeds that it has never seen, against
random play and against itself before it learnt.
"""

import argparse
import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hogstep.encoding import ACTION_PARTS, VERBS
from hogstep.env import HogstepEnv, make_vector

Array = NDArray[Any]
Observation = Mapping[str, Array]

ROUNDS = 10
SHOTS_PER_ENEMY = 8
ACTOR_FEATURES, CRITIC_FEATURES, CRITIC_UNITS = 6, 14, 200
WIND = 6
"""Its place in the observation's `state`."""
REWARD_LIMIT = 0.5
"""A lucky drowning counts as no more than a direct hit."""
NARROWING = 0.75
"""Some rewarded shots hit another enemy by luck, and would keep the actor from ever settling."""
FIRST_TEST_SEED = 1_000_000


def land_ahead(observation: Observation, across: Array, up: Array) -> Array:
    """For each direction, whether the cells of land that lie 1, 2, 3 and 5 steps that way are solid."""
    land, steps = np.pad(observation["land"], 6), np.array([1, 2, 3, 5]) / np.hypot(across, up)[:, None]
    rows, columns = observation["state"][[1, 0]].clip(0, 1) * observation["land"].shape + 6
    return np.asarray(
        land[(rows - up[:, None] * steps).astype(int), (columns + across[:, None] * steps).astype(int)]
    )


def shot(across: float, up: float) -> Array:
    """The action that fires the bazooka with this velocity, of which 1 is full power."""
    angle = round(np.arctan2(abs(across), up) / np.pi * (ACTION_PARTS["angle"] - 1))
    power = min(np.hypot(across, up), 0.999) * ACTION_PARTS["power"]
    return np.array([VERBS.index("bazooka"), across < 0, angle, power, 0, 0], np.int64)


def least_squares(rows: Array, targets: Array, weights: Array, ridge: float) -> Array:
    weighted = rows.T * weights / weights.sum()
    return np.linalg.solve(weighted @ rows + ridge * np.eye(rows.shape[1]), weighted @ targets)


class Policy:
    def __init__(self, random: np.random.Generator) -> None:
        self.random = random
        self.aim, self.spread = np.zeros((ACTOR_FEATURES, 2)), np.eye(2) / 2
        # The critic's hidden layer is random and stays so, which leaves a linear fit.
        self.hidden = random.normal(0, 0.5, (CRITIC_FEATURES, CRITIC_UNITS))
        self.worth = np.zeros(CRITIC_UNITS)

    def choose(self, observation: Observation) -> tuple[Array, tuple[Array, Array, Array]]:
        """A shot, and what `fit` needs to know of it. Features are mirrored to put each enemy right."""
        enemies, friends = observation["enemies"], observation["friends"]
        places = np.tile(enemies[: max(int(enemies[:, 0].sum()), 1), 1:3], (SHOTS_PER_ENEMY, 1))
        side, far, down = np.where(places[:, 0] < 0, -1, 1), abs(places[:, 0]), places[:, 1]
        wind, one = observation["state"][WIND] * side, np.ones_like(far)
        aims = np.stack([one, far, np.sqrt(far), down, wind, wind * np.sqrt(far)], axis=1)
        velocities = aims @ self.aim + self.random.normal(size=(len(aims), 2)) @ self.spread.T
        gaps = np.linalg.norm(places[:, None] - friends[:, 1:3], axis=2) + 1 - friends[:, 0]
        crowding = np.exp(-10 * np.stack([gaps.min(axis=1), np.hypot(far, down)], axis=1))
        ahead = land_ahead(observation, velocities[:, 0] * side, velocities[:, 1])
        units = np.maximum(np.hstack([aims, 3 * velocities, 2 * crowding, ahead]) @ self.hidden, 0)
        best = (units @ self.worth).argmax()
        forward, up = velocities[best]
        return shot(forward * side[best], up), (aims[best], velocities[best], units[best])

    def play(self, observation: Observation) -> Array:
        """Outside training there is nothing to gain from a shot that the critic expects to do harm."""
        action, (*_, units) = self.choose(observation)
        if units @ self.worth < 0:
            action[0] = VERBS.index("skip")
        return action

    def fit(self, shots: Sequence[tuple[Array, ...]], recent: int) -> None:
        """The critic learns from all shots. The actor imitates the recent ones that were rewarded."""
        aims, velocities, units, rewards = map(np.array, zip(*shots, strict=True))
        rewards = rewards.clip(-REWARD_LIMIT, REWARD_LIMIT)
        self.worth = least_squares(units, rewards, np.ones_like(rewards), 0.02)
        gains = np.maximum(rewards, 0) ** 2 * (np.arange(len(shots)) >= len(shots) - recent)
        if np.count_nonzero(gains) > ACTOR_FEATURES:
            self.aim = least_squares(aims, velocities, gains, 1e-4)
            # What is left unexplained says how widely to explore next.
            self.spread = NARROWING * np.linalg.cholesky(
                np.cov((velocities - aims @ self.aim).T, aweights=gains)
            )


def train(map: str | None, steps: int, count: int | None, random: np.random.Generator) -> Policy:
    policy, envs = Policy(random), make_vector(count, map=map)
    observations, _ = envs.reset(seed=int(random.integers(FIRST_TEST_SEED // 2)))
    ended = np.zeros(envs.num_envs, bool)
    shots: list[tuple[Array, ...]] = []
    for done in range(1, ROUNDS + 1):
        before = len(shots)
        for _ in range(steps // ROUNDS // envs.num_envs):
            each = ({name: batch[at] for name, batch in observations.items()} for at in range(envs.num_envs))
            actions, notes = zip(*(policy.choose(observation) for observation in each), strict=True)
            observations, rewards, terminated, truncated, _ = envs.step(np.array(actions))
            # The step after an episode's end only resets it.
            shots += [(*notes[at], rewards[at]) for at in np.flatnonzero(~ended)]
            ended = terminated | truncated
        policy.fit(shots, recent=2 * steps // ROUNDS)
        gains = np.array([reward for *_, reward in shots[before:]])
        print(
            f"round {done}: {np.mean(gains > 0):.0%} of shots gain, {gains.mean():+.3f} on average",
            flush=True,
        )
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
    parser.add_argument("--map", help="by default, land is generated from each seed")
    parser.add_argument("--steps", type=int, default=10_000, help="to train for")
    parser.add_argument("--episodes", type=int, default=50, help="to measure each player in")
    parser.add_argument("--environments", type=int, help="side by side; by default one for each core")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    random = np.random.default_rng(arguments.seed)
    policy = train(arguments.map, arguments.steps, arguments.environments, random)
    untrained = Policy(random)
    seeds = range(FIRST_TEST_SEED, FIRST_TEST_SEED + arguments.episodes)
    with HogstepEnv(arguments.map) as env:
        env.action_space.seed(arguments.seed)
        players: dict[str, Callable[[Any, Any], Any]] = {
            "random": lambda _, mask: env.action_space.sample(mask),
            "untrained": lambda observation, _: untrained.play(observation),
            "learnt": lambda observation, _: policy.play(observation),
        }
        print(json.dumps({name: measure(env, act, seeds) for name, act in players.items()}))


if __name__ == "__main__":
    main()
