"""Prepares a treebank for training. Usage: treebank.py LANGUAGE < IN.conllu > OUT.conllu"""

import re
import sys
from typing import Iterable, Iterator, Optional

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
Row = list[str]


def read_sentences(lines: Iterable[str]) -> Iterator[list[Row]]:
    """Words only: comments, multiword tokens and empty nodes are dropped."""
    rows: list[Row] = []
    for line in lines:
        cells = line.rstrip("\n").split("\t")
        if cells[ID].isdigit():
            rows.append(cells)
        elif not line.strip() and rows:
            yield rows
            rows = []


def write_sentence(rows: list[Row]) -> None:
    print("".join("\t".join(row) + "\n" for row in rows))


def is_under(rows: list[Row], row: Row, top: Row) -> bool:
    while row is not top and row[HEAD] != "0":
        row = rows[int(row[HEAD]) - 1]
    return row is top


def clause_from(rows: list[Row], verb: Row) -> Optional[list[Row]]:
    """The verb and what follows of its subtree, as a sentence that starts with a capital."""
    kept = [row for row in rows[int(verb[ID]) - 1:] if is_under(rows, row, verb)]
    number = {row[ID]: str(i + 1) for i, row in enumerate(kept)}
    if not 3 <= len(kept) <= 16 or any(row[HEAD] not in number for row in kept[1:]):
        return None
    clause = [[number[row[ID]], *row[FORM:HEAD], number.get(row[HEAD], "0"), row[DEPREL], "_", "_"] for row in kept]
    clause[0][FORM] = verb[FORM].capitalize()
    clause[0][DEPREL] = "root"
    if verb[XPOS] == "VB":
        clause[0][FEATS] = "Mood=Imp|VerbForm=Fin"
    if clause[-1][UPOS] != "PUNCT":
        clause.append([str(len(clause) + 1), ".", ".", "PUNCT", ".", "_", "1", "punct", "_", "_"])
    return clause


def instructions_in(rows: list[Row], uses: dict[str, int]) -> Iterator[list[Row]]:
    """Manuals are full of "Open the file." and "Opens the file.", and the English treebank is not."""
    for row in rows:
        has_object = any(other[HEAD] == row[ID] and other[DEPREL] in ("obj", "ccomp") for other in rows)
        if row[UPOS] == "VERB" and row[XPOS] in ("VB", "VBZ") and has_object and uses.get(row[FORM], 0) < 3:
            clause = clause_from(rows, row)
            if clause:
                uses[row[FORM]] = uses.get(row[FORM], 0) + 1
                yield clause


def without_conjugation_type(tag: str) -> str:
    """動詞-一般-五段-ラ行 becomes 動詞-一般: the type says nothing of syntax."""
    return re.sub(r"-(五段|上一段|下一段|.行変格|文語|助動詞|形容詞$).*", "", tag)


def main(language: str) -> None:
    uses: dict[str, int] = {}
    for rows in read_sentences(sys.stdin):
        if language == "ja":
            for row in rows:
                row[XPOS] = without_conjugation_type(row[XPOS])
        write_sentence(rows)
        if language == "en":
            for clause in instructions_in(rows, uses):
                write_sentence(clause)


if __name__ == "__main__":
    main(sys.argv[1])
