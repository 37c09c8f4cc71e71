#!/usr/bin/env python3
"""Speed, exactness and memory of `precedent lookup`, beside SYSTRAN/fuzzy-match, pg_trgm and a full scan.

A batch is timed from its first query to its last answer, through pipes, once the program has loaded.
"""

import argparse
import json
import lzma
import os
import random
import re
import statistics
import subprocess
import threading
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from serving import Client, serving

MILLION = "scale1000000"
REPEATS = 3


def plain(line: str) -> str:
    """Lower-case ASCII words, so that every matcher sees the same tokens."""
    return " ".join(re.findall("[a-z]+", line.encode().lower().decode())) or "empty"


def read_lines(path: Path) -> list[str]:
    content = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    return content.decode().rstrip("\n").split("\n")


@dataclass
class Batch:
    answers: list[bytes]
    milliseconds: float  # For each query.
    megabytes: float

    def scores(self) -> list[int]:
        return [next((match["score"] for match in json.loads(line)["matches"]), 0) for line in self.answers]


def run_batch(command: list[str], queries: list[str]) -> Batch:
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child:
        assert child.stdin and child.stdout
        source, sink = child.stdin, child.stdout.fileno()

        def exchange(lines: list[str]) -> tuple[bytes, float]:
            request = "".join(line + "\n" for line in lines).encode()

            def send() -> None:
                source.write(request)
                source.flush()

            start = time.perf_counter()
            threading.Thread(target=send).start()
            blocks, answered = [], 0
            while answered < len(lines):
                blocks.append(os.read(sink, 1 << 20))
                if not blocks[-1]:
                    raise SystemExit(f"{command[0]} ended early")
                answered += blocks[-1].count(b"\n")
            return b"".join(blocks), time.perf_counter() - start

        exchange(["load the index now"])
        output, seconds = exchange(queries)
        peak = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{child.pid}/status").read_text())[0]
    return Batch(output.splitlines(), seconds * 1000 / len(queries), int(peak) / 1024)


def median_batch(command: list[str], queries: list[str]) -> Batch:
    return sorted((run_batch(command, queries) for _ in range(REPEATS)), key=lambda b: b.milliseconds)[REPEATS // 2]


class Benchmark:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.work: Path = options.work
        self.work.mkdir(parents=True, exist_ok=True)
        self.queries = [plain(line) for line in read_lines(options.data / "scale/queries.txt")]
        self.best = [int(line) for line in read_lines(options.data / "scale/best.txt")]

    def command(self, *arguments: str) -> list[str]:
        return [str(self.options.program), *arguments, "--data", str(self.work / "data")]

    def lookup(self, memory: str, *arguments: str, threads: int = 1) -> list[str]:
        source = "ja" if memory == "kyoto" else "en"
        return self.command("lookup", "-m", memory, "--from", source, "--json", "--threads", str(threads), *arguments)

    def best_only(self, least: int) -> list[str]:
        return self.lookup(MILLION, "--metric", "edit", "--limit", "1", "--min", str(least))

    def import_lines(self, memory: str, source: str, target: str, lines: Iterable[str]) -> None:
        path = self.work / f"{memory}.tsv"
        with path.open("w") as file:
            file.writelines(line + "\n" for line in lines)
        start = time.perf_counter()
        command = self.command("import", "-m", memory, "--from", source, "--to", target, str(path))
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
            peak = "0"
            while child.poll() is None:
                peak = next(iter(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{child.pid}/status").read_text())), peak)
                time.sleep(0.05)
        if child.returncode != 0:
            raise SystemExit(f"this failed: {' '.join(command)}")
        print(f"import {memory}: {time.perf_counter() - start:.1f} s, {int(peak) / 1024:.0f} MB")

    def load(self) -> None:
        """Imports the memories that the other parts use."""
        segments = read_lines(self.options.data / "scale/segments.txt.xz")
        for size in (100_000, 300_000, 1_000_000):
            pairs = [f"{plain(line)}\tsegment {number}" for number, line in enumerate(segments[:size], 1)]
            self.import_lines(f"scale{size}", "en", "de", pairs)
        self.import_lines("kyoto", "ja", "en", read_lines(self.options.data / "parallel/kyoto-wiki-ja-en/train.tsv.xz"))

    def wrong(self, scores: list[int], least: int) -> int:
        return sum(score != (best if best >= least else 0) for score, best in zip(scores, self.best))

    def race(self, name: str, least: int, queries: list[str]) -> None:
        """The two take turns, so that both meet the machine in the same moods."""
        corpus = self.work / f"{MILLION}.tsv"
        index = Path(f"{corpus}.fmi")
        if not index.exists():
            subprocess.run([self.options.peer, "-c", corpus], check=True, capture_output=True)
        peer = [self.options.peer, "-i", str(index), "-a", "match", "-f", str(least / 100), "-n", "1", "-N", "1"]
        rounds = [[run_batch(one, queries).milliseconds for one in (self.best_only(least), peer)] for _ in range(7)]
        ours, theirs = (statistics.median(times[side] for times in rounds) for side in (0, 1))
        print(f"{name} at {least}: edit {ours:.4f} ms, fuzzy-match {theirs:.4f} ms, {theirs / ours:.1f} times")

    def speed(self) -> None:
        for least in (70, 50):
            edit = median_batch(self.best_only(least), self.queries)
            tm = median_batch(self.lookup(MILLION, "--min", str(least)), self.queries)
            print(f"at {least}: edit {edit.milliseconds:.4f} ms, {self.wrong(edit.scores(), least)} wrong best scores")
            print(f"at {least}: tm {tm.milliseconds:.4f} ms, {tm.milliseconds / edit.milliseconds:.1f} times edit")
            if self.options.peer:
                self.race("scale", least, self.queries)

    def unseen(self) -> None:
        """Queries that nothing was tuned on: other software's help, and stored segments with a quarter of their words
        drawn at random."""
        help_texts = [plain(line.split("\t")[0]) for pair in ("en-de", "en-zh")
                      for line in read_lines(self.options.data / f"parallel/office-help/{pair}.test.tsv")]
        draw = random.Random(22)
        lines = draw.sample(read_lines(self.options.data / "scale/segments.txt.xz"), 4000)
        segments = [plain(line).split() for line in lines]
        words = [word for segment in segments[2000:] for word in segment]
        edited = [" ".join(draw.choice(words) if draw.random() < 1 / 4 else word for word in one)
                  for one in segments[:2000]]
        for name, queries in (("help", help_texts), ("edited", edited)):
            for least in (70, 50):
                self.race(name, least, queries)

    def disk(self) -> None:
        """Imports a million pairs whose targets are as long as their sources, and searches them in ever more ways."""
        segments = [plain(line) for line in read_lines(self.options.data / "scale/segments.txt.xz")]
        cache = self.work / "data/cache"
        before = set(cache.glob("*"))
        self.import_lines("even", "en", "de", (f"{one}\t{' '.join(reversed(one.split()))} {number % 1000}"
                                               for number, one in enumerate(segments)))
        for name, flags in (("tm", ["--from", "en"]), ("tm both ways", ["--from", "de"]),
                            ("and edit", ["--from", "en", "--metric", "edit"]),
                            ("and edit both ways", ["--from", "de", "--metric", "edit"])):
            start = time.perf_counter()
            subprocess.run(self.command("lookup", "-m", "even", *flags, "open it"), check=True, capture_output=True)
            seconds = time.perf_counter() - start
            size = sum(file.stat().st_size for folder in set(cache.glob("*")) - before for file in folder.rglob("*"))
            print(f"{name}: the first look-up takes {seconds:.2f} s; the cache has {size / 1e6:.0f} MB")

    def exact(self) -> None:
        """Holds `tm` to the full scan, which is also a baseline."""
        japanese = self.japanese_queries()
        for memory, queries in ((MILLION, self.queries[:200]), ("kyoto", japanese[:200])):
            scan = run_batch(self.lookup(memory, "--min", "50", "--exhaustive"), queries)
            indexed = run_batch(self.lookup(memory, "--min", "50"), queries)
            differing = sum(a != b for a, b in zip(scan.answers, indexed.answers))
            print(f"{memory}: full scan {scan.milliseconds:.1f} ms; {differing} of {len(queries)} answers differ")

    def japanese_queries(self) -> list[str]:
        return [line.split("\t")[0] for line in read_lines(self.options.data / "parallel/kyoto-wiki-ja-en/test.tsv")]

    def cliffs(self) -> None:
        japanese = self.japanese_queries()
        cases = [
            ("kyoto", "test sentences", japanese),
            ("kyoto", "short common phrases", ["である。", "概要", "その他", "の", "また、", "という。", "脚注"]),
            ("kyoto", "punctuation and numbers", ["。", "……", "（）", "！？", "1", "1868年"]),
            ("kyoto", "5,000 characters", ["".join(japanese[i:])[:5000] for i in range(0, 1000, 100)]),
            (MILLION, "short common phrases", ["the", "of the", "see also", "returns the value", "it is a", "to be"]),
            (MILLION, "punctuation", ["...", "?!", "--", "()"]),
            (MILLION, "5,000 characters", [" ".join(self.queries[i:])[:5000] for i in range(0, 1000, 100)]),
        ]
        for memory, name, queries in cases:
            times = [median_batch(self.lookup(memory, "--min", least), queries).milliseconds for least in ("70", "50")]
            print(f"{memory}, {name}: {times[0]:.3f} ms at 70, {times[1]:.3f} ms at 50")

    def report_costs(self, memory: str) -> None:
        batch = median_batch(self.lookup(memory), self.queries)
        seconds = []
        for _ in range(REPEATS):
            start = time.perf_counter()
            subprocess.run(self.lookup(memory, self.queries[0]), check=True, capture_output=True)
            seconds.append(time.perf_counter() - start)
        print(f"{memory}: {batch.milliseconds:.4f} ms, {batch.megabytes:.0f} MB, "
              f"one-off command {statistics.median(seconds):.3f} s")

    def huge(self) -> None:
        """Ten million entries: each segment, and nine copies with a third of their words drawn from other segments."""
        segments = [plain(line).split() for line in read_lines(self.options.data / "scale/segments.txt.xz")]
        words = [word for segment in segments[::10] for word in segment]
        draw = random.Random(1).random

        def pairs() -> Iterator[str]:
            for share in [0] + [1 / 3] * 9:
                for segment in segments:
                    copy = [words[int(draw() * len(words))] if draw() < share else word for word in segment]
                    yield f"{' '.join(copy)}\t{' '.join(reversed(copy))} {int(draw() * 1e6)}"

        self.import_lines("huge", "en", "de", pairs())
        self.report_costs("huge")
        print(f"huge, at 50: {median_batch(self.lookup('huge', '--min', '50'), self.queries).milliseconds:.4f} ms")
        subprocess.run(["du", "-sh", self.work / "data/postgres", self.work / "data/cache"], check=True)

    def growth(self) -> None:
        for memory in ("scale100000", "scale300000", MILLION):
            self.report_costs(memory)
        one, two = (median_batch(self.lookup(MILLION, "--min", "50", threads=n), self.queries * 50) for n in (1, 2))
        print(f"two threads give {one.milliseconds / two.milliseconds:.2f} times one")

    def concordance(self) -> None:
        """A page of 20 over HTTP, once the server has answered one."""
        english = ["the", "of the", "signal handler", "zebra", "confi* file", "turn * off", "*ization", "no such qq"]
        # The last phrases of each have no hit, though all their words are common.
        cases = [(MILLION, "en", [*english, "the of the a", "the the of", "is of a in to", "*qqq", "*qqq* the"]),
                 ("kyoto", "ja", ["の", "金閣寺", "平安時代*貴族", "である", "織田信長", "のにはをの", "がが"])]

        def page(call: Client, phrase: str) -> float:
            start = time.perf_counter()
            call("POST", "/concordance", query=phrase)
            return (time.perf_counter() - start) * 1000

        with serving(self.command()) as server:
            for memory, source, phrases in cases:
                call = server.client(memory, source, "en" if source == "ja" else "de")
                page(call, "qqq")
                print(memory, ", ".join(f"{text}: {page(call, text):.0f} ms" for text in phrases))

    def trigram(self) -> None:
        """pg_trgm with a GIN index and its own score, in a temporary table of the database --postgres."""
        queries = self.queries[:40]
        script = [
            "CREATE EXTENSION IF NOT EXISTS pg_trgm; SET temp_buffers = '1GB'; SET maintenance_work_mem = '512MB';",
            "CREATE TEMPORARY TABLE pairs (source text, target text);",
            f"\\copy pairs FROM '{self.work / MILLION}.tsv'",
            "CREATE INDEX ON pairs USING gin (source gin_trgm_ops); ANALYZE pairs;",
            "SET pg_trgm.similarity_threshold = 0.7;",
            "\\timing on",
            *(f"SELECT target FROM pairs WHERE source % '{q}' ORDER BY source <-> '{q}' LIMIT 1;" for q in queries),
        ]
        command = ["psql", "-X", "-v", "ON_ERROR_STOP=1", self.options.postgres]
        output = subprocess.run(command, input="\n".join(script), check=True, capture_output=True, text=True).stdout
        print(f"pg_trgm: {statistics.mean(map(float, re.findall(r'Time: ([0-9.]+)', output))):.0f} ms at 0.7")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds scale/ and parallel/")
    parser.add_argument("work", type=Path, help="a folder for the memories; `load` fills it")
    parts = ["load", "speed", "unseen", "disk", "exact", "cliffs", "growth", "concordance", "trigram", "huge"]
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--program", type=Path, default=Path("build/precedent"))
    parser.add_argument("--peer", help="FuzzyMatch-cli")
    parser.add_argument("--postgres", default="", help="a connection string for `trigram`")
    options = parser.parse_args()
    benchmark = Benchmark(options)
    for part in options.parts:
        getattr(benchmark, part)()


if __name__ == "__main__":
    main()
