"""Runs `hogstep environment`, and exchanges lines of JSON with it."""

import importlib.metadata
import json
import os
import shlex
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from .errors import HogstepError
from .records import Json, plain

_EXIT_SECONDS = 5


def _source_folders() -> Iterator[Path]:
    """The folder that this package is in, and the one that pip installed it from."""
    yield Path(__file__).resolve().parents[1]
    for distribution in importlib.metadata.distributions(name="hogstep"):
        url = urlparse(json.loads(distribution.read_text("direct_url.json") or "{}").get("url", ""))
        if url.scheme == "file":
            yield Path(url2pathname(url.path))


def find_command() -> list[str]:
    """HOGSTEP_COMMAND, or else the hogstep that this package came with, or else the one on the PATH."""
    if command := os.environ.get("HOGSTEP_COMMAND"):
        return shlex.split(command, posix=os.name != "nt")
    for folder in _source_folders():
        if (script := folder.parent / "bin" / "hogstep.js").is_file():
            return ["node", str(script)]
    return [shutil.which("hogstep") or "hogstep"]


class Process:
    """One hogstep process. It exits when its input ends, so it never outlives this program."""

    def __init__(self, arguments: Sequence[str]) -> None:
        command = [*find_command(), "environment", *arguments]
        try:
            # A session of its own spares it the Ctrl-C that a notebook or a debugger survives.
            self._child = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
        except OSError as error:
            advice = "install Node.js and hogstep, or set HOGSTEP_COMMAND"
            raise HogstepError(
                "no_hogstep", f"cannot run {command[0]}: {error.strerror}; {advice}"
            ) from error
        self._unanswered = 0

    @property
    def pid(self) -> int:
        return self._child.pid

    def ask(self, request: Json) -> Json:
        requests, answers = self._child.stdin, self._child.stdout
        assert requests and answers
        text = json.dumps(request, default=plain, allow_nan=False).encode() + b"\n"
        line = b""
        try:
            requests.write(text)
            self._unanswered += 1
            requests.flush()
            # A request that was interrupted has left its answer in the pipe.
            while self._unanswered:
                line = answers.readline()
                self._unanswered -= 1
        except BrokenPipeError:
            pass
        if not line.endswith(b"\n"):
            status = self._child.wait()
            raise HogstepError("process_ended", f"hogstep ended with status {status}; see its standard error")
        answer: Json = json.loads(line)
        if "error" in answer:
            raise HogstepError(answer["error"]["code"], answer["error"]["message"])
        return answer

    def close(self) -> None:
        try:
            self._child.communicate(timeout=_EXIT_SECONDS)
        except (subprocess.TimeoutExpired, ValueError):
            self._child.kill()
            self._child.wait()
