"""A server on loopback for the benchmarks, and a client for it."""

import http.client
import json
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any


class Client:
    """One lasting connection. Any reply that is not a success is an error."""

    def __init__(self, address: str, memory: str, fields: dict[str, str]) -> None:
        self.connection = http.client.HTTPConnection(address, timeout=600)
        self.memory = memory
        self.fields = fields

    def __call__(self, method: str, path: str, **fields: object) -> Any:
        body = json.dumps(self.fields | fields) if fields else None
        self.connection.request(method, f"/v1/memories/{self.memory}{path}", body)
        response = self.connection.getresponse()
        reply = response.read()
        if response.status >= 300:
            raise RuntimeError(f"{method} {path}: {response.status} {reply.decode()}")
        return json.loads(reply or "null")


@dataclass
class Server:
    pid: int
    http: str
    tcp: str

    def is_ready(self) -> bool:
        connection = http.client.HTTPConnection(self.http)
        connection.request("GET", "/ready")
        return connection.getresponse().status == 200

    def client(self, memory: str, source: str, target: str) -> Client:
        """Its requests name the pair whenever they have other fields."""
        return Client(self.http, memory, {"from": source, "to": target})


@contextmanager
def serving(program: list[str]) -> Iterator[Server]:
    command = [*program, "serve", "--listen", "127.0.0.1:0", "--tcp", "127.0.0.1:0", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        try:
            addresses = json.loads(process.stdout.readline())
            server = Server(process.pid, addresses["http"].removeprefix("http://"), addresses["tcp"])
            while not server.is_ready():
                time.sleep(0.1)
            yield server
        finally:
            process.terminate()
