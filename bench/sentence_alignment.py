#!/usr/bin/env python3
"""Strict F1 and speed of align-documents.

usage: bench/sentence_alignment.py PROGRAM DATA [dev|test]

Text+Berg has alignments made by people. The other sets are made here from sentence pairs in their documents' order, by
joining and dropping sentences; dev takes the first half of ntrex and test the second. The German-French dictionary is
Debian's dict-freedict-deu-fra. "Sure" is the precision of the pairs that are not marked as doubtful, and their share.
"""

import gzip
import json
import lzma
import os
import random
import re
import string
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

FREEDICT = Path("/usr/share/dictd/freedict-deu-fra")
Group = tuple[tuple[int, ...], tuple[int, ...]]


def no_sides() -> tuple[list[str], list[str]]:
    return [], []


@dataclass
class Texts:
    sides: tuple[list[str], list[str]] = field(default_factory=no_sides)
    gold: set[Group] = field(default_factory=set)

    def add(self, source: list[str], target: list[str]) -> None:
        first, second = (tuple(range(len(side), len(side) + len(new)))
                         for side, new in zip(self.sides, (source, target)))
        self.gold.add((first, second))
        self.sides[0].extend(source)
        self.sides[1].extend(target)


def lines_of(path: Path) -> list[str]:
    return (lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()).decode().split("\n")[:-1]


def as_one(sentences: list[str]) -> str:
    """Joined as a translator would join them, by commas."""
    wide = sentences[0].endswith("。")
    return "".join(one.rstrip(".。") + ("，" if wide else ", ") for one in sentences[:-1]) + sentences[-1]


def disturbed(pairs: list[list[str]], seed: int, passage: int = 0) -> Texts:
    """Of a hundred groups, 12 have sentences joined on one side, and 6 lack a side. Each side also lacks a passage."""
    draw, texts, at = random.Random(seed), Texts(), 0
    while at < len(pairs):
        missing = [side for side in (0, 1) if 0 <= at - len(pairs) * (1 + 2 * side) // 5 < passage]
        chance, side = draw.random(), missing[0] if missing else draw.randrange(2)
        count = 1 if missing or chance >= 0.12 else 3 if chance < 0.02 else 2
        group = [[pair[which] for pair in pairs[at:at + count]] for which in (0, 1)]
        group[side] = [] if missing or chance > 0.94 else [as_one(group[side])]
        texts.add(*group)
        at += count
    return texts


def write_freedict(path: Path) -> None:
    digits = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
    data = gzip.decompress(FREEDICT.with_suffix(".dict.dz").read_bytes())
    rows = set()
    for line in lines_of(FREEDICT.with_suffix(".index")):
        start, size = (sum(digits.index(c) << 6 * i for i, c in enumerate(n[::-1])) for n in line.split("\t")[1:3])
        head, *senses = data[start:start + size].decode().split("\n")
        for sense in senses[:1] + [one for one in senses if re.match(r"\d+\. ", one)]:
            rows |= {(re.split(" [/<]", head)[0], word) for word in re.sub(r"^\d+\. | \d+\.$", "", sense).split(", ")}
    path.write_text("".join(f"{de}\t{fr}\n" for de, fr in sorted(rows) if de and fr and not de.startswith("00")))


@dataclass
class Bench:
    program: str
    scratch: Path

    def run(self, *arguments: str | Path) -> None:
        subprocess.run([self.program, "--data", self.scratch / "store", *arguments], check=True, capture_output=True)

    def measure(self, name: str, documents: list[Texts], languages: str, memory: str = "") -> None:
        source, target = languages.split("-")
        right = found = paired = wanted = sure = sure_right = pairs = peak = 0
        start = time.monotonic()
        for texts in documents:
            files = [self.scratch / language for language in (source, target)]
            for file, side in zip(files, texts.sides):
                file.write_text("".join(line + "\n" for line in side))
            named = ["-m", memory] if memory else []
            with subprocess.Popen([self.program, "--data", self.scratch / "store", "align-documents", "--lines",
                                   "--json", "--from", source, "--to", target, *named, *files],
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
                groups = [json.loads(line) for line in process.stdout or []]
                _, status, usage = os.wait4(process.pid, 0)
                assert status == 0, f"{name}: align-documents failed"
                peak = max(peak, usage.ru_maxrss)
            for group in groups:
                is_right = (tuple(group["source"]), tuple(group["target"])) in texts.gold
                is_pair = bool(group["source"] and group["target"])
                found, right = found + 1, right + is_right
                paired, pairs = paired + (is_right and is_pair), pairs + is_pair
                if is_pair and not group["doubtful"]:
                    sure, sure_right = sure + 1, sure_right + is_right
            wanted += sum(map(all, texts.gold))
        precision, recall = right / found, paired / wanted
        print(f"{name:44} F1 {200 * precision * recall / (precision + recall or 1):5.1f}  "
              f"sure {100 * sure_right / max(sure, 1):5.1f} of {100 * sure / max(pairs, 1):3.0f}%  "
              f"{time.monotonic() - start:5.1f} s  {peak // 1024} MB", flush=True)


def text_berg(folder: Path) -> Texts:
    groups = [map(json.loads, line.split(":")) for line in lines_of(folder / "dev.defr")]
    return Texts((lines_of(folder / "dev.de"), lines_of(folder / "dev.fr")), {(tuple(a), tuple(b)) for a, b in groups})


def ntrex_documents(folder: Path, split: str) -> list[list[list[str]]]:
    documents: dict[str, list[list[str]]] = {}
    for name, line in zip(lines_of(folder / "document-ids.txt"), lines_of(folder / "zh-en.tsv")):
        documents.setdefault(name, []).append(line.split("\t")[::-1])
    half = len(documents) // 2
    return list(documents.values())[slice(half) if split == "dev" else slice(half, None)]


def main(program: str, data: Path, split: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        bench = Bench(program, Path(name))
        bench.scratch.chmod(0o755)
        freedict = bench.scratch / "freedict.tsv"
        write_freedict(freedict)
        bench.run("import", "-m", "freedict", "--dictionary", "--from", "de", "--to", "fr", freedict)
        bench.run("import", "-m", "cedict", data / "lexicon/cc-cedict/cedict_ts.u8.xz")
        berg = [text_berg(data / "alignment/text-berg-de-fr")]
        bench.measure("Text+Berg dev", berg, "de-fr")
        bench.measure("Text+Berg dev, FreeDict", berg, "de-fr", "freedict")
        articles = ntrex_documents(data / "parallel/ntrex", split)
        joined = [pair for article in articles for pair in article]
        for title, documents in (("ntrex, each article", [disturbed(one, i) for i, one in enumerate(articles)]),
                                 ("ntrex as one", [disturbed(joined, 1)]),
                                 ("ntrex as one, passages of 150 missing", [disturbed(joined, 1, 150)])):
            bench.measure(title, documents, "en-zh")
            bench.measure(f"{title}, CC-CEDICT", documents, "en-zh", "cedict")
        laws = [line.split("\t")[:2] for line in lines_of(data / "parallel/laws-en-fr/train.tsv.xz")]
        for size in (5000, 10000, 20000):
            book = disturbed(laws[:size] if split == "dev" else laws[-size:], 1, size // 10)
            bench.measure(f"laws, {size} pairs, passages of {size // 10} missing", [book], "en-fr")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]), sys.argv[3] if len(sys.argv) == 4 else "test")
