#!/usr/bin/env python3
"""Times the workbench's pages over HTTP, on a memory of a million entries.

usage: bench/browse.py build/precedent DATA/scale [STORE]

Each sentence's target is its words in reverse. A STORE folder is kept, and filled only once.
"""

import lzma
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from serving import Client, serving

PAIR = ["-m", "bench", "--from", "en", "--to", "de"]
PAGES = 10
SEARCHES: dict[str, dict[str, Any]] = {
    "newest entries": {},
    "from the middle": {"before": 500_000},
    "a common word": {"query": "the"},
    "a common phrase": {"query": "of the"},
    "common words, seldom in a row": {"query": "the of"},
    "a rare word": {"query": "zebra"},
    "a wildcard": {"query": "config*"},
    "no hit": {"query": "qqqzzz"},
    "a property that none has": {"properties": {"client": "nobody"}},
    "an author, and a word": {"author": "nobody", "query": "the"},
    "a date that none has": {"until": "2001-01-01"},
}


def fill(program: str, scale: Path, store: Path) -> None:
    with tempfile.NamedTemporaryFile("w", suffix=".tsv", encoding="utf-8") as file:
        for line in lzma.open(scale / "segments.txt.xz", "rt", encoding="utf-8"):
            words = line.split()
            file.write(f"{' '.join(words)}\t{' '.join(reversed(words))}\n")
        file.flush()
        subprocess.run([program, "import", "--data", str(store), *PAIR, file.name], check=True)


def page_times(call: Client, search: dict[str, Any]) -> list[float]:
    """Milliseconds for each of the first pages of 50."""
    times = []
    fields = {"tags": True, **search}
    for _ in range(PAGES):
        started = time.monotonic()
        fields["before"] = call("POST", "/browse", **fields)["next"]
        times.append(1000 * (time.monotonic() - started))
    return times


def main(program: str, scale: str, kept: str = "") -> None:
    with tempfile.TemporaryDirectory() as folder:
        store = Path(kept or folder, "store")
        if not store.exists():
            fill(program, Path(scale), store)
        with serving([program, "--data", str(store)]) as server:
            for name, search in SEARCHES.items():
                times = page_times(server.client("bench", "en", "de"), search)
                print(f"{name:32} median {statistics.median(times):6.1f} ms, worst {max(times):6.1f} ms")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
