"""hogstep as a Gymnasium environment, in which a step is a choice. Importing it registers `Hogstep-v0`."""

import base64
import functools
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from numpy.typing import ArrayLike, NDArray

from . import encoding
from .choices import Choice
from .encoding import Observation
from .errors import HogstepError
from .process import Process
from .records import Json, message, read
from .stream import Land, Stream
from .view import Summary, View

Action = ArrayLike | Choice
Info = dict[str, Any]
Policy = Callable[[Observation, Info], Action]
Opponent = str | Sequence[str] | Policy
Place = str | os.PathLike[str]

_HEALTH_PER_REWARD = 100
_OPTIONS = ("map", "style", "opponent", "seat", "settings", "rules")


def _script_path(style: Place) -> str:
    text = os.fspath(style)
    return text if text.lower().endswith(".lua") else f"Scripts/Multiplayer/{text.replace(' ', '_')}.lua"


class HogstepEnv(gymnasium.Env[Observation, Action]):
    """Plays matches in a hogstep process of its own. docs/python.md describes the arguments and the spaces.

    A step plays one choice, and all that follows until the learner can choose again. Its reward is the health
    that the other clans lost meanwhile, less what the own clan lost, in hundreds; a win adds 1 and a loss -1.
    """

    metadata = {"render_modes": ["rgb_array"], "render_fps": 2}  # noqa: RUF012

    def __init__(
        self,
        map: Place | None = None,
        style: Place | Sequence[Place] = (),
        opponent: Opponent = "idle",
        *,
        seat: int = 0,
        settings: Json | None = None,
        rules: int | None = None,
        data: Place | Sequence[Place] = (),
        bot_seconds: float | None = None,
        replay_folder: Place | None = None,
        land_shape: tuple[int, int] = (32, 64),
        render_mode: str | None = None,
        render_shape: tuple[int, int] = (540, 960),
    ) -> None:
        if render_mode not in (None, "rgb_array"):
            raise ValueError(f"the only render mode is 'rgb_array', not {render_mode!r}")
        self.render_mode = render_mode
        self.action_space = spaces.MultiDiscrete(list(encoding.ACTION_PARTS.values()))
        boxes = {
            name: spaces.Box(-encoding.LIMIT, encoding.LIMIT, shape)
            for name, shape in encoding.SHAPES.items()
        }
        self.observation_space = spaces.Dict({**boxes, "land": spaces.MultiBinary(land_shape)})
        self._defaults = dict(zip(_OPTIONS, (map, style, opponent, seat, settings, rules), strict=True))
        self._flags = [f"--data={os.fspath(folder)}" for folder in _listed(data)]
        self._flags += [] if bot_seconds is None else [f"--bot-seconds={bot_seconds}"]
        self._replay_folder = None if replay_folder is None else Path(replay_folder).absolute()
        self._land_shape = land_shape
        self._render_shape = render_shape
        self._process: Process | None = None
        self._stream = Stream()
        self._running = False

    @property
    def view(self) -> View:
        """The match as the last `reset` or `step` left it."""
        if (view := self._stream.view) is None:
            raise gymnasium.error.ResetNeeded("there is no episode yet: call reset first")
        return view

    @property
    def land(self) -> Land:
        """Every pixel of the land as it is now. It is fetched on demand, so steps don't pay for it."""
        self._stream.take(self._ask({"type": "land"}))
        assert self._stream.land
        return self._stream.land

    def reset(self, *, seed: int | None = None, options: Json | None = None) -> tuple[Observation, Info]:
        """`options` replace the map, style, opponent, seat, settings or rules for this episode."""
        if unknown := set(options or ()) - set(_OPTIONS):
            raise ValueError(f"the options are {', '.join(_OPTIONS)}, not {', '.join(sorted(unknown))}")
        super().reset(seed=seed)
        chosen: dict[str, Any] = {**self._defaults, **(options or {})}
        opponent = chosen["opponent"]
        names = ["self"] if callable(opponent) else _listed(opponent)
        settings = {"seed": str(self.np_random.integers(2**63) if seed is None else seed)}
        settings |= chosen["settings"] or {}
        request = message(
            "reset",
            map=chosen["map"] and os.fspath(chosen["map"]),
            scripts=[_script_path(style) for style in _listed(chosen["style"])],
            settings=settings,
            rules=chosen["rules"],
            seat=chosen["seat"],
            opponents=[None if name == "self" else os.fspath(name) for name in names],
            grid={"rows": self._land_shape[0], "columns": self._land_shape[1]},
        )
        self._process = self._process or Process(self._flags)
        answer = self._ask(request)
        self._seed = settings["seed"]
        self._policy: Policy | None = opponent if callable(opponent) else None
        self._own_team: int = answer["ownTeam"]
        self._team = self._own_team
        self._take(answer)
        self._running = True
        return self._observe(), self._info()

    def step(self, action: Action) -> tuple[Observation, float, bool, bool, Info]:
        """`action` is from the action space, or is any choice, such as `hogstep.attack(...)` makes."""
        if not self._running:
            raise gymnasium.error.ResetNeeded("no episode is under way: call reset first")
        team, before = self._team, encoding.clan_health(self.view)
        # A match can end before the learner's first choice, and a reset has no way to say so.
        illegal = None if self._summary else self._take(self._play(action))
        info = self._info()
        rewards = self._rewards(before)
        info |= {"rewards": rewards, "illegal": illegal}
        if self._summary:
            self._running = False
            info |= {"summary": self._summary, "won": self._verdict(self.view.teams[team].clan) > 0}
            if self._replay_folder:
                self._replay_folder.mkdir(parents=True, exist_ok=True)
                info["replay"] = self._replay_folder / f"{self._summary.state_hash}.hogreplay"
                self.save_replay(info["replay"])
        terminated = self._summary is not None and self._summary.status == "finished"
        return self._observe(), float(rewards[team]), terminated, not (self._running or terminated), info

    def action_masks(self) -> NDArray[np.bool_]:
        """The parts of `info["action_mask"]` end to end, which is how maskable learners ask for them."""
        return np.concatenate(encoding.action_mask(self.view)).astype(np.bool_)

    def render(self) -> Any:
        """With the render mode `rgb_array`, a picture of the whole match as (rows, columns, 3) bytes."""
        if self.render_mode is None:
            return None
        height, width = self._render_shape
        pixels = self._ask({"type": "render", "width": width, "height": height})["pixels"]
        return np.frombuffer(base64.b64decode(pixels), np.uint8).reshape(height, width, 3).copy()

    def save_replay(self, file: Place) -> None:
        """Writes the episode so far, for `hogstep replay` and the browser."""
        self._ask({"type": "save", "file": os.path.abspath(file)})

    def close(self) -> None:
        process, self._process, self._running = self._process, None, False
        if process:
            process.close()

    def _ask(self, request: Json) -> Json:
        if not self._process:
            raise gymnasium.error.ResetNeeded("there is no episode: call reset first")
        try:
            return self._process.ask(request)
        except HogstepError as error:
            if error.code == "process_ended":
                self.close()
            raise
        except KeyboardInterrupt:
            # The answer is lost, and later ones would build on it.
            self._running = False
            raise

    def _play(self, action: Action) -> Json:
        choice = action if isinstance(action, Mapping) else encoding.choice_of(action, self.view)
        return self._ask({"type": "step", "choice": choice})

    def _take(self, answer: Json) -> str | None:
        """Moves to a pause, and past those that an opponent's policy answers. Gives its `illegal`."""
        illegal: str | None = answer["illegal"]
        while True:
            self._stream.take(answer)
            self._summary = read(Summary, answer["summary"]) if answer["summary"] else None
            if "grid" in answer:
                self._grid = np.frombuffer(base64.b64decode(answer["grid"]), np.int8).reshape(
                    self._land_shape
                )
            if not self._summary:
                self._team = answer["team"]
            elif self._policy:
                self._team = self._own_team
            if not self._policy or self._team == self._own_team:
                return illegal
            # If the policy raises, the learner must not go on in its place.
            running, self._running = self._running, False
            answer = self._play(self._policy(self._observe(), self._info()))
            self._running = running

    def _observe(self) -> Observation:
        return encoding.observe(self.view, self._team, self._grid)

    def _info(self) -> Info:
        return {"action_mask": encoding.action_mask(self.view), "team": self._team, "seed": self._seed}

    def _verdict(self, clan: int) -> int:
        summary = self._summary
        if summary and summary.winner not in (None, -1):
            return 1 if summary.winner == clan else -1
        return -1 if summary and summary.mission == "lost" else 0

    def _rewards(self, before: Sequence[int]) -> NDArray[np.float64]:
        """For each team."""
        lost = [old - new for old, new in zip(before, encoding.clan_health(self.view), strict=False)]
        clans = [team.clan for team in self.view.teams]
        gains = [sum(lost) - 2 * sum(lost[clan : clan + 1]) for clan in clans]
        return np.array(gains) / _HEALTH_PER_REWARD + [self._verdict(clan) for clan in clans]


def _listed(value: Any) -> list[Any]:
    if value is None:
        return []
    return [value] if isinstance(value, str | os.PathLike) else list(value)


def make_vector(count: int | None = None, **arguments: Any) -> gymnasium.vector.VectorEnv[Any, Any, Any]:
    """Environments that step side by side, by default one for each core. `arguments` are `HogstepEnv`'s."""
    if count is None:
        count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return gymnasium.vector.AsyncVectorEnv([functools.partial(HogstepEnv, **arguments)] * count)


gymnasium.register("Hogstep-v0", entry_point="hogstep.env:HogstepEnv")
