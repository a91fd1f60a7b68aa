"""A real server, for the tests of the client."""

import re
import subprocess

import pytest

from hogstep.process import find_command


class Server:
    """It keeps its port and its store through a restart."""

    def __init__(self, store):
        self.store, self.port = store, 0
        self.start()

    def start(self):
        flags = ["--port", self.port, "--store", self.store, "--speed", 20, "--threads", 1]
        self.process = subprocess.Popen(
            [*find_command(), "serve", *map(str, flags)], stdout=subprocess.PIPE, text=True
        )
        found = next(
            filter(None, (re.search(r"listening on (\S+:(\d+))", line) for line in self.process.stdout))
        )
        self.url, self.port = found.groups()

    def kill(self):
        self.process.kill()
        self.process.communicate()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("store"))
    yield running
    running.kill()
