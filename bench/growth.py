#!/usr/bin/env python3
"""Runs each command and route at one size and at ten times that, and lists those that grow too fast.

Ten times the input should take about ten times as long, or less. A case is listed if it takes over 20 times as long,
and over half a second. Inputs are made here: varied ones, and ones that repeat a letter, a word, a tag or a source.
The exit status is 1 if any case is listed.
"""

import argparse
import html
import http.client
import json
import pathlib
import random
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from typing import Any

from serving import Server, serving

MOST_GROWTH = 20
LEAST_SECONDS = 0.5
PATIENCE = 120
Fields = dict[str, Any]
TEXT_ROUTES: dict[str, Fields] = {"lookup": {}, "translate": {"time_limit_ms": 60_000}, "concordance": {}}
MEMORY_ROUTES: dict[str, Fields] = {"browse": {"count": True}, "check": {}, "concordance": {"query": "file"}}
BULK_ACTIONS: list[Fields] = [{"add_note": "seen"}, {"find": "(.)$", "replacement": "$1$1", "regex": True},
                              {"delete": True}]
PAIR = ["--from", "en", "--to", "zh"]
SAMPLES = pathlib.Path(__file__).resolve().parents[1] / "samples/en-zh.tsv"
WORDS = SAMPLES.read_text().replace("\t", " ").split()

Case = tuple[str, Callable[[], object]]


def sentence(number: int, ascii_only: bool, length: int = 8) -> str:
    words = [word for word in random.Random(number).choices(WORDS, k=length * 20) if word.isascii() == ascii_only]
    return " ".join(words[:length if ascii_only else 1])


def texts(size: int) -> dict[str, str]:
    """Of about `size` bytes each."""
    units = {"one letter": "a", "one word": "file ", "one sentence": "Open the file. ", "one character": "的",
             "digits": "1", "numbers": "1,5 ", "dates": "3 May 2024 ", "spaces": " ", "dots": ".", "hyphens": "a-",
             "brackets": "(", "braces": "{", "angles": "<a ", "HTML": "<b>file</b> ", "Markdown": "*a ",
             "placeholders": "%s ", "slashes": "a/", "quotes": '"a ', "lines": "file\n", "accents": "\u0301",
             "negations": "not "}
    made = {name: unit * (size // len(unit.encode())) + "x" for name, unit in units.items()}
    return made | {"varied": sentence(0, True, size // 6)}


def tables(size: int) -> dict[str, list[tuple[str, str]]]:
    rows = range(size)
    return {"varied": [(f"{sentence(n, True)} {n}", f"{sentence(n, False)}{n}") for n in rows],
            "one source": [("Open the file.", f"打开文件{n}。") for n in rows],
            "one target": [(f"Open file {n}.", "打开文件。") for n in rows],
            "one pair": [("Open the file.", "打开文件。") for _ in rows]}


class Bench:
    def __init__(self, program: list[str], server: Server, folder: pathlib.Path, fixed_rows: int) -> None:
        self.program, self.server, self.folder, self.fixed_rows = program, server, folder, fixed_rows

    def run(self, *arguments: object, given: str = "") -> str:
        """A refusal of too large an input counts as an answer."""
        done = subprocess.run([*self.program, *map(str, arguments)], input=given, text=True, capture_output=True,
                              timeout=PATIENCE)
        if done.returncode != 0 and not any(word in done.stderr for word in ("at most", "the limit", "the most")):
            raise RuntimeError(f"{arguments[0]}: {done.stderr}")
        return done.stdout

    def call(self, method: str, path: str, body: Any = None) -> Any:
        connection = http.client.HTTPConnection(self.server.http, timeout=PATIENCE)
        connection.request(method, "/" + path, body if body is None or isinstance(body, bytes) else json.dumps(body))
        response = connection.getresponse()
        reply = response.read()
        if response.status >= 300 and response.status != 413:
            raise RuntimeError(f"{method} {path}: {response.status} {reply[:300].decode(errors='replace')}")
        return json.loads(reply) if reply.startswith(b"{") else None

    def file(self, name: str, content: str) -> pathlib.Path:
        (self.folder / name).write_text(content)
        return self.folder / name

    def text_cases(self, size: int) -> Iterator[Case]:
        """One long text, against a small trained memory, and as an entry of its own."""
        for kind, text in texts(size).items():
            fields = {"from": "en", "to": "zh"}
            own = f"v1/memories/text {kind} {size}".replace(" ", "-")
            line = text.replace("\n", " ") + "\n"
            for route, more in TEXT_ROUTES.items():
                yield f"/{route}, {kind}", lambda: self.call("POST", f"v1/memories/trained/{route}",
                                                             {**fields, **more, "query": text})
            yield f"/lookup by structure, {kind}", lambda: self.call(
                "POST", "v1/memories/trained/lookup", {**fields, "query": text, "metric": "structure"})
            yield f"/terms/find, {kind}", lambda: self.call("POST", "v1/memories/trained/terms/find",
                                                            {**fields, "query": text})
            for language in ("en", "zh"):
                yield f"/parse {language}, {kind}", lambda: self.call("POST", "v1/parse",
                                                                      {"lang": language, "text": text, "roles": True})
            yield f"/entries, {kind}", lambda: self.call("POST", f"{own}/entries",
                                                         {**fields, "source": text, "target": text + "译"})
            for route in ("lookup", "translate"):
                yield f"/{route} near its like, {kind}", lambda: self.call("POST", f"{own}/{route}",
                                                                           {**fields, "query": "Print " + text})
            yield f"/check-translation, {kind}", lambda: self.call(
                "POST", "v1/memories/trained/check-translation", {**fields, "source": text, "target": text + "译"})
            for start in ("", "Print "):
                marked = {"sourceLang": "en", "targetLang": "zh",
                          "source": start + html.escape(text).replace(" ", ' <x id="1"/>')}
                yield f"fuzzysearch of {start}markers, {kind}", lambda: self.call(
                    "POST", own.replace("v1/memories", "t5memory") + "/fuzzysearch", marked)
            yield f"/check, {kind}", lambda: self.call("POST", f"{own}/check", fields)
            yield f"/bulk, {kind}", lambda: self.call("POST", f"{own}/bulk",
                                                      {**fields, "find": text[0], "replacement": "b"})
            yield f"import, {kind}", lambda: self.run("import", "-m", "long", *PAIR, "--dry-run", "--aligned",
                                                      self.file("long.en", line), self.file("long.zh", line))
            self.call("DELETE", own)

    def table_cases(self, size: int) -> Iterator[Case]:
        """Memories and documents of `size` rows."""
        for kind, rows in tables(size).items():
            name = f"{kind} {size}".replace(" ", "-")
            for label, action in self.table_steps(name, rows):
                yield f"{label}, {kind}", action
            self.run("memories", "delete", name, "--yes")

    def table_steps(self, name: str, rows: list[tuple[str, str]]) -> Iterator[Case]:
        memory, path, fields = ["-m", name], f"v1/memories/{name}", {"from": "en", "to": "zh"}
        table = self.file("rows.tsv", "en\tzh\n" + "".join(f"{source}\t{target}\n" for source, target in rows))
        others = self.file("others.tsv", "en\tzh\n" + "".join(f"{source}\t又{target}\n" for source, target in rows))
        queries = "".join(f"{source} now\n" for source, _ in rows[:50])
        catalog = self.file("rows.po", "".join(f'msgctxt "{n}"\nmsgid {json.dumps(source)}\nmsgstr ""\n\n'
                                               for n, (source, _) in enumerate(rows)))
        yield "import", lambda: self.run("import", *memory, table)
        yield "import again", lambda: self.run("import", *memory, table)
        for policy in ("skip", "overwrite"):
            yield f"import --on-conflict {policy}", lambda: self.run("import", *memory, "--dry-run", "--on-conflict",
                                                                     policy, others)
        for form in ("tmx", "xliff", "po", "csv", "xlsx", "tbx"):
            out = self.folder / f"out.{form}"
            yield f"export {form}", lambda: self.run("export", *memory, *PAIR, "-o", out)
            yield f"import {form}", lambda: self.run("import", "-m", "dry", *PAIR, "--dry-run", out)
        yield "train", lambda: self.run("train", *memory, *PAIR, "--no-tune")
        for command in (["lookup"], ["lookup", "--metric", "edit"], ["lookup", "--metric", "structure"], ["translate"]):
            yield " ".join(command), lambda: self.run(*command, *memory, *PAIR, given=queries)
        for command in (["concordance", "--count", "the"], ["check"], ["chunks"], ["units"]):
            yield command[0], lambda: self.run(*command, *memory, *PAIR)
        # A look-up ranks all the entries that tie, so the documents grow against a memory that does not.
        fixed = self.file("fixed.tsv", "".join(table.read_text().splitlines(keepends=True)[:self.fixed_rows + 1]))
        self.run("import", "-m", "fixed", fixed)
        for command in (["analyze", str(catalog)], ["pretranslate", "--matches-only", str(catalog), "-o", "-"],
                        ["evaluate", "--only", "match", str(table)]):
            yield command[0], lambda: self.run(*command, "-m", "fixed", *PAIR)
        yield "/lookup", lambda: self.call("POST", "v1/memories/fixed/lookup",
                                           fields | {"queries": [source for source, _ in rows[:10_000]]})
        yield "/analyze", lambda: self.call("POST", "v1/memories/fixed/analyze?from=en&to=zh", catalog.read_bytes())
        self.call("DELETE", "v1/memories/fixed")
        yield "align", lambda: self.run("align", "--tokenized", table)
        yield "parse", lambda: self.run("parse", "--lang", "en", given="".join(f"{source}\n" for source, _ in rows))
        yield "t5memory search", lambda: self.call("POST", f"t5memory/{name}/search",
                                                   {"source": "file", "onlyCountSegments": 1})
        yield "t5memory clone", lambda: self.call("POST", f"t5memory/{name}/clone", {"newName": "clone"})
        self.call("DELETE", "t5memory/clone")
        yield "doctor", lambda: self.run("doctor")
        for route in ("entries", "chunks", "units", "term-candidates", "export"):
            yield f"GET /{route}", lambda: self.call("GET", f"{path}/{route}?from=en&to=zh")
        for route, more in MEMORY_ROUTES.items():
            yield f"/{route}", lambda: self.call("POST", f"{path}/{route}", fields | more)
        for action in BULK_ACTIONS:
            done: dict[str, Any] = {}
            yield f"/bulk {next(iter(action))}", lambda: done.update(self.call(
                "POST", f"{path}/bulk", {**fields, **action, "digest": self.call(
                    "POST", f"{path}/bulk", fields | action)["digest"]}))
            yield f"undo of {next(iter(action))}", lambda: self.run("undo", *memory, done["revision"])
        yield "revisions", lambda: self.run("revisions", *memory)
        yield "import as terms", lambda: self.run("import", *memory, "--terms", table)
        yield "/terms/find", lambda: self.call("POST", f"{path}/terms/find", {**fields, "query": rows[0][0]})
        yield "translate with terms", lambda: self.run("translate", *memory, *PAIR, given=queries)
        yield "backup", lambda: self.run("backup", self.folder / "backup")
        yield "restore", lambda: self.run("restore", "--replace", self.folder / "backup")
        yield "undo of the import", lambda: self.run("undo", *memory, 1)
        yield "purge", lambda: self.run("purge", *memory)


def measure(cases: Iterator[Case]) -> dict[str, float]:
    seconds = {}
    for name, action in cases:
        start = time.monotonic()
        try:
            action()
        except (TimeoutError, subprocess.TimeoutExpired):
            pass
        seconds[name] = time.monotonic() - start
    return seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("parts", nargs="*", default=["texts", "tables"])
    parser.add_argument("--bytes", type=int, default=1900, help="of the shorter texts")
    parser.add_argument("--rows", type=int, default=1000, help="of the smaller tables")
    parser.add_argument("--all", action="store_true", help="print every case")
    arguments = parser.parse_args()
    count = listed = 0
    with tempfile.TemporaryDirectory() as scratch:
        program = [arguments.program, "--data", f"{scratch}/store"]
        with serving(program) as server:
            bench = Bench(program, server, pathlib.Path(scratch), arguments.rows)
            bench.run("import", "-m", "trained", *PAIR, SAMPLES)
            bench.run("import", "-m", "trained", *PAIR, "--terms", bench.file("terms.tsv", "file\t文件\n"))
            bench.run("train", "-m", "trained", *PAIR)
            parts = {"texts": (bench.text_cases, arguments.bytes), "tables": (bench.table_cases, arguments.rows)}
            for cases, size in (parts[name] for name in arguments.parts):
                small, large = measure(cases(size)), measure(cases(size * 10))
                for name, seconds in large.items():
                    too_fast = seconds > max(LEAST_SECONDS, MOST_GROWTH * small[name]) or seconds >= PATIENCE
                    count, listed = count + 1, listed + too_fast
                    if too_fast or arguments.all:
                        print(f"{'TOO FAST' if too_fast else '':9}{small[name]:8.3f} s {seconds:8.3f} s  {name}",
                              flush=True)
    print(f"{listed} of {count} cases grow too fast")
    return 1 if listed else 0


if __name__ == "__main__":
    raise SystemExit(main())
