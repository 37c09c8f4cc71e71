"""Drives the built program, and PostgreSQL servers of the tests' own, as an operator would."""
import contextlib
import http.client
import json
import os
import pathlib
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import unittest
from typing import Any, Callable, Iterator

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("PRECEDENT_PROGRAM", str(ROOT / "build/precedent"))
SAMPLES = str(ROOT / "samples/en-zh.tsv")
EN_ZH = ["--from", "en", "--to", "zh"]
PAIR = {"from": "en", "to": "zh"}
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(("PRECEDENT_", "PG"))}


def wait_for(condition: Callable[[], Any], seconds: float = 120) -> Any:
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return result


def postgres_program(name: str) -> str:
    return str(max(pathlib.Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), default=name))


class Store:
    """A data folder, on its embedded cluster or on the database at `url`."""

    def __init__(self, folder: pathlib.Path, url: str = "") -> None:
        self.folder = folder
        self.command = [PROGRAM, "--data", str(folder)] + (["--db", url] if url else [])

    def start(self, *arguments: Any) -> "subprocess.Popen[str]":
        return subprocess.Popen(self.command + [str(argument) for argument in arguments], env=ENVIRONMENT, text=True,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def attempt(self, *arguments: Any) -> tuple[int, str, str]:
        process = self.start(*arguments)
        out, err = process.communicate(timeout=900)
        return process.returncode, out, err

    def run(self, *arguments: Any) -> str:
        status, out, err = self.attempt(*arguments)
        assert status == 0, f"{arguments} ended with {status}: {out}{err}"
        return out

    def objects(self, *arguments: Any) -> list[Any]:
        return [json.loads(line) for line in self.run(*arguments, "--json").split("\n") if line]

    def files_holding(self, text: str) -> list[str]:
        """The cache files that have the text, as it stands or in lower case."""
        forms = {text.encode(), text.lower().encode()}
        return [str(path) for path in (self.folder / "cache").rglob("*")
                if path.is_file() and any(form in path.read_bytes() for form in forms)]

    def kill_postgres(self) -> None:
        """SIGKILL for the embedded cluster's main process and all its children."""
        try:
            main = (self.folder / "postgres/postmaster.pid").read_text().split()[0]
            if not pathlib.Path(f"/proc/{main}/cwd").samefile(self.folder / "postgres"):
                return  # The file is stale, and another process has the number now.
            children = pathlib.Path(f"/proc/{main}/task/{main}/children").read_text().split()
        except (OSError, IndexError):
            return
        for process in [main] + children:
            try:
                os.kill(int(process), signal.SIGKILL)
            except ProcessLookupError:
                pass


class Server:
    """`precedent serve` on a free loopback port, ready on return."""

    def __init__(self, store: Store, *arguments: str) -> None:
        self.log = store.folder.with_suffix(".log")
        with open(self.log, "a") as log:
            self.process = subprocess.Popen(
                store.command + ["serve", "--listen", "127.0.0.1:0", "--tcp", "off", "--json", *arguments],
                env=ENVIRONMENT, stdout=subprocess.PIPE, stderr=log, text=True)
        assert self.process.stdout
        with self.process.stdout as announcement:
            self.port = int(json.loads(announcement.readline())["http"].rsplit(":", 1)[1])
        wait_for(lambda: self.call("GET", "/ready")[0] == 200)

    def call(self, method: str, path: str, body: Any = None, key: str = "") -> tuple[int, Any]:
        """The status is 0 when no answer came. Bytes are sent as they are, and a reply that is not JSON is text."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=600)
        try:
            connection.request(method, path, body if body is None or isinstance(body, bytes) else json.dumps(body),
                               {"Authorization": f"Bearer {key}"} if key else {})
            response = connection.getresponse()
            content = response.read().decode()
            is_json = response.getheader("Content-Type", "").startswith("application/json")
            return response.status, json.loads(content) if is_json and content else content or None
        except (OSError, http.client.HTTPException):
            return 0, None
        finally:
            connection.close()

    def ok(self, method: str, path: str, body: Any = None, key: str = "") -> Any:
        status, reply = self.call(method, path, body, key)
        assert 200 <= status < 300, (method, path, status, reply)
        return reply

    def finished(self, job: Any, key: str = "") -> Any:
        def outcome() -> Any:
            state = self.ok("GET", f"/v1/jobs/{job['id']}", key=key)
            return state["state"] not in ("queued", "running") and state
        return wait_for(outcome, 600)

    def add(self, source: str, target: str = "译文", memory: str = "main") -> tuple[int, Any]:
        return self.call("POST", f"/v1/memories/{memory}/entries", {**PAIR, "source": source, "target": target})

    def exact(self, source: str, memory: str = "main") -> list[str]:
        """The targets that the index holds for exactly this source."""
        status, reply = self.call("POST", f"/v1/memories/{memory}/lookup", {**PAIR, "query": source, "min": 100})
        assert status == 200, reply
        return [match["target"] for match in reply["matches"]]

    def stop(self, how: int = signal.SIGTERM) -> int:
        self.process.send_signal(how)
        return self.process.wait(timeout=300)


class Postgres:
    """A PostgreSQL server on a free loopback port: a new one, or a synchronous standby of `primary`."""

    def __init__(self, primary: "Postgres | None" = None) -> None:
        self.folder = tempfile.mkdtemp(prefix="precedent-postgres-")
        self.user = pwd.getpwnam("postgres").pw_uid if os.geteuid() == 0 else None
        if self.user is not None:
            os.chown(self.folder, self.user, -1)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.address = f"127.0.0.1:{self.port}"
        self.url = self.url_of("postgres")
        if primary:
            self._run("pg_basebackup", "-D", self.folder, "-d", primary.url, "-R", "--checkpoint=fast", "--no-sync")
        else:
            self._run("initdb", "-D", self.folder, "-U", "test", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")
        self.start()
        if primary:
            primary.sql("ALTER SYSTEM SET synchronous_standby_names = '*'")
            primary.sql("SELECT pg_reload_conf()")
            wait_for(lambda: primary.sql("SELECT sync_state FROM pg_stat_replication") == "sync")

    def _run(self, program: str, *arguments: str, check: bool = True) -> str:
        done = subprocess.run([postgres_program(program), *arguments], user=self.user, cwd="/", env=ENVIRONMENT,
                              capture_output=True, text=True)
        assert done.returncode == 0 or not check, done.stderr
        return done.stdout.strip()

    def url_of(self, database: str) -> str:
        return f"postgresql://test@{self.address}/{database}"

    def sql(self, statement: str, database: str = "postgres") -> str:
        return self._run("psql", "-XAt", "-d", self.url_of(database), "-c", statement)

    def load(self, backup: pathlib.Path, database: str) -> None:
        """With PostgreSQL's own program, so that it is not migrated."""
        subprocess.run([postgres_program("pg_restore"), "--no-owner", "-d", self.url_of(database), backup], check=True,
                       env=ENVIRONMENT)

    def start(self) -> None:
        self._run("pg_ctl", "start", "-D", self.folder, "-l", f"{self.folder}/log",
                  "-o", f"-h 127.0.0.1 -p {self.port} -k ''")

    def crash(self) -> None:
        self._run("pg_ctl", "stop", "-D", self.folder, "-m", "immediate", check=False)

    def snapshot(self) -> str:
        """Copies the server's files as a volume snapshot would, for roll_back()."""
        self._run("pg_ctl", "stop", "-D", self.folder, "-m", "fast")
        subprocess.run(["cp", "-a", self.folder, self.folder + "-snapshot"], check=True)
        self.start()
        return self.folder + "-snapshot"

    def roll_back(self, snapshot: str) -> None:
        self.remove()
        os.rename(snapshot, self.folder)
        self.start()

    @contextlib.contextmanager
    def holding(self, statement: str) -> Iterator[None]:
        """Keeps open a transaction that has run the statement, and so holds its locks."""
        with subprocess.Popen([postgres_program("psql"), "-XAtq", "-d", self.url], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, text=True, env=ENVIRONMENT) as session:
            assert session.stdin and session.stdout
            print(f"BEGIN; {statement}; SELECT 'held';", file=session.stdin, flush=True)
            assert "held\n" in session.stdout
            yield
            session.stdin.close()

    def promote(self) -> None:
        self._run("pg_ctl", "promote", "-D", self.folder)

    def remove(self) -> None:
        self.crash()
        shutil.rmtree(self.folder)


class OperatorTest(unittest.TestCase):
    """Makes stores and servers that go away with the test."""

    def setUp(self) -> None:
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory(prefix="precedent-")))

    def store(self, name: str = "data", url: str = "") -> Store:
        return Store(self.folder / name, url)

    def serve(self, store: Store, *arguments: str) -> Server:
        server = Server(store, *arguments)
        self.addCleanup(server.stop)
        return server

    def postgres(self, primary: Postgres | None = None) -> Postgres:
        server = Postgres(primary)
        self.addCleanup(server.remove)
        return server
