#!/usr/bin/env python3
"""A bounded mixed load on one server over loopback, with its memory printed each minute.

usage: bench/soak.py build/precedent DATA/parallel/office-help [MINUTES]

Clients look up, translate, search and write over HTTP, and look up over TCP. The writer keeps at most 200 entries of
its own, so the memory does not grow. The run fails on any reply that is not a success.
"""

import collections
import itertools
import json
import re
import socket
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable

from serving import Client, Server, serving

KEPT_ENTRIES = 200

Step = Callable[[str, str], object]


def reader(call: Client, path: str, words: int | None = None) -> Step:
    return lambda source, _: call("POST", path, query=" ".join(source.split()[:words]))


def writer(call: Client) -> Step:
    added: collections.deque[int] = collections.deque()
    numbers = itertools.count()

    def write(source: str, target: str) -> None:
        added.append(call("POST", "/entries", source=f"{source} {next(numbers)}", target=target)["id"])
        call("PATCH", f"/entries/{added[-1]}", target=target + "。")
        if len(added) > KEPT_ENTRIES:
            call("DELETE", f"/entries/{added.popleft()}")

    return write


def tcp_reader(address: str) -> Step:
    """With a new connection for each call, so that a leak for each connection would show."""
    host, port = address.split(":")

    def look_up(source: str, _: str) -> None:
        with socket.create_connection((host, int(port)), timeout=60) as connection:
            request = {"jsonrpc": "2.0", "id": 1, "method": "lookup", "params": {"from": "en", "query": source}}
            connection.sendall(json.dumps(request).encode() + b"\n")
            if "result" not in (reply := json.loads(connection.makefile().readline())):
                raise RuntimeError(f"lookup over TCP: {reply}")

    return look_up


def repeat(step: Step, pause: float, pairs: list[list[str]], end: float) -> int:
    done = 0
    while time.monotonic() < end:
        step(*pairs[done % len(pairs)])
        done += 1
        time.sleep(pause)
    return done


def run_load(server: Server, pairs: list[list[str]], minutes: int) -> None:
    def connect() -> Client:
        return server.client("soak", "en", "zh")

    process = Path(f"/proc/{server.pid}")
    clients = {
        "HTTP look-ups": (reader(connect(), "/lookup"), 0.005),
        "TCP look-ups": (tcp_reader(server.tcp), 0.02),
        "concordance searches": (reader(connect(), "/concordance", 2), 0.05),
        "translations": (reader(connect(), "/translate"), 0.2),
        "rounds of add, edit and delete": (writer(connect()), 0.2),
    }
    end = time.monotonic() + 60 * minutes
    with ThreadPoolExecutor(len(clients)) as pool:
        counts = {name: pool.submit(repeat, step, pause, pairs, end) for name, (step, pause) in clients.items()}
        for minute in range(1, minutes + 1):
            time.sleep(60)
            kilobytes = dict(re.findall(r"(\w+):\s+(\d+) kB", (process / "status").read_text()))
            print(f"minute {minute}: {int(kilobytes['VmRSS']) >> 10} MB resident, {int(kilobytes['RssAnon']) >> 10} MB "
                  f"of it not mapped from files, {len(list((process / 'fd').iterdir()))} open files", flush=True)
    print(", ".join(f"{count.result()} {name}" for name, count in counts.items()))


def main() -> None:
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    corpus = Path(sys.argv[2])
    pairs = [line.split("\t") for line in (corpus / "en-zh.dev.tsv").read_text().splitlines()]
    with tempfile.TemporaryDirectory() as data:
        program = [sys.argv[1], "--data", data]
        pair = ["-m", "soak", "--from", "en", "--to", "zh"]
        subprocess.run([*program, "import", *pair, str(corpus / "en-zh.train.tsv.xz")], check=True)
        subprocess.run([*program, "train", *pair, "--no-tune"], check=True)
        with serving(program) as server:
            run_load(server, pairs, int(sys.argv[3]) if len(sys.argv) > 3 else 10)


if __name__ == "__main__":
    main()
