#!/usr/bin/env python3
"""What a trained English-Chinese memory learns from saved entries, with no `train`.

usage: bench/learning.py build/precedent STORE MEMORY PAIRS.tsv

First, for each common term, one pair is saved with another word for it, and the next sentence with the term is
translated. Then the file is translated in order, and each reference is saved as a translator would save it.
The saved entries are deleted again.
"""

import itertools
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from serving import Client, serving

NEW_WORDS = ["卷宗", "档案柜", "画卷", "瓦片", "罗盘", "账簿", "标杆", "蓝图", "小部件", "栅栏"]


def measure_new_terms(call: Client, pairs: list[list[str]]) -> None:
    used = tried = 0
    new_words = itertools.cycle(NEW_WORDS)
    for term in call("GET", "/term-candidates?from=en&to=zh&limit=150")["candidates"]:
        word = re.compile(rf"\b{re.escape(term['source'])}\b", re.IGNORECASE)
        found = [pair for pair in pairs if len(word.findall(pair[0])) == pair[1].count(term["target"]) == 1]
        if len(found) < 2:
            continue
        new_word = next(new_words)
        saved = call("POST", "/entries", source=found[0][0], target=found[0][1].replace(term["target"], new_word))
        used += new_word in call("POST", "/translate", query=found[-1][0])["translation"]
        tried += 1
        call("DELETE", f"/entries/{saved['id']}")
    print(f"The next sentence uses the new word for {used} of {tried} terms", flush=True)


def translate_and_save(call: Client, pairs: list[list[str]]) -> list[str]:
    translations, saved = [], []
    for source, target in pairs:
        translations.append(call("POST", "/translate", query=source)["translation"])
        saved.append(call("POST", "/entries", source=source, target=target))
    for entry in saved:
        if not entry.get("duplicate"):
            call("DELETE", f"/entries/{entry['id']}")
    return translations


def main() -> None:
    if len(sys.argv) != 5:
        raise SystemExit(__doc__)
    program, memory, file = [sys.argv[1], "--data", sys.argv[2]], sys.argv[3], sys.argv[4]
    pairs = [line.split("\t") for line in Path(file).read_text().splitlines()]
    with serving(program) as server, tempfile.NamedTemporaryFile("w") as output:
        call = server.client(memory, "en", "zh")
        measure_new_terms(call, pairs)
        print(*translate_and_save(call, pairs), sep="\n", file=output, flush=True)
        print("Without saving; the baseline columns are with:", flush=True)
        subprocess.run([*program, "evaluate", "-m", memory, "--from", "en", "--against", output.name, file], check=True)


if __name__ == "__main__":
    main()
