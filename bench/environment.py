"""The Python half of environment.js. It prints the median speed of some rounds for each way to play."""

import json
import os
import statistics
import sys
import time
from pathlib import Path

import numpy as np

from hogstep.encoding import VERBS
from hogstep.env import HogstepEnv

WARM_UP_STEPS = 4000
STEPS = 1000
LOBS = [VERBS.index("bazooka"), VERBS.index("grenade")]
random = np.random.default_rng(0)


def cpu_seconds(env):
    """Of both processes, with all their threads."""
    fields = Path(f"/proc/{env._process.pid}/stat").read_text().rpartition(")")[2].split()
    return time.process_time() + (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def speed(env, verbs, steps):
    """Actions are drawn beforehand, since Gymnasium's masked `sample` is the learner's cost and not ours."""
    actions = random.integers(env.action_space.nvec, size=(steps, len(env.action_space.nvec)))
    actions[:, -1] = 0
    before = cpu_seconds(env)
    _, info = env.reset()
    for action, lot in zip(actions, random.random(steps), strict=True):
        allowed = verbs or info["action_mask"][0].nonzero()[0]
        action[0] = allowed[int(lot * len(allowed))]
        *_, terminated, truncated, info = env.step(action)
        if terminated or truncated:
            _, info = env.reset()
    return steps / (cpu_seconds(env) - before)


speeds = {}
with HogstepEnv("Aqueduct") as on_map, HogstepEnv() as generated:
    for where, env in (("a map", on_map), ("generated land", generated)):
        env.reset(seed=0)
        speed(env, None, WARM_UP_STEPS)
        for what, verbs in (("lobs", LOBS), ("any action", None)):
            rounds = [speed(env, verbs, STEPS) for _ in range(int(sys.argv[1]))]
            speeds[f"{what}, {where}"] = statistics.median(rounds)
print(json.dumps(speeds))
