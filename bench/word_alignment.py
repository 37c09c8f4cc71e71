#!/usr/bin/env python3
"""Alignment error rate and CPU time of `precedent align`, beside eflomal's.

The first half of the gold pairs was used to set the aligner's constants, so the halves are scored apart.
"""

import argparse
import lzma
import math
import os
import resource
import subprocess
import tempfile
from pathlib import Path

Links = set[tuple[int, int]]


def read_links(line: str) -> Links:
    return {(int(i), int(j)) for i, j in (link.split("-") for link in line.split())}


def run_timed(command: list[str]) -> tuple[str, float]:
    """The command's output and CPU seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = {**os.environ, "OMP_NUM_THREADS": "1"}
    output = subprocess.run(command, check=True, capture_output=True, text=True, env=environment).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def error_rate(found: list[Links], gold: list[Links]) -> float:
    right = sum(len(a & b) for a, b in zip(found, gold))
    return 100 - 200 * right / sum(len(a) + len(b) for a, b in zip(found, gold))


def report(name: str, found: list[Links], gold: list[Links], seconds: float) -> None:
    half = len(gold) // 2
    print(
        f"{name}: AER {error_rate(found, gold):.1f} on all, {error_rate(found, gold[:half]):.1f} on dev, "
        f"{error_rate(found[half:], gold[half:]):.1f} on test; {seconds:.1f} CPU s"
    )


def grow_diag_final_and(forward: Links, backward: Links) -> Links:
    links = forward & backward

    def free_ends(i: int, j: int) -> int:
        return all(i != a for a, _ in links) + all(j != b for _, b in links)

    size = -1
    while size != len(links):
        size = len(links)
        for i, j in sorted((forward | backward) - links):
            if free_ends(i, j) and any(abs(i - a) <= 1 and abs(j - b) <= 1 for a, b in links):
                links.add((i, j))
    for i, j in sorted(forward) + sorted(backward):
        if free_ends(i, j) == 2:
            links.add((i, j))
    return links


def write_numbered(sentences: list[str], path: Path) -> None:
    ids: dict[str, int] = {}
    rows = [[ids.setdefault(word, len(ids)) for word in sentence.lower().split()] for sentence in sentences]
    lines = [f"{len(rows)} {len(ids)}"] + [" ".join(map(str, [len(row), *row])) for row in rows]
    path.write_text("\n".join(lines) + "\n")


def run_eflomal(program: str, lines: list[str], wanted: int, folder: Path) -> tuple[list[Links], float]:
    """With the settings that its own `eflomal-align` script passes by default."""
    for field, name in enumerate("st"):
        write_numbered([line.split("\t")[field] for line in lines], folder / name)
    rounds = max(2, round(5000 / math.sqrt(len(lines))))
    settings = {"m": 3, "n": 3, "N": 0.2, "1": max(2, rounds // 4), "2": max(1, rounds // 4), "3": rounds}
    flags: dict[str, object] = {**settings, **{name: folder / name for name in "stfr"}}
    _, seconds = run_timed([program, "-q", *(part for k, v in flags.items() for part in (f"-{k}", str(v)))])
    forward, backward = ((folder / name).read_text().split("\n")[:wanted] for name in "fr")
    return [grow_diag_final_and(read_links(a), read_links(b)) for a, b in zip(forward, backward)], seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds alignment/kftt-ja-en")
    parser.add_argument("--precedent", default="build/precedent")
    parser.add_argument("--eflomal", help="the path of its compiled C program")
    arguments = parser.parse_args()
    source = arguments.data / "alignment/kftt-ja-en"
    gold = [read_links(line.split("\t")[2]) for line in (source / "gold.tsv").read_text().splitlines()]
    text = lzma.decompress((source / "corpus.tsv.xz").read_bytes())
    with tempfile.TemporaryDirectory() as name:
        corpus = Path(name) / "corpus.tsv"
        corpus.write_bytes(text)
        output, seconds = run_timed([arguments.precedent, "align", "--threads", "1", "--tokenized", str(corpus)])
        report("precedent", [read_links(line) for line in output.split("\n")[: len(gold)]], gold, seconds)
        if arguments.eflomal:
            lines = text.decode().rstrip("\n").split("\n")
            found, seconds = run_eflomal(arguments.eflomal, lines, len(gold), Path(name))
            report("eflomal", found, gold, seconds)


if __name__ == "__main__":
    main()
