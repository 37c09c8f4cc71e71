#!/usr/bin/env python3
"""Two servers on one PostgreSQL with a synchronous standby, each in a network namespace of its own.

usage: bench/two_servers.py PROGRAM PAIRS

PAIRS is a table of English and German, such as the scale1000000.tsv that `bench/lookup.py ... load` writes. It needs
root and iproute2. The client has a fifth namespace, with the bridge, and none of them has a route to anywhere else.
"""

import contextlib
import http.client
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

ADDRESSES = {host: f"10.77.0.{number}" for number, host in enumerate(("client", "primary", "standby", "one", "two"), 1)}
DATABASE = f"postgresql://bench@{ADDRESSES['primary']},{ADDRESSES['standby']}/postgres"
POSTGRES = max(Path("/usr/lib/postgresql").glob("*/bin"))
SERVERS = ("one", "two")


def on(host: str, *command: str | Path) -> list[str]:
    return ["ip", "netns", "exec", f"precedent-{host}", *map(str, command)]


def run(command: list[str]) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True, cwd="/").stdout


def make_network(stack: contextlib.ExitStack) -> None:
    for host, address in ADDRESSES.items():
        run(["ip", "netns", "add", f"precedent-{host}"])
        stack.callback(run, ["ip", "netns", "delete", f"precedent-{host}"])
        if host == "client":
            run(on(host, "ip", "link", "add", "lan", "type", "bridge"))
        else:
            run(on("client", "ip", "link", "add", host, "type", "veth", "peer", "lan", "netns", f"precedent-{host}"))
            run(on("client", "ip", "link", "set", host, "master", "lan", "up"))
        run(on(host, "ip", "address", "add", f"{address}/24", "dev", "lan"))
        for link in ("lo", "lan"):
            run(on(host, "ip", "link", "set", link, "up"))


def postgres(host: str, program: str, *arguments: str | Path) -> str:
    as_postgres = ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"]
    return run(on(host, *as_postgres, POSTGRES / program, *arguments))


def start_databases(stack: contextlib.ExitStack, scratch: Path) -> None:
    shutil.chown(scratch, "postgres")
    for host in ("primary", "standby"):
        folder = scratch / host
        if host == "primary":
            postgres(host, "initdb", "-D", folder, "-U", "bench", "-E", "UTF8", "--locale=C")
            (folder / "pg_hba.conf").write_text("host all all samenet trust\nhost replication all samenet trust\n")
        else:
            postgres(host, "pg_basebackup", "-D", folder, "-h", ADDRESSES["primary"], "-U", "bench", "-R", "-c", "fast")
        synchronous = "-c synchronous_standby_names=*" if host == "primary" else ""
        postgres(host, "pg_ctl", "start", "-D", folder, "-l", f"{folder}.log", "-o",
                 f"-h {ADDRESSES[host]} -k '' -c max_wal_size=2GB {synchronous}")
        stack.callback(subprocess.call, ["pkill", "-QUIT", "-F", str(folder / "postmaster.pid")])


def seconds_until(condition: Callable[[], bool]) -> float:
    start = time.perf_counter()
    while not condition():
        if time.perf_counter() - start > 300:
            raise TimeoutError
        time.sleep(0.001)
    return time.perf_counter() - start


class Cluster:
    def __init__(self, key: str) -> None:
        self.key = key

    def call(self, host: str, path: str, **fields: object) -> tuple[int, Any]:
        """The status is 0 if no reply came."""
        with contextlib.closing(http.client.HTTPConnection(ADDRESSES[host], 8500, timeout=60)) as connection:
            body = json.dumps({"from": "en", "to": "de"} | fields) if fields else None
            try:
                connection.request("POST" if fields else "GET", path, body, {"Authorization": f"Bearer {self.key}"})
                response = connection.getresponse()
                return response.status, json.loads(response.read())
            except OSError:
                return 0, None

    def add(self, host: str, source: str) -> bool:
        return self.call(host, "/v1/memories/main/entries", source=source, target="Ziel")[0] == 201

    def has(self, host: str, source: str) -> bool:
        status, reply = self.call(host, "/v1/memories/main/lookup", query=source, min=100)
        return status == 200 and bool(reply["matches"])

    def measure_writes(self) -> None:
        writes, lags = [], []
        for number in range(500):
            writes.append(seconds_until(lambda: self.add("one", f"written {number}")))
            lags.append(seconds_until(lambda: self.has("two", f"written {number}")))
        for name, times in (("a write", writes), ("until the other server finds it", lags)):
            print(f"{name}: median {1000 * statistics.median(times):.1f} ms, longest {1000 * max(times):.0f} ms")

    def measure_lookups(self, queries: list[str]) -> None:
        batches = [queries[first:first + 100] for first in range(0, len(queries), 100)]
        for hosts in (SERVERS[:1], SERVERS):
            def ask(number: int) -> int:
                return self.call(hosts[number % len(hosts)], "/v1/memories/main/lookup", queries=batches[number])[0]

            start = time.perf_counter()
            with ThreadPoolExecutor(4) as pool:
                assert set(pool.map(ask, range(len(batches)))) == {200}
            print(f"{len(hosts)} of the servers: {len(queries) / (time.perf_counter() - start):.0f} look-ups a second")

    def measure_failover(self, scratch: Path) -> None:
        """The primary's link goes down, so that it does not even refuse connections."""
        acknowledged: list[str] = []
        lookups: list[tuple[bool, float]] = []
        done = threading.Event()

        def write(host: str) -> None:
            for number in range(100_000):
                if done.wait(0.005):
                    return
                if self.add(host, f"{host} failover {number}"):
                    acknowledged.append(f"{host} failover {number}")

        def look_up() -> None:
            while not done.wait(0.005) and len(lookups) < 100_000:
                start = time.perf_counter()
                lookups.append((self.has(SERVERS[len(lookups) % 2], "written 7"), time.perf_counter() - start))

        with ThreadPoolExecutor(3) as pool:
            running = [pool.submit(look_up), *(pool.submit(write, host) for host in SERVERS)]
            try:
                seconds_until(lambda: len(acknowledged) >= 300)
                run(on("client", "ip", "link", "set", "primary", "down"))
                postgres("standby", "pg_ctl", "promote", "-D", scratch / "standby")
                before = len(acknowledged)
                pause = seconds_until(lambda: {one.split()[0] for one in acknowledged[before:]} == set(SERVERS))
                seconds_until(lambda: len(acknowledged) >= before + 100)
            finally:
                done.set()
            for future in running:
                future.result()
        time.sleep(1)
        lost = sum(not self.has(host, source) for source in acknowledged for host in SERVERS)
        print(f"after the promotion, both take writes again in {pause:.1f} s")
        print(f"{lost} of {len(acknowledged)} writes are lost")
        print(f"{sum(not found for found, _ in lookups)} of {len(lookups)} look-ups failed meanwhile, "
              f"and the longest took {max(seconds for _, seconds in lookups):.2f} s")


def measure(program: Path, pairs: Path) -> None:
    with contextlib.ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        start_databases(stack, scratch)

        def precedent(host: str, *arguments: str | Path) -> list[str]:
            return on(host, program, "--data", scratch / host, "--db", DATABASE, *arguments)

        start = time.perf_counter()
        run(precedent("one", "import", "-m", "main", "--from", "en", "--to", "de", pairs))
        print(f"import: {time.perf_counter() - start:.1f} s")
        added = run(precedent("one", "keys", "add", "bench", "--right", "write", "--json"))
        cluster = Cluster(json.loads(added)["key"])
        for host in SERVERS:
            command = precedent(host, "serve", "--listen", f"{ADDRESSES[host]}:8500", "--tcp", "off")
            server = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            stack.enter_context(server)
            stack.callback(server.kill)
            print(f"server {host} is ready in {seconds_until(lambda: cluster.call(host, '/ready')[0] == 200):.1f} s")
        sources = [line.split("\t")[0] for line in pairs.read_text().splitlines()]
        cluster.measure_lookups([f"{source} today" for source in sources[::len(sources) // 20_000 + 1]])
        cluster.measure_writes()
        cluster.measure_failover(scratch)


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    program, pairs = (Path(argument).resolve() for argument in sys.argv[1:])
    if "IN_CLIENT_NAMESPACE" in os.environ:
        return measure(program, pairs)
    with contextlib.ExitStack() as stack:
        make_network(stack)
        again = on("client", "env", "IN_CLIENT_NAMESPACE=1", sys.executable, __file__, program, pairs)
        subprocess.run(again, check=True)


if __name__ == "__main__":
    main()
