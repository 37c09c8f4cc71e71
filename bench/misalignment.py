#!/usr/bin/env python3
"""Swaps 2% of a corpus's targets at random, and reports how many `precedent check` ranks in its top 4%.

usage: bench/misalignment.py build/precedent DATA/parallel/office-help/en-zh.train.tsv.xz en zh [SEED]
"""

import json
import lzma
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SWAPPED_SHARE = 0.02
TOP_SHARE = 0.04

Pair = tuple[str, str]


def read_pairs(path: Path) -> list[Pair]:
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    rows = (line.split("\t") for line in data.decode().split("\n") if line)
    return list(dict.fromkeys((row[0], row[1]) for row in rows))


def swap_targets(pairs: list[Pair], seed: int) -> set[Pair]:
    """Gives each chosen pair the target of the next one chosen, and returns the wrong pairs."""
    chosen = random.Random(seed).sample(range(len(pairs)), round(len(pairs) * SWAPPED_SHARE))
    targets = [pairs[index][1] for index in chosen]
    for index, target in zip(chosen, targets[1:] + targets[:1]):
        pairs[index] = (pairs[index][0], target)
    return {pairs[index] for index in chosen}


def main(program: str, corpus: str, source: str, target: str, seed: str = "1") -> None:
    pairs = read_pairs(Path(corpus))
    swapped = swap_targets(pairs, int(seed))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "pairs.tsv")
        file.write_text("".join(f"{a}\t{b}\n" for a, b in pairs), encoding="utf-8")

        def run(*arguments: str) -> list[bytes]:
            common = ["--data", f"{folder}/data", "-m", "bench", "--from", source, "--to", target, "--json"]
            return subprocess.check_output([program, *arguments, *common]).splitlines()

        def hits(*options: str) -> list[bool]:
            rows = (json.loads(line)["entries"][0] for line in run("check", "--only", "misaligned", *options))
            return [(row["source"], row["target"]) in swapped for row in rows]

        run("import", str(file))
        started = time.monotonic()
        top = hits("--rank-all", "--limit", str(round(len(pairs) * TOP_SHARE)))
        seconds = time.monotonic() - started
        probable = hits()

    print(f"{len(pairs)} pairs, {len(swapped)} swapped, ranked in {seconds:.1f} s")
    print(f"in the top {TOP_SHARE:.0%}: {sum(top)} ({sum(top) / len(swapped):.1%})")
    print(f"among the {len(probable)} listed by default: {sum(probable)} ({sum(probable) / len(swapped):.1%})")


if __name__ == "__main__":
    if len(sys.argv) not in (5, 6):
        sys.exit(__doc__)
    main(*sys.argv[1:])
