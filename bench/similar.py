#!/usr/bin/env python3
"""Speed and memory of `precedent similar`, beside RapidFuzz's cdist, whose pairs it must equal.

usage: bench/similar.py PROGRAM WORK

WORK is a folder that `bench/lookup.py DATA WORK load` has filled. The last part needs the packages rapidfuzz and numpy.
"""

import importlib
import json
import os
import subprocess
import sys
import time
from pathlib import Path

LEAST = 85
ROWS_AT_ONCE = 5000


def run_similar(program: str, work: Path, memory: str, *flags: str) -> tuple[Path, float]:
    output = work / "similar.jsonl"
    command = [program, "--data", str(work / "data"), "similar", "-m", memory, "--from", "en", "--min", str(LEAST),
               "--json", *flags]
    start = time.perf_counter()
    with output.open("w") as file, subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    assert status == 0, "similar failed"
    with output.open() as file:
        lines = sum(1 for _ in file)
    print(f"{memory} {' '.join(flags)}: {seconds:.2f} s, {usage.ru_maxrss // 1024} MB, {lines} lines")
    return output, seconds


def cdist_pairs(sources: list[str]) -> tuple[set[tuple[int, int]], float]:
    """Each word becomes one character, which is RapidFuzz's fastest input. Only the upper half is computed."""
    rapidfuzz, numpy = importlib.import_module("rapidfuzz"), importlib.import_module("numpy")
    codes: dict[str, str] = {}
    texts = ["".join(codes.setdefault(word, chr(0xE000 + len(codes))) for word in one.split()) for one in sources]
    pairs: set[tuple[int, int]] = set()
    seconds = 0.0
    for first in range(0, len(texts), ROWS_AT_ONCE):
        start = time.perf_counter()
        scores = rapidfuzz.process.cdist(texts[first:first + ROWS_AT_ONCE], texts[first:], workers=-1,
                                         scorer=rapidfuzz.distance.Levenshtein.normalized_similarity,
                                         score_cutoff=LEAST / 100 - 1e-6, score_multiplier=100, dtype=numpy.uint8)
        seconds += time.perf_counter() - start
        pairs |= {(first + int(a), first + int(b)) for a, b in zip(*scores.nonzero()) if a < b}
    return pairs, seconds


def main(program: str, work: Path) -> None:
    copies = work / "copies.tsv"
    copies.write_text("".join(f"Save the file before you close it.\tcopy {number}\n" for number in range(1000)))
    subprocess.run([program, "--data", work / "data", "import", "-m", "copies", "--from", "en", "--to", "de", copies],
                   check=True, capture_output=True)
    for memory in ("copies", "scale1000000"):
        run_similar(program, work, memory)
        run_similar(program, work, memory, "--groups")
    run_similar(program, work, "scale1000000", "--metric", "edit")
    for index in (work / "data/cache").rglob("*edit*"):
        index.unlink()
    _, with_indexing = run_similar(program, work, "scale100000", "--metric", "edit")
    output, ours = run_similar(program, work, "scale100000", "--metric", "edit")
    sources = [line.split("\t")[0] for line in (work / "scale100000.tsv").read_text().splitlines()]
    expected, theirs = cdist_pairs(sources)
    # The memory's ids run on from its first, in the order of the file.
    found = [json.loads(line)["entries"] for line in output.read_text().splitlines()]
    first_id = min(found)[0] - min(expected)[0]
    differing = expected ^ {(a - first_id, b - first_id) for a, b in found}
    print(f"cdist: {theirs:.1f} s, {theirs / ours:.0f} times as long; {theirs / with_indexing:.0f} with our indexing")
    print(f"{len(differing)} of {len(expected)} pairs differ")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]))
