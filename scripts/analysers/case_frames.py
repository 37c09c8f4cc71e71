"""Carries the predicate-argument structure of a KNP corpus over to Precedent's Japanese words and trees.

Usage: case_frames.py PRECEDENT [--gold-heads] < IN.knp > OUT.conllup

The corpus has other words than the treebank, and arcs between phrases only. So its text is parsed, and each phrase
is represented by its highest word. With --gold-heads those words are then attached as the corpus says.
"""

import re
import subprocess
import sys
from dataclasses import dataclass, field
from typing import Iterable, Iterator

from treebank import DEPREL, FORM, HEAD, ID, UPOS, Row, read_sentences, write_sentence

CASES = {"ガ", "ガ２", "ヲ", "ニ", "ト", "デ", "カラ", "ヨリ", "ヘ", "マデ", "時間", "ニヨッテ", "ニタイシテ", "ニツイテ", "ニオイテ", "トシテ"}


@dataclass
class Phrase:
    head: int
    arguments: list[tuple[str, int]]
    text: str = ""
    inflects: bool = False


@dataclass
class Annotated:
    name: str
    phrases: list[Phrase] = field(default_factory=list)


def read_knp(lines: Iterable[str]) -> Iterator[Annotated]:
    sentence = Annotated("")
    for line in lines:
        if line.startswith("# S-ID:"):
            sentence = Annotated(line.split()[1].removeprefix("S-ID:"))
        elif start := re.match(r"\+ (-?\d+)[DPIA]", line):
            links = re.findall(r'<rel type="([^"]+)"[^>]*? sid="([^"]+)" id="(\d+)"', line)
            within = [(case, int(phrase)) for case, name, phrase in links if name == sentence.name and case in CASES]
            sentence.phrases.append(Phrase(int(start[1]), within))
        elif line.startswith("EOS"):
            yield sentence
        elif not re.match(r"\* -?\d+[DPIA]", line):
            cells = line.split(" ")
            sentence.phrases[-1].text += cells[0].strip()
            sentence.phrases[-1].inflects |= cells[3] in ("動詞", "形容詞", "判定詞")


def depth_of(rows: list[Row], row: Row) -> int:
    return 0 if row[HEAD] == "0" else 1 + depth_of(rows, rows[int(row[HEAD]) - 1])


def words_by_phrase(sentence: Annotated, rows: list[Row]) -> list[list[Row]]:
    """A word goes with the phrase that has its last character."""
    owners = [i for i, phrase in enumerate(sentence.phrases) for _ in phrase.text]
    words: list[list[Row]] = [[] for _ in sentence.phrases]
    end = 0
    for row in rows:
        end += len(row[FORM])
        words[owners[min(end, len(owners)) - 1]].append(row)
    return words


def attach_as_annotated(sentence: Annotated, words: list[list[Row]], tops: dict[int, Row]) -> None:
    for i, top in tops.items():
        for row in words[i]:
            row[HEAD] = top[ID]
        head = sentence.phrases[i].head
        while head > i and head not in tops:
            head = sentence.phrases[head].head
        if i == max(tops):
            top[HEAD], top[DEPREL] = "0", "root"
        else:
            top[HEAD] = tops[head if head > i else max(tops)][ID]


def add_propositions(sentence: Annotated, rows: list[Row], gold_heads: bool) -> None:
    words = words_by_phrase(sentence, rows)
    tops = {i: min(own, key=lambda row: depth_of(rows, row)) for i, own in enumerate(words) if own}
    if gold_heads:
        attach_as_annotated(sentence, words, tops)
    for row in rows:
        row += ["_", "_", "_"]
    for i, top in tops.items():
        phrase = sentence.phrases[i]
        # Arguments that are only understood, such as a subject left out, have no part in word order.
        stated = [(case, j) for case, j in phrase.arguments
                  if j in tops and (sentence.phrases[j].head == i or phrase.head == j)]
        if phrase.inflects and top[UPOS] != "AUX" and stated:
            top[-3:-1] = [top[FORM], "|".join(f"{case}:{tops[j][ID]}" for case, j in stated)]


def main() -> None:
    sentences = [s for s in read_knp(sys.stdin) if any(phrase.text for phrase in s.phrases)]
    text = "".join("".join(phrase.text for phrase in s.phrases) + "\n" for s in sentences)
    parsed = subprocess.run([sys.argv[1], "parse", "--builtin", "--lang", "ja", "--threads", "1"],
                            input=text, stdout=subprocess.PIPE, text=True, check=True).stdout
    for sentence, rows in zip(sentences, read_sentences(parsed.split("\n")), strict=True):
        add_propositions(sentence, rows, "--gold-heads" in sys.argv)
        write_sentence(rows)


if __name__ == "__main__":
    main()
